import { expect, test } from 'vitest';
import { loadVersionForExport } from '../../../../server/features/exports/version-export.ts';
import { useApi, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();

const MISSION = `query ($id: ID!) { mission(id: $id) { fitness { ready findings { message } } nextStep { kind }
  planning { maps { id name merge { parameters } latestVersion { id fitness { fit } } } } } }`;
const lines = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, at) => line(`${prefix}${at}`, 10));

/** A link with five words for data, of which the safety line takes one on every flight. */
async function campaign() {
  const team = await api.team({ bitRates: [1280], minorFrameWords: 8, minorFrames: 1 });
  const { author, flutter, loads, missionId, as } = team;
  const safety = line('SAFE', 10, 16, { priority: 'safety' });
  const a = await api.scene.accepted(author, flutter, missionId, [safety, ...lines('A', 3)], 'A');
  const b = await api.scene.accepted(author, loads, missionId, lines('B', 3), 'B');
  const c = await api.scene.accepted(author, loads, missionId, [line('B0', 10), line('C0', 10)], 'C');
  const view = () => as.author.get(MISSION, { id: missionId });
  const carried = async () =>
    Object.fromEntries(
      (await view()).planning.maps.map(({ name, merge }: Json) => [
        name,
        merge.parameters.map((each: Json) => each.name).join(' '),
      ]),
    );
  return { ...team, a, b, c, safety, view, carried };
}

test('a split makes a map for each flight, each with every safety line, and the findings hold them to that', async () => {
  const { author, reviewer, flutter, mapId, as, a, b, c, safety, view, carried } = await campaign();
  const { id, split } = await api.scene.proposed(author, 'SPLIT', mapId);
  expect(split).toMatchObject({
    flights: [{ requests: [a.id] }, { requests: [b.id, c.id] }],
    lowerBound: 2,
    optimal: true,
  });
  await as.author.mutate('applyProposal', { id });
  expect(await carried()).toEqual({
    'Main link': '',
    'Flight 1': 'SAFE A0 A1 A2',
    'Flight 2': 'SAFE B0 B1 B2 C0',
  });

  const [, first, second] = (await view()).planning.maps;
  expect((await view()).nextStep.kind).toBe('SUBMIT_VERSION');
  await api.scene.approved(author, reviewer, first.latestVersion.id);
  expect((await view()).fitness.findings).toEqual([{ message: 'Flight 2 has no approved version.' }]);
  await api.scene.approved(author, reviewer, second.latestVersion.id);
  expect(await view()).toMatchObject({ fitness: { ready: true }, nextStep: { kind: 'EXPORT' } });

  const { standing } = await as.flutter.get('query ($id: ID!) { request(id: $id) { standing } }', {
    id: a.id,
  });
  expect(standing.map(({ verdict, flights }: Json) => [verdict, flights.length])).toEqual(
    [2, 1, 1, 1].map((count) => ['flies-as-asked', count]),
  );
  const own = await loadVersionForExport(api.scene.as(flutter), second.latestVersion.id);
  expect(own.map.parse().parameters!.map(({ name }) => name)).toEqual(['SAFE']);

  await api.scene.revise(flutter, a.id, [
    safety,
    { ...line('A0', 10), priority: 'safety' },
    ...lines('A', 3).slice(1),
  ]);
  await api.scene.accept(author, a.id);
  expect((await view()).fitness.findings).toEqual([
    { message: expect.stringMatching(/Flight 2 is no longer fit.*A0/) },
  ]);
});

test('requests stay together or apart, an undo retires the flights, and the next split takes them up', async () => {
  const { author, mapId, as, a, b, c, carried } = await campaign();
  const apart = await api.scene.proposed(author, 'SPLIT', mapId, { apart: [[b.id, c.id]] });
  expect(apart.split!.flights).toHaveLength(3);
  await as.author.mutate('applyProposal', { id: apart.id });
  await as.author.mutate('undoProposal', { id: apart.id });
  expect(await carried()).toEqual({
    'Main link': 'SAFE A0 A1 A2 B0 B1 B2 C0',
    'Flight 1': '',
    'Flight 2': '',
    'Flight 3': '',
  });

  const { id, split } = await api.scene.proposed(author, 'SPLIT', mapId, { together: [[a.id, c.id]] });
  expect(split).toMatchObject({
    flights: [{ requests: [b.id] }],
    tooBig: [{ requests: [a.id, c.id], proven: true }],
  });
  const applied = await as.author.mutate('applyProposal', { id }, 'split { tooBig { map { id name } } }');
  const { map } = applied.split.tooBig[0];
  expect(map.name).toBe('Flight 2');
  expect((await api.scene.proposed(author, 'FIT', map.id)).fit).toMatchObject({ leftOutCount: 1 });
  expect(await as.author.mutate('startSplit', { mapId: map.id, apart: [[a.id, b.id]] })).toMatchObject({
    field: 'apart',
  });
});

test('a flight with one side of a settled conflict gets a version in its own spelling and size', async () => {
  const { author, flutter, loads, missionId, mapId, as } = await api.team({
    bitRates: [1280],
    minorFrameWords: 8,
    minorFrames: 1,
  });
  await api.scene.accepted(author, flutter, missionId, [line('MACH', 10), ...lines('A', 3)]);
  await api.scene.accepted(author, loads, missionId, [line('mach', 10, 12), ...lines('B', 3)]);
  for (const choice of ['name:MACH', '16']) {
    const { merge } = await as.author.get(
      'query ($id: ID!) { map(id: $id) { merge { conflicts { nodes { id } } } } }',
      { id: mapId },
    );
    await as.author.mutate('settleConflicts', {
      missionId,
      settlements: [{ conflictId: merge.conflicts.nodes[0].id, choice }],
    });
  }
  const { id } = await api.scene.proposed(author, 'SPLIT', mapId);
  const { split } = await as.author.mutate(
    'applyProposal',
    { id },
    'split { flights { version { layout fitness { fit } } } }',
  );
  expect(split.flights.map(({ version }: Json) => version.fitness.fit)).toEqual([true, true]);
  expect(split.flights[1].version.layout.placements).toContainEqual(
    expect.objectContaining({ name: 'mach', bits: 12 }),
  );
});

test('a waiting split is cancelled like any run, and has nothing to apply', async () => {
  const { mapId, as } = await campaign();
  const { id } = await as.author.mutate('startSplit', { mapId }, 'id');
  expect(await as.author.mutate('applyProposal', { id })).toMatchObject({
    message: 'Its run has not ended yet.',
  });
  expect(await as.author.mutate('cancelSolve', { id }, 'kind status')).toEqual({
    kind: 'SPLIT',
    status: 'CANCELLED',
  });
  expect(await as.author.mutate('applyProposal', { id })).toMatchObject({
    message: 'Its run ended with nothing to apply.',
  });
});
