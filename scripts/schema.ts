// Writes schema.graphql from the resolvers. With --check, only fails if the committed file differs.
import 'reflect-metadata';
import { readFile, writeFile } from 'node:fs/promises';
import { lexicographicSortSchema, printSchema } from 'graphql';
import { buildApiSchema } from '../server/app/schema.ts';

const file = new URL('../schema.graphql', import.meta.url);
const schema = `${printSchema(lexicographicSortSchema(await buildApiSchema()))}\n`;

if (!process.argv.includes('--check')) {
  await writeFile(file, schema);
} else if ((await readFile(file, 'utf8')) === schema) {
  console.log('schema.graphql matches the code.');
} else {
  console.error('schema.graphql does not match the code. Run `npm run schema` and commit the result.');
  process.exitCode = 1;
}
