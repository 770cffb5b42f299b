import { expect, onTestFinished, test } from 'vitest';
import { openConnection } from '../../../../server/ground/database/connection.ts';
import { useApi, type Caller } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const queries: string[] = [];
const api = useApi({ onQuery: (sql) => queries.push(sql) });

/** As a long write on another server would. Returns the way to let go. */
async function holdLocks(ids: string[], table = 'Mission') {
  const holder = await openConnection(api.app.databaseUrl);
  onTestFinished(() => holder.end());
  await holder.query('BEGIN');
  await holder.query(`SELECT FROM "${table}" WHERE id = ANY($1) FOR NO KEY UPDATE`, [ids]);
  return () => holder.query('COMMIT');
}

function addMap(caller: Caller, missionId: string, name: string) {
  return caller.mutate('createMap', { missionId, name }, 'name');
}

test('while writes wait for locked missions other work goes on, and a long wait is refused', async () => {
  const { as, author, missionId } = await api.team();
  const others = await Promise.all(
    Array.from({ length: 22 }, async () => (await api.scene.mission(author)).id),
  );
  const [free, brief, ...locked] = others as [string, string, ...string[]];
  const outsider = await api.as(await api.scene.customer('Uninvited'));
  const letGo = await holdLocks([missionId, ...locked]);
  const letGoOfBrief = await holdLocks([brief]);

  let answered = 0;
  const waiting = [...Array<string>(40).fill(missionId), ...locked].map((id, index) =>
    addMap(as.author, id, `Refused ${index}`).finally(() => answered++),
  );
  const delayed = addMap(as.author, brief, 'Delayed');
  const prying = outsider
    .mutate('createRequest', { missionId, title: 'Hidden' })
    .catch((error: Error) => error.message);
  expect(await addMap(as.author, free, 'Elsewhere')).toEqual({ name: 'Elsewhere' });
  expect(
    await as.reviewer.get('query ($missionId: ID!) { mission(id: $missionId) { id } }', { missionId }),
  ).toEqual({
    id: missionId,
  });
  await letGoOfBrief();
  expect(await delayed).toEqual({ name: 'Delayed' });
  expect(answered).toBe(0);

  expect(new Set((await Promise.all(waiting)).map(({ code }) => code))).toEqual(new Set(['MISSION_BUSY']));
  expect(await prying).toMatch(/^NOT_FOUND/);
  await letGo();
  expect(await addMap(as.author, missionId, 'Afterwards')).toEqual({ name: 'Afterwards' });
  expect(await api.scene.database.map.count({ where: { name: { startsWith: 'Refused' } } })).toBe(0);
});

test('a save waits neither for the mission nor for the writes that do', async () => {
  const { as, flutter, missionId } = await api.team();
  const { id } = await api.scene.draft(flutter, missionId, [line('A', 1)]);
  const letGo = await holdLocks([missionId]);
  const waiting = addMap(as.author, missionId, 'Later');
  const lines = [line('A', 1), line('B', 2)];
  expect(await as.flutter.mutate('saveRequest', { id, baseEdit: 1, lines }, 'lineCount')).toEqual({
    lineCount: 2,
  });
  await letGo();
  expect(await waiting).toEqual({ name: 'Later' });
});

test.each([
  ['submitRequest', 'request', { baseEdit: 1 }],
  ['withdrawRequest', 'request', {}],
  ['closeMission', 'mission', {}],
  ['archiveMission', 'mission', {}],
  ['copyMission', 'mission', { name: 'Copy' }],
])('%s waits for a save that is under way', async (name, subject, rest) => {
  const { as, flutter, loads, missionId } = await api.team();
  const { id } = await api.scene.draft(flutter, missionId, [line('A', 1)]);
  const other = await api.scene.draft(loads, missionId, []);
  const letGo = await holdLocks([id], 'ParameterRequest');
  let isLocked = true;
  const tries = queries.length;
  const waiting = as.author
    .mutate(name, { id: subject === 'request' ? id : missionId, ...rest })
    .then((answer) => ({ answer, isLocked }));
  await expect
    .poll(() => queries.slice(tries).filter((sql) => /"ParameterRequest".*SKIP LOCKED/.test(sql)).length)
    .toBeGreaterThan(1);
  // It holds no lock between its tries.
  expect(await as.loads.mutate('saveRequest', { id: other.id, baseEdit: 1, title: 'New' }, 'title')).toEqual({
    title: 'New',
  });
  isLocked = false;
  await letGo();
  expect(await waiting).toEqual({
    answer: { __typename: subject === 'request' ? 'ParameterRequest' : 'Mission' },
    isLocked: false,
  });
});

test('a save that meets the closing of its mission is made before it, or not at all', async () => {
  for (let round = 0; round < 5; round++) {
    const { as, flutter, missionId } = await api.team();
    const drafts = await Promise.all([1, 2, 3, 4].map(() => api.scene.draft(flutter, missionId, [])));
    const save = ({ id }: { id: string }) =>
      as.flutter.mutate('saveRequest', { id, baseEdit: 1, lines: [line('A', 1)] });
    const answers = await Promise.all([
      ...drafts.slice(0, round).map(save),
      as.author.mutate('closeMission', { id: missionId }),
      ...drafts.slice(round).map(save),
    ]);
    const log = await api.scene.database.auditEntry.findMany({
      where: { missionId },
      orderBy: { id: 'asc' },
    });
    expect(log.at(-1)!.action).toBe('mission.state-changed');
    expect(log.filter(({ action }) => action === 'request.edited')).toHaveLength(
      drafts.length - answers.filter(({ code }) => code === 'MISSION_CLOSED').length,
    );
  }
});
