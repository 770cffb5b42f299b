import type { CodegenConfig } from '@graphql-codegen/cli';

const config: CodegenConfig = {
  schema: 'schema.graphql',
  documents: ['web/**/*.{ts,tsx}', '!web/graphql/generated/**', '!web/.next/**'],
  ignoreNoDocuments: true,
  importExtension: '.ts',
  generates: {
    'web/graphql/generated/': {
      preset: 'client',
      presetConfig: { fragmentMasking: false },
      config: {
        useTypeImports: true,
        enumsAsTypes: true,
        nonOptionalTypename: true,
        skipTypeNameForRoot: true,
        defaultScalarType: 'unknown',
        scalars: { ID: 'string', DateTime: 'string', DateTimeISO: 'string', Rate: 'string' },
      },
    },
    'web/graphql/generated/possible-types.ts': { plugins: ['./web/graphql/possible-types-plugin.mjs'] },
  },
};

export default config;
