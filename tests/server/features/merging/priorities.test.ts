import { expect, test } from 'vitest';
import { useApi, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();

const STANDING = 'query ($id: ID!) { request(id: $id) { standing } }';

test('a request takes priorities in common words, warns of others, and refuses a lowest rate above the rate', async () => {
  const { flutter, missionId, as } = await api.team();
  const lines = [
    line('A', 10, 16, { priority: 'Nice to have', minRate: 2.5 }),
    line('B', 10, 16, { priority: 'urgent', minRate: '10.0' }),
  ];
  const { id } = await api.scene.draft(flutter, missionId, [...lines, line('C', 10, 16, { minRate: '20' })]);
  const query =
    'query ($id: ID!) { request(id: $id) { problems { row field } warnings { row field } latestRevision { lines } } }';
  expect(await as.flutter.get(query, { id })).toMatchObject({
    problems: [{ row: 3, field: 'minRate' }],
    warnings: [{ row: 2, field: 'priority' }],
  });
  await api.scene.revise(flutter, id, lines);
  expect((await as.flutter.get(query, { id })).latestRevision.lines).toEqual([
    { name: 'A', rate: '10', bits: 16, priority: 'optional', minRate: '2.5' },
    { name: 'B', rate: '10', bits: 16 },
  ]);
});

test('a change of priority, by the customer or the engineer, puts no version out of date', async () => {
  const { author, flutter, missionId, mapId, as } = await api.team();
  const request = await api.scene.accepted(author, flutter, missionId, [line('A', 10), line('B', 5)]);
  const version = await api.scene.solved(author, mapId);
  await api.scene.revise(flutter, request.id, [
    line('A', 10, 16, { priority: 'safety' }),
    line('B', 5, 16, { minRate: 1 }),
  ]);
  await api.scene.accept(author, request.id);
  const lines = [{ requestId: request.id, name: 'A' }];
  await as.author.mutate('decideLines', {
    missionId,
    lines,
    kind: 'SET_PRIORITY',
    priority: 'desired',
    reason: 'Not safety.',
  });

  const query = 'query ($id: ID!) { version(id: $id) { outOfDate fitness { fit } run { outOfDate } } }';
  expect(await as.author.get(query, version)).toEqual({
    outOfDate: false,
    fitness: { fit: true },
    run: { outOfDate: false },
  });
  expect((await as.flutter.get(STANDING, request)).standing[0].changes).toEqual([
    { message: 'Priority changed from safety to desired.', reason: 'Not safety.' },
  ]);
});

test('many lines are decided all or none, for one map alone, and a copy of the mission keeps that', async () => {
  const { author, flutter, missionId, mapId, as } = await api.team();
  const request = await api.scene.accepted(author, flutter, missionId, [
    line('A', 10),
    line('B', 5),
    line('C', 1),
  ]);
  await as.author.mutate('createMap', { missionId, name: 'Other' });
  const exclude = (...names: string[]) =>
    as.author.mutate('decideLines', {
      ...{ missionId, mapId, kind: 'EXCLUDE', reason: 'No room.' },
      lines: names.map((name) => ({ requestId: request.id, name })),
    });
  const counts = async (id: string) => {
    const query =
      'query ($id: ID!) { mission(id: $id) { planning { merge { parameterCount } maps { merge { parameterCount } } } } }';
    const { planning } = await as.author.get(query, { id });
    return [planning, ...planning.maps].map(({ merge }: Json) => merge.parameterCount);
  };

  expect(await exclude('A', 'NONE')).toMatchObject({ code: 'INVALID_INPUT' });
  expect(await counts(missionId)).toEqual([3, 3, 3]);
  await exclude('A', 'B');
  expect(await counts(missionId)).toEqual([3, 1, 3]);
  expect(await exclude('C', 'A')).toMatchObject({ code: 'STALE_EDIT' });
  expect((await as.flutter.get(STANDING, request)).standing[0]).toMatchObject({
    status: 'changed',
    changes: [{ message: 'On Main link: Left out.', reason: 'No room.' }],
  });
  expect(
    await counts((await as.author.mutate('copyMission', { id: missionId, name: 'Next' }, 'id')).id),
  ).toEqual([3, 1, 3]);

  const ids = (await api.scene.database.mergeDecision.findMany({ where: { missionId } })).map(({ id }) => id);
  await as.author.mutate('undoDecisions', { missionId, ids });
  expect(await counts(missionId)).toEqual([3, 3, 3]);
});

test('the merged list sorts by every column, across pages', async () => {
  const { author, flutter, loads, missionId, mapId, as } = await api.team();
  await api.scene.accepted(author, loads, missionId, [
    line('C', '1/2', 32),
    line('A', 9, 8, { priority: 'optional' }),
  ]);
  await api.scene.accepted(author, flutter, missionId, [line('B', 10, 4, { priority: 'safety' })]);
  async function names(sortBy: string, descending = false, after?: string): Promise<string> {
    const { merge } = await as.author.get(
      `query ($id: ID!, $sortBy: MergedLineOrder, $descending: Boolean, $after: String) { map(id: $id) { merge {
        lines(sortBy: $sortBy, descending: $descending, first: 2, after: $after) { nextCursor nodes { name } } } } }`,
      { id: mapId, sortBy, descending, after },
    );
    const { nodes, nextCursor } = merge.lines;
    return (
      nodes.map(({ name }: Json) => name).join('') +
      (nextCursor ? await names(sortBy, descending, nextCursor) : '')
    );
  }
  const orders = ['NAME', 'RATE', 'BITS', 'COST', 'PRIORITY', 'CUSTOMER'];
  expect(await Promise.all(orders.map((order) => names(order)))).toEqual([
    'ABC',
    'CAB',
    'BAC',
    'CBA',
    'BCA',
    'BCA',
  ]);
  expect([await names('COST', true), await names('CUSTOMER', true)]).toEqual(['ABC', 'CAB']);
});
