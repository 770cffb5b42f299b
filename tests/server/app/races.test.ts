import { expect, test } from 'vitest';
import { restoreVersion } from '../../../server/features/maps/versions.ts';
import { useApi, type Json } from '../../support/api.ts';
import { line } from '../../support/scenario.ts';

const api = useApi();
const RACERS = 20;
const oneTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const race = <Result>(run: (racer: number) => Promise<Result>, count = RACERS) =>
  Promise.all(oneTo(count).map(run));

async function solvedMission() {
  const team = await api.team();
  const request = await api.scene.accepted(team.author, team.flutter, team.missionId, [
    line('A', 10),
    line('B', 5),
  ]);
  return { ...team, request, version: await api.scene.solved(team.author, team.mapId) };
}

test('twenty approvals of one version approve it once', async () => {
  const { as, author, version } = await solvedMission();
  await api.scene.inReview(author, version.id);
  const results = await race(() => as.reviewer.mutate('approveVersion', { id: version.id }, 'state'));
  expect(results.filter(({ state }) => state === 'APPROVED')).toHaveLength(1);
  expect(results.filter(({ code }) => code === 'REFUSED_TRANSITION')).toHaveLength(RACERS - 1);
  expect(
    await api.scene.database.review.count({ where: { versionId: version.id, action: 'APPROVED' } }),
  ).toBe(1);
});

test('twenty approvals of twenty versions leave one approved, and a record of each', async () => {
  const { as, author, version, mapId, missionId } = await solvedMission();
  const ids = await race(
    async () =>
      (await api.scene.inReview(author, (await restoreVersion(api.scene.as(author), version.id)).id)).id,
  );
  const results = await race((racer) =>
    as.reviewer.mutate('approveVersion', { id: ids[racer - 1] }, 'state'),
  );
  const granted = results.filter(({ state }) => state === 'APPROVED').length;

  const { database } = api.scene;
  expect(await database.mapVersion.findMany({ where: { mapId, state: 'APPROVED' } })).toMatchObject([
    { number: RACERS + 1 },
  ]);
  expect(await database.mapVersion.count({ where: { mapId, state: 'SUPERSEDED' } })).toBe(granted - 1);
  expect(await database.auditEntry.count({ where: { missionId, action: 'version.approved' } })).toBe(granted);
});

test('racing saves, restores and finishing runs repeat no version number and lose none', async () => {
  const { as, author, version, mapId } = await solvedMission();
  const { layout } = await as.author.get('query ($id: ID!) { version(id: $id) { layout } }', {
    id: version.id,
  });
  const makers = [
    (note: string) =>
      as.author.mutate('saveEditedVersion', {
        parentVersionId: version.id,
        placements: layout.placements,
        note,
      }),
    (note: string) => as.reviewer.mutate('restoreVersion', { id: version.id, note }),
    (note: string) => api.scene.solved(author, mapId, { note }),
  ];
  await race((racer) => makers[racer % 3]!(String(racer)));
  const stored = await api.scene.database.mapVersion.findMany({
    where: { mapId },
    orderBy: { number: 'asc' },
  });
  expect(stored.map(({ number }) => number)).toEqual(oneTo(RACERS + 1));
  expect(
    stored
      .slice(1)
      .map(({ note }) => Number(note))
      .sort((a, b) => a - b),
  ).toEqual(oneTo(RACERS));
});

test('of racing edits on one base one wins, and editors who retry lose nothing', async () => {
  const { as, flutter, missionId } = await api.team();
  const { id } = await api.scene.draft(flutter, missionId, []);
  const first = await race((racer) =>
    as.flutter.mutate('saveRequest', { id, baseEdit: 1, lines: [line(`FIRST_${racer}`, 1)] }, 'editNumber'),
  );
  expect(first.filter(({ code }) => code === 'STALE_EDIT')).toHaveLength(RACERS - 1);

  const read = () => as.flutter.get('query ($id: ID!) { request(id: $id) { lines editNumber } }', { id });
  await race(async (racer) => {
    for (let saved: Json; !saved?.editNumber;) {
      const { lines, editNumber } = await read();
      saved = await as.flutter.mutate(
        'saveRequest',
        { id, baseEdit: editNumber, lines: [...lines, line(`P${racer}`, 1)] },
        'editNumber',
      );
    }
  }, 8);
  const { lines, editNumber } = await read();
  expect(
    lines
      .slice(1)
      .map(({ name }: Json) => name)
      .sort(),
  ).toEqual(oneTo(8).map((racer) => `P${racer}`));
  expect(editNumber).toBe(10);
});

test('racing submissions make one revision, and racing answers give one answer', async () => {
  const { as, flutter, missionId } = await api.team();
  const { id } = await api.scene.draft(flutter, missionId, [line('A', 1)]);
  await race(() => as.flutter.mutate('submitRequest', { id, baseEdit: 1 }));
  const answers = await race((racer) =>
    as.author.mutate(
      racer % 2 ? 'acceptRequest' : 'returnRequest',
      { id, revision: 1, reason: 'No' },
      'state',
    ),
  );
  const given = answers.filter(({ state }) => state);
  expect(given).toHaveLength(1);
  expect(await api.scene.database.requestRevision.findMany({ where: { requestId: id } })).toMatchObject([
    { number: 1, answer: given[0].state },
  ]);
});

test('racing acceptances all reach the stored totals', async () => {
  const { as, flutter, missionId, mapId } = await api.team();
  const requests = await race((racer) => api.scene.submitted(flutter, missionId, [line(`P${racer}`, 1)]));
  await Promise.all(requests.map(({ id }) => as.author.mutate('acceptRequest', { id, revision: 1 })));
  const { merge } = await as.author.get('query ($id: ID!) { map(id: $id) { merge { parameterCount } } }', {
    id: mapId,
  });
  expect(merge.parameterCount).toBe(RACERS);
});
