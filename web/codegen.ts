import type { CodegenConfig } from '@graphql-codegen/cli';

/** JSON scalars carry the core's own types. */
const shared = (file: string, type: string): string => `import('@shared/${file}.ts').${type}`;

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
        scalars: {
          ID: 'string',
          Date: 'string',
          DateTime: 'string',
          DataCycleMap: shared('model/map', 'DataCycleMap'),
          Placements: `${shared('model/map', 'Placement')}[]`,
          SolveOptions: shared('model/options', 'SolveOptions'),
          Parameters: `${shared('model/parameter', 'Parameter')}[]`,
          Pins: `${shared('model/options', 'Pin')}[]`,
          ChangedLines: `Record<'before' | 'after', ${shared('model/parameter', 'Parameter')}>[]`,
          OptionOverrides: shared('merge/types', 'OptionOverrides'),
          DraftLines: `${shared('merge/types', 'DraftLine')}[]`,
          MergedParameters: `${shared('merge/types', 'MergedParameter')}[]`,
          LineStandings: `${shared('merge/types', 'LineStanding')}[]`,
        },
      },
    },
    'web/graphql/generated/cache-types.ts': { plugins: ['./web/graphql/cache-types-plugin.mjs'] },
  },
};

export default config;
