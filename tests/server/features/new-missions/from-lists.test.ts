import { expect, test, vi } from 'vitest';
import { useApi } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
const GOOD = { title: 'Gauges', lines: [line('SG_1', 100), line('MACH', 10)] };
const MADE =
  'runs { nodes { id } } merge { parameterCount conflictCount } requests { title state customer { name } }';

async function counts() {
  const { mission, customer, parameterRequest, parameterList, auditEntry, solveRun } = api.scene.database;
  return Promise.all([
    mission.count(),
    customer.count(),
    parameterRequest.count(),
    parameterList.count(),
    auditEntry.count(),
    solveRun.count(),
  ]);
}

test.each([
  [
    'a bad line',
    { title: 'Bad', lines: [line('A', 1), line('B', 'fast')] },
    /^List 2, "Bad": Row 2: The rate/,
  ],
  ['an empty list', { title: 'Empty', lines: [] }, /^List 2, "Empty": It has no parameters/],
  ['a customer that an engineer cannot add', { ...GOOD, customer: 'Nobody' }, /only an admin can add one/],
])('%s leaves nothing behind', async (_, bad, message) => {
  const engineer = await api.as(await api.scene.engineer());
  const before = await counts();
  const answer = await engineer.mutate('createMissionFromLists', { name: 'F1', lists: [GOOD, bad] });
  expect(answer.message).toMatch(message);
  expect(await counts()).toEqual(before);
});

test('lists become accepted requests and a run, on the record', async () => {
  await api.scene.customer('Flutter');
  const engineer = await api.as(await api.scene.engineer());
  const lists = [GOOD, { title: 'Modes', customer: 'flutter', lines: [line('MACH', 20), line('VIB', 200)] }];
  const map = await engineer.mutate(
    'createMissionFromLists',
    { name: 'F2', lists, settings: { wordBits: 12 } },
    MADE,
  );
  expect(map.requests).toEqual([
    { title: 'Gauges', state: 'ACCEPTED', customer: { name: 'In-house' } },
    { title: 'Modes', state: 'ACCEPTED', customer: { name: 'Flutter' } },
  ]);
  const { version } = await api.scene.finish(map.runs.nodes[0].id);
  expect(version!.summary).toMatchObject({ parameterCount: 3, frame: { wordBits: 12 } });
  const log = await api.scene.database.auditEntry.findMany({
    where: { missionName: 'F2', action: { startsWith: 'request' } },
    orderBy: { id: 'asc' },
  });
  const steps = ['request.created', 'request.submitted', 'request.accepted'];
  expect(log.map(({ action }) => action)).toEqual([...steps, ...steps]);
});

test('lists that conflict make a mission to settle, and no run', async () => {
  const admin = await api.as(await api.scene.admin());
  const lists = [GOOD, { title: 'Air data', customer: 'Avionics', lines: [line('MACH', 10, 12)] }];
  const map = await admin.mutate('createMissionFromLists', { name: 'F3', lists }, MADE);
  expect(map).toMatchObject({ runs: { nodes: [] }, merge: { conflictCount: 1 } });
  expect(map.requests[1].customer.name).toBe('Avionics');
});

test('long lists are never parsed on the main thread', async () => {
  const engineer = await api.as(await api.scene.engineer());
  const lines = Array.from({ length: 10_001 }, (_, index) => line(`LONG_${index}`, 1));
  const lists = [GOOD, { title: 'Long', lines: [...lines, line('MACH', 10, 12)] }];
  const parse = vi.spyOn(JSON, 'parse');
  const map = await engineer.mutate('createMissionFromLists', { name: 'F4', lists }, MADE);
  const parsed = parse.mock.calls.filter(([text]) => String(text).includes('"LONG_10000"'));
  parse.mockRestore();
  expect(map.merge).toEqual({ parameterCount: 10_003, conflictCount: 1 });
  expect(parsed.length).toBe(0);
});
