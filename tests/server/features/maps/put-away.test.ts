import { expect, test } from 'vitest';
import { useApi } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();

test('a draft that is put away leaves the list and the next step, until it is brought back or submitted', async () => {
  const { author, flutter, missionId, mapId, as } = await api.team();
  await api.scene.accepted(author, flutter, missionId, [line('VIB', 100)]);
  await api.scene.solved(author, mapId);
  const { id } = await api.scene.solved(author, mapId);
  const seen = async () => {
    const map = await as.author.get(
      `query ($mapId: ID!) { map(id: $mapId) { all: versions { totalCount } versions(putAway: false) { nodes { number } }
        latestVersion { number } mission { nextStep { message } } } }`,
      { mapId },
    );
    expect(map.all.totalCount).toBe(2);
    return [
      map.versions.nodes.length,
      map.latestVersion.number,
      /version (\d)/i.exec(map.mission.nextStep.message)![1],
    ];
  };

  for (const _twice of [1, 2])
    expect(await as.author.mutate('putAwayVersion', { id }, 'putAway')).toEqual({ putAway: true });
  expect(await api.scene.database.auditEntry.count({ where: { action: 'version.put-away' } })).toBe(1);
  expect(await seen()).toEqual([1, 1, '1']);
  const run = await as.author.mutate('startSolve', { mapId, keep: true }, 'id parentVersion { number }');
  expect(run.parentVersion).toEqual({ number: 1 });
  await as.author.mutate('cancelSolve', { id: run.id });
  await as.author.mutate('putAwayVersion', { id, away: false });
  expect(await seen()).toEqual([2, 2, '2']);

  await as.author.mutate('putAwayVersion', { id });
  expect(await as.author.mutate('submitVersion', { id }, 'putAway')).toEqual({ putAway: false });
  expect(await as.author.mutate('putAwayVersion', { id })).toMatchObject({ code: 'REFUSED_TRANSITION' });
});
