// The steps that give priorities, cut from one map, and apply or undo a Fit or a Split.
import { expect } from 'vitest';
import type { Json } from '../../../support/api.ts';
import { covers, priorityOn, settingsOf, type ModelDecision, type ModelMap } from './model.ts';
import type { World } from './steps.ts';

const sameLine =
  (one: Pick<ModelDecision, 'requestId' | 'seen'>) => (other: Pick<ModelDecision, 'requestId' | 'seen'>) =>
    one.requestId === other.requestId && one.seen.name === other.seen.name;

function someLine(world: World) {
  const request = world.pick(world.model.requests);
  const seen = world.pick(request?.accepted ?? []);
  return seen && { requestId: request.id, seen };
}

function decideLine(world: World, { requestId, seen }: ModelDecision, order: object) {
  const lines = [{ requestId, name: seen.name }];
  return world.team.as.author.mutate('decideLines', {
    missionId: world.model.id,
    lines,
    reason: 'Decided',
    ...order,
  });
}

export async function prioritise(world: World) {
  const { model } = world;
  const [line, priority] = [someLine(world), world.pick(['safety', 'safety', 'optional'])];
  if (!line || (await decideLine(world, line, { kind: 'SET_PRIORITY', priority })).code) return;
  model.overrules = [...model.overrules.filter((each) => !sameLine(line)(each)), { ...line, priority }];
}

export async function decideForMap(world: World) {
  const { model } = world;
  const [line, mapId, rate] = [someLine(world), world.pick(model.maps).id, world.pick([undefined, '2'])];
  if (!line || (await decideLine(world, line, { mapId, rate, kind: rate ? 'CHANGE_RATE' : 'EXCLUDE' })).code)
    return;
  model.decisions = model.decisions.filter((each) => each.mapId !== mapId || !sameLine(line)(each));
  model.decisions.push({ ...line, mapId, rate });
}

/** Undefined if it is refused, as it is while there is a conflict. */
async function propose(world: World, kind: 'FIT' | 'SPLIT', map: ModelMap, maxBitRate: number) {
  const { id, code } = await world.team.as.author.mutate(
    kind === 'FIT' ? 'startFit' : 'startSplit',
    { mapId: map.id, options: { maxBitRate, timeLimitSeconds: 1 } },
    'id',
  );
  return code ? undefined : world.api.scene.finishProposal(id);
}

export async function fit(world: World) {
  const { model, team } = world;
  const map = world.pick(model.maps);
  const proposal = await propose(world, 'FIT', map, world.pick([300, 600]));
  if (!proposal?.fit) return;
  const { id } = proposal;
  const { lines, run } = await team.as.author.mutate(
    'applyProposal',
    { id, reason: 'Fitted' },
    'run { version { id } } lines(fates: [SLOWED, LEFT_OUT]) { nodes { name plannedRate request { id } } }',
  );
  const before = model.decisions;
  model.decisions = before.filter(({ mapId, fitted }) => mapId !== map.id || !fitted);
  for (const { name, plannedRate, request } of lines.nodes) {
    const seen = model.requests
      .find(({ id }) => id === request.id)!
      .accepted!.find((line) => line.name === name)!;
    expect(priorityOn(model, request.id, seen)).not.toBe('safety');
    model.decisions.push({
      requestId: request.id,
      seen,
      rate: plannedRate ?? undefined,
      mapId: map.id,
      fitted: true,
    });
  }
  expect(covers(model, map, await world.frozen(run.version.id)), 'the fitted version').toBe(true);
  if (world.random() < 0.7) return world.review(map);
  expect((await team.as.author.mutate('undoProposal', { id })).code).toBeUndefined();
  model.decisions = before;
}

export async function split(world: World) {
  const { model, team } = world;
  const source = world.pick(model.maps);
  if (model.maps.length > 4) return;
  const maxBitRate = Math.min(settingsOf(model, source).maxBitRate ?? Infinity, world.pick([900, 1500]));
  const proposal = await propose(world, 'SPLIT', source, maxBitRate);
  if (!proposal?.split) return;
  const { id } = proposal;
  const placed = 'map { id } requests { id }';
  const applied = await team.as.author.mutate(
    'applyProposal',
    { id },
    `split { flights { ${placed} version { id } } tooBig { ${placed} } }`,
  );
  const flights: ModelMap[] = [];
  for (const { map: made, requests, version } of [...applied.split.flights, ...applied.split.tooBig]) {
    const requestIds = requests.map(({ id }: Json) => id);
    const fields = {
      id: made.id,
      settings: { ...source.settings, maxBitRate },
      profile: source.profile,
      requestIds,
    };
    const reused = model.maps.find(({ id }) => id === made.id);
    const map = Object.assign(reused ?? {}, fields, { carriesSafety: true });
    if (!reused) model.maps.push(map);
    if (version !== undefined)
      expect(covers(model, map, await world.frozen(version.id)), 'a flight').toBe(true);
    flights.push(map);
  }
  if (world.random() < 0.3) {
    expect((await team.as.author.mutate('undoProposal', { id })).code).toBeUndefined();
    for (const map of flights) map.requestIds = [];
    return;
  }
  source.requestIds = [];
  for (const map of flights) await world.review(map);
}
