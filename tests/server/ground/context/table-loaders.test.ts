import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { loadDemo } from '../../../../server/app/sample/demo.ts';
import { createContext } from '../../../../server/ground/context/context.ts';
import { childrenLoader, rowLoader } from '../../../../server/ground/context/table-loaders.ts';
import type { Database } from '../../../../server/ground/database/client.ts';
import { useApi, type Json } from '../../../support/api.ts';

const api = useApi();

beforeAll(async () => {
  await loadDemo(api.app.services);
  await api.scene.database.mission.updateMany({ data: { flightDate: new Date('2027-03-01T00:00:00Z') } });
});

const TABLES = [
  'User',
  'Vehicle',
  'Mission',
  'RequestRevision',
  'SolveRun',
  'MapVersion',
  'Comment',
] as const;

async function expectRowsAsPrismas(database: Database) {
  const context = createContext({ ...api.app.services, database }, null);
  for (const table of TABLES) {
    const rows: { id: string }[] = await (database as Json)[
      table[0]!.toLowerCase() + table.slice(1)
    ].findMany();
    expect(rows.length, table).toBeGreaterThan(0);
    const load = rowLoader(table);
    expect(await Promise.all(rows.map(({ id }) => load(context, id)))).toEqual(rows);
  }
}

test('rows are as Prisma gives them, in whatever time zone the server runs', async () => {
  vi.stubEnv('TZ', 'Asia/Shanghai');
  onTestFinished(() => void vi.unstubAllEnvs());
  await expectRowsAsPrismas(api.scene.database);
  await api.scene.database.$transaction((tx) => expectRowsAsPrismas(tx as Database));
});

test('each parent gets its own rows, in the order asked for', async () => {
  const context = createContext(api.app.services, null);
  const maps = await context.database.map.findMany({
    include: { versions: { orderBy: { number: 'desc' } } },
  });
  expect(maps.some(({ versions }) => versions.length > 1)).toBe(true);
  const load = childrenLoader('MapVersion', 'mapId', { number: 'desc' });
  expect(await Promise.all([...maps, { id: 'none' }].map(({ id }) => load(context, id)))).toEqual([
    ...maps.map(({ versions }) => versions),
    [],
  ]);
});
