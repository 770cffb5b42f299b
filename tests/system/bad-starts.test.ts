import { writeFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { freePort } from '../../server/ground/database/embedded/cluster.ts';
import { createTestDatabase, queryRows } from '../support/database.ts';
import { expectOneLine, useMachine } from './support/set-up.ts';

const { processes, newFolder } = useMachine();

test.each([
  ['a wrong password', (url: URL) => (url.password = 'secret-guess'), /password authentication failed/],
  ['an unknown database', (url: URL) => (url.pathname = '/absent'), /database "absent" does not exist/],
  ['a closed port', async (url: URL) => (url.port = String(await freePort())), /nothing accepts connections/],
  ['another scheme', (url: URL) => (url.protocol = 'mysql:'), /DATABASE_URL must have the form/],
])('a DATABASE_URL with %s gives one line, without the password', async (_name, spoil, line) => {
  const url = new URL(await createTestDatabase());
  await spoil(url);
  const result = await processes.run(['worker'], { DATABASE_URL: url.href });
  expectOneLine(result, line);
  expect(result.stderr).not.toContain(url.password);
});

test('a database from a newer release gives one line', async () => {
  const url = await createTestDatabase();
  await queryRows(
    url,
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('1', '', '99990101000000_future', now())`,
  );
  expectOneLine(
    await processes.run(['serve'], { DATABASE_URL: url }),
    /newer release of Cyclemap .*99990101000000_future/,
  );
});

test('a data folder that cannot be made gives one line', async () => {
  const file = `${await newFolder()}/file`;
  await writeFile(file, '');
  expectOneLine(
    await processes.run(['worker'], { CYCLEMAP_DATA_DIR: `${file}/data` }),
    /Cannot keep a database in/,
  );
});

test('a good start prints only its greeting and its log', async () => {
  const server = await processes.serve([], { DATABASE_URL: await createTestDatabase() });
  expect(
    server.stdout.split('\n').filter((line) => !/^(\{|$|Cyclemap is|Its data|Open this| {2}http)/.test(line)),
  ).toEqual([]);
});
