// For a long run: CYCLEMAP_MODEL_SEQUENCES=100 npx vitest run tests/server/features/fitness/agreement
import { afterAll, expect, test } from 'vitest';
import { loadVersionForExport } from '../../../../server/features/exports/version-export.ts';
import { useApi, type Json } from '../../../support/api.ts';
import { decisionsOn, linesOn, mayFly, missionIsReady, owed, serves, type ModelMap } from './model.ts';
import { FIRST_STEP, STEPS, World } from './steps.ts';

const SEQUENCES = Number(process.env.CYCLEMAP_MODEL_SEQUENCES ?? 3);
const STEPS_IN_SEQUENCE = 40;
const api = useApi();
const seen = { steps: 0, readyMissions: 0, readyVersions: 0, withDepartures: 0, unfitVersions: 0 };

const STAFF_VIEW = `query ($id: ID!) { inbox(first: 500, show: TASKS) { nodes { message mapId } } mission(id: $id) {
  fitness { ready } nextStep { kind }
  planning { maps { approvedVersion { id fitness { ready findings { accepted } } } } } } }`;

async function checkVersions(world: World, view: Json) {
  const { model, team } = world;
  const flying = new Set<ModelMap>();
  for (const [at, map] of model.maps.entries()) {
    const version = view.mission.planning.maps[at].approvedVersion;
    expect(version?.id).toBe(map.approved?.id);
    if (!version) continue;
    const ready = mayFly(model, map, await world.frozen(version.id));
    if (ready) flying.add(map);
    expect(version.fitness.ready, 'the version').toBe(ready);
    const told = view.inbox.nodes.some(
      ({ mapId, message }: Json) => mapId === map.id && /no longer fit/.test(message),
    );
    expect(told, 'the inbox').toBe(!ready && map.requestIds?.length !== 0);
    const { warnings, departures } = (await loadVersionForExport(api.scene.as(team.author), version.id))
      .context.version!;
    expect(warnings!.length === 0, 'the export').toBe(ready);
    expect(departures).toHaveLength(version.fitness.findings.filter(({ accepted }: Json) => accepted).length);
    seen[ready ? 'readyVersions' : 'unfitVersions']++;
    if (ready && departures!.length > 0) seen.withDepartures++;
  }
  return flying;
}

async function checkCustomer(world: World, flying: Set<ModelMap>) {
  const { model, team } = world;
  const request = world.pick(model.requests);
  if (!request?.accepted) return;
  const { flights, standing } = await [team.as.flutter, team.as.loads][request.customer]!.get(
    'query ($id: ID!) { request(id: $id) { flights { mapId ready } standing } }',
    { id: request.id },
  );
  const maps = model.maps.filter((map) => map.approved && linesOn(model, map, request).length > 0);
  expect(flights).toEqual(maps.map((map) => ({ mapId: map.id, ready: flying.has(map) })));
  for (const [at, line] of request.accepted.entries()) {
    const carrying = maps.filter((map) => linesOn(model, map, request).includes(line));
    const owing = carrying.filter((map) => owed(model, request.id, line, map.id).length > 0);
    const versions = await Promise.all(carrying.map((map) => world.frozen(map.approved!.id)));
    const serving = carrying.filter((_, index) => serves(versions[index]!, line));
    const { verdict } = standing[at];
    if (verdict === 'flies-as-asked')
      expect(serving.length > 0 && owing.every((map) => serving.includes(map))).toBe(true);
    if (owing.length === 0 || !owing.every((map) => flying.has(map))) continue;
    const undecided = decisionsOn(model, request.id, line).length === 0;
    expect(undecided ? ['flies-as-asked'] : ['flies-as-asked', 'flies-otherwise']).toContain(verdict);
  }
}

test.each(Array.from({ length: SEQUENCES }, (_, index) => index + 1))(
  'whatever is called ready may fly, and every place agrees (seed %i)',
  async (seed) => {
    const world = new World(api, await api.team(), seed * 1_000_003);
    const done: string[] = [];
    for (let step = FIRST_STEP; done.length < STEPS_IN_SEQUENCE; step = world.pick(STEPS)) {
      done.push(step.name);
      await step(world);
      const { data: view } = await world.team.as.author.send(STAFF_VIEW, { id: world.model.id });
      const flying = await checkVersions(world, view);
      const ready = missionIsReady(world.model, flying);
      expect(view.mission.fitness.ready, `the mission, after ${done}`).toBe(ready);
      const { kind } = view.mission.nextStep;
      if (!ready) expect(['EXPORT', 'NONE'], `after ${done}`).not.toContain(kind);
      const allFlying = world.model.maps.every((map) => flying.has(map));
      if (ready && allFlying) expect(['EXPORT', 'AWAIT_REVIEW'], `after ${done}`).toContain(kind);
      await checkCustomer(world, flying);
      seen.steps++;
      if (ready) seen.readyMissions++;
    }
    await world.team.as.author.mutate('archiveMission', { id: world.model.id });
  },
);

test('the sequences reached every kind of answer', () => {
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

afterAll(() => {
  if (process.env.CYCLEMAP_MODEL_SEQUENCES) console.log(seen);
});
