import { expect, test } from 'vitest';
import { useApi, type Json } from '../../support/api.ts';
import { line } from '../../support/scenario.ts';

const api = useApi();
/** Long enough that every step runs on a thread, and that the lines arrive as text. */
const LINES = Array.from({ length: 9000 }, (_, index) =>
  line(`CHANNEL_${index}`, 1, 16, { description: 'Tap 🚀' }),
);

test('a long list goes from its first save to approval', async () => {
  const { author, reviewer, loads, missionId, mapId, as } = await api.team();
  const { id } = await as.flutter.mutate('createRequest', { missionId, title: 'Long', lines: LINES }, 'id');
  const save = (lines: unknown[], baseEdit: number) =>
    as.flutter.mutate('saveRequest', { id, baseEdit, lines }, 'editNumber lineCount problems { row }');
  const submit = (baseEdit: number) => as.flutter.mutate('submitRequest', { id, baseEdit }, 'state');
  const { editNumber: first } = await as.flutter.get('query ($id: ID!) { request(id: $id) { editNumber } }', {
    id,
  });

  expect((await save([...LINES, line('a\0', 1)], first)).message).toMatch(
    /^The text in lines, row 9001, name/,
  );
  expect((await save([...LINES, { nmae: 'A' }], first)).problems).toMatchObject([{ row: 9001 }]);
  expect(await save([...LINES, { name: 'A', bits: 8 }], first)).toEqual({
    editNumber: first + 1,
    lineCount: 9001,
    problems: [{ row: 9001 }],
  });
  expect(await submit(first + 1)).toMatchObject({ code: 'INVALID_LINES' });
  expect((await save(LINES, first)).changes).toEqual(['Flutter lead added A.']);
  await save(LINES, first + 1);
  expect(await submit(first + 2)).toEqual({ state: 'SUBMITTED' });
  await api.scene.accept(author, id);

  await api.scene.accepted(author, loads, missionId, [line('CHANNEL_8999', 1, 32)]);
  const { planning } = await as.author.get(
    `query ($missionId: ID!) { mission(id: $missionId) { planning { merge {
      lines(search: "_899", first: 2) { totalCount nodes { name } } conflicts { nodes { id choices { value } } } } } } }`,
    { missionId },
  );
  expect(planning.merge.lines).toEqual({
    totalCount: 11,
    nodes: [{ name: 'CHANNEL_899' }, { name: 'CHANNEL_8990' }],
  });
  const [{ id: conflictId, choices }] = planning.merge.conflicts.nodes;
  await as.author.mutate('settleConflicts', {
    missionId,
    settlements: [{ conflictId, choice: choices[0].value }],
  });

  const solved = await api.scene.solved(author, mapId);
  const { layout } = await as.author.get('query ($id: ID!) { version(id: $id) { layout } }', solved);
  const edit = (placements: Json[]) =>
    as.author.mutate('saveEditedVersion', { parentVersionId: solved.id, placements }, 'id');
  expect((await edit(layout.placements.slice(1))).faults).toMatchObject([{ code: 'missing' }]);
  expect(await api.scene.approved(author, reviewer, (await edit(layout.placements)).id)).toMatchObject({
    state: 'APPROVED',
  });
});

test('a large request may still hold a list of input objects', async () => {
  const { missionId, as } = await api.team();
  const settlements = Array.from({ length: 5000 }, () => ({ conflictId: 'gone', choice: 'either of them' }));
  expect(await as.author.mutate('settleConflicts', { missionId, settlements })).toMatchObject({
    code: 'STALE_EDIT',
  });
});
