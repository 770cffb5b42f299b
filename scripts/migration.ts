// With a name, writes the migration that schema.prisma calls for. With --check, fails if it calls for one.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { migrateDatabase, MIGRATIONS_FOLDER } from '../server/ground/database/migrations.ts';
import { startScratchDatabase } from '../tests/support/scratch-database.ts';
import { schemaDifference } from './schema-difference.ts';

async function missingSql(): Promise<string | undefined> {
  const schema = await readFile(new URL('../prisma/schema.prisma', import.meta.url), 'utf8');
  const scratch = await startScratchDatabase();
  try {
    await migrateDatabase(scratch.url);
    return await schemaDifference(scratch.url, schema);
  } finally {
    await scratch.release();
  }
}

async function writeMigration(name: string, sql: string): Promise<void> {
  const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  const file = path.join(MIGRATIONS_FOLDER, `${stamp}_${name}`, 'migration.sql');
  await mkdir(path.dirname(file));
  await writeFile(file, sql);
  console.log(`Wrote ${path.relative(process.cwd(), file)}`);
}

const [argument = ''] = process.argv.slice(2);
if (!/^(--check|\w+)$/.test(argument)) {
  console.error('usage: npm run migration -- NAME_IN_SNAKE_CASE | --check');
  process.exit(2);
}
const sql = await missingSql();
if (sql === undefined) {
  console.log('schema.prisma matches the migrations.');
} else if (argument === '--check') {
  console.error(
    `schema.prisma does not match the migrations. \`npm run migration -- NAME\` would add:\n${sql}`,
  );
  process.exitCode = 1;
} else {
  await writeMigration(argument, sql);
}
