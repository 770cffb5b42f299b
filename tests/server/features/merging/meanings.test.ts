import { expect, test } from 'vitest';
import { loadVersionForExport } from '../../../../server/features/exports/version-export.ts';
import { useApi } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
const MERGE = `query ($id: ID!) { map(id: $id) { merge {
  conflicts { nodes { id kind choices { value label } sources { line { scale } } } }
  lines { nodes { type scale meaning { part text } } } } } }`;
const COMPARE = `query ($beforeId: ID!, $afterId: ID!) { compareVersions(beforeId: $beforeId, afterId: $afterId) {
  meaningChanged { name part before after } customers { name } } }`;

test('a meaning that cannot be so is a warning in its cell, and is submitted but not carried', async () => {
  const { as, author, flutter, missionId, mapId } = await api.team();
  const asked = line('NZ', 10, 12, { type: 'float', scale: '+.50', min: 'see note' });
  const { id } = await api.scene.accepted(author, flutter, missionId, [asked]);
  const query = 'query ($id: ID!) { request(id: $id) { problems { row } warnings { row field } } }';
  expect(await as.author.get(query, { id })).toEqual({
    problems: [],
    warnings: [
      { row: 1, field: 'type' },
      { row: 1, field: 'min' },
    ],
  });
  expect((await as.author.get(MERGE, { id: mapId })).merge.lines.nodes).toEqual([
    { type: null, scale: '0.50', meaning: [{ part: 'conversion', text: 'scale 0.50' }] },
  ]);
});

test('a settled meaning is frozen and compared, and a customer gets only what flies', async () => {
  const { as, author, reviewer, flutter, loads, missionId, mapId } = await api.team();
  const first = line('NZ', 10, 16, { type: 'int16', scale: '0.125', source: 'Secret sensor' });
  const request = await api.scene.accepted(author, flutter, missionId, [first]);
  const other = await api.scene.accepted(author, loads, missionId, [line('NZ', 10, 16, { scale: '0.777' })]);
  const [conflict] = (await as.author.get(MERGE, { id: mapId })).merge.conflicts.nodes;
  expect(conflict).toMatchObject({
    kind: 'CONVERSION',
    choices: [{ label: 'scale 0.125' }, { label: 'scale 0.777' }],
  });
  const settlements = [{ conflictId: conflict.id, choice: conflict.choices[0].value }];
  await as.author.mutate('settleConflicts', { missionId, settlements });
  const before = await api.scene.solved(author, mapId);
  await api.scene.approved(author, reviewer, before.id);

  const exported = async (user) =>
    (await loadVersionForExport(api.scene.as(user), before.id)).map.parse().parameters;
  const flown = { name: 'NZ', rate: '10', bits: 16, type: 'signed', scale: '0.125' };
  expect(await exported(loads)).toEqual([
    { ...flown, flies: 'otherwise', remarks: expect.stringContaining('another conversion: scale 0.125') },
  ]);
  expect(await exported(flutter)).toEqual([
    { ...flown, flies: 'as asked', remarks: '', source: 'Secret sensor' },
  ]);
  const seen = async (user, id) =>
    JSON.stringify(
      await (await api.as(user)).get('query ($id: ID!) { request(id: $id) { standing } }', { id }),
    );
  expect(await seen(loads, other.id)).toContain('Carried with another conversion: scale 0.125.');
  expect(await seen(loads, other.id)).not.toContain('Secret');
  expect(await seen(flutter, request.id)).not.toContain('0.777');

  await api.scene.revise(flutter, request.id, [{ ...first, scale: '0.7770' }]);
  await api.scene.accept(author, request.id);
  const after = await api.scene.solved(author, mapId);
  expect(await exported(author)).toMatchObject([{ scale: '0.125' }]);
  expect(await as.author.get(COMPARE, { beforeId: before.id, afterId: after.id })).toEqual({
    meaningChanged: [{ name: 'NZ', part: 'conversion', before: 'scale 0.125', after: 'scale 0.7770' }],
    customers: [{ name: 'Flutter' }, { name: 'Loads' }],
  });
});
