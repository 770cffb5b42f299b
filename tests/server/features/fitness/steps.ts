// Everything that can change a mission, done at random through the API and noted in the model.
import { expect } from 'vitest';
import { storeBaseline } from '../../../../server/features/maps/versions.ts';
import { JsonText } from '../../../../server/ground/documents/json-text.ts';
import type { Api, Json } from '../../../support/api.ts';
import { putEntry, vehicleFor } from '../../../support/vehicles.ts';
import {
  brokenSettings,
  covers,
  settingsOf,
  wantedOn,
  type Frozen,
  type Line,
  type Model,
  type ModelProfile,
  type Settings,
} from './model.ts';
import { decideForMap, fit, prioritise, split } from './planning-steps.ts';

export class World {
  private readonly contents = new Map<string, Promise<Frozen>>();
  vehicle?: { id: string; entries: Map<string, Line> };
  readonly profiles: ModelProfile[] = [];
  model: Model;

  constructor(
    readonly api: Api,
    readonly team: Awaited<ReturnType<Api['team']>>,
    private state: number,
  ) {
    const maps = [{ id: team.mapId, settings: {}, requestIds: null }];
    this.model = { id: team.missionId, settings: {}, requests: [], decisions: [], overrules: [], maps };
  }

  /** Park and Miller's generator. */
  random() {
    this.state = (this.state * 48271) % 2147483647;
    return this.state / 2147483647;
  }

  pick<T>(choices: readonly T[]) {
    return choices[Math.floor(this.random() * choices.length)]!;
  }

  get customers() {
    return [this.team.flutter, this.team.loads];
  }

  frozen(id: string) {
    const query = 'query ($id: ID!) { version(id: $id) { layout parameters } }';
    if (!this.contents.has(id)) this.contents.set(id, this.team.as.author.get(query, { id }));
    return this.contents.get(id)!;
  }

  /** Mostly the map's latest version. */
  async versionOf(mapId: string) {
    const versions = await this.api.scene.database.mapVersion.findMany({
      where: { mapId },
      orderBy: { number: 'desc' },
      take: 3,
    });
    return this.random() < 0.8 ? versions[0] : this.pick(versions);
  }

  line(name: string): Line {
    const bits = this.random() < 0.04 ? 24 : name < 'D' ? 16 : 8;
    const scale = this.random() < 0.15 && this.pick(['0.5', '0.5', '0.5', '2']);
    const rate = this.pick(['1', '2', '5', '10', '20']);
    const need = this.pick([
      {},
      {},
      { priority: 'safety' },
      { priority: 'optional' },
      rate === '1' ? {} : { minRate: '1' },
    ]);
    return { name, rate, bits, ...(scale && { scale }), ...need };
  }

  settings(): Settings {
    const choices = [
      {},
      {},
      {},
      { pack: true },
      { wordBits: 8 },
      { wordBits: 32 },
      { minorFrames: this.pick([2, 4]) },
    ];
    return this.pick([...choices, { maxBitRate: this.pick([500, 2000]) }, { maxBitRate: 100_000 }]);
  }

  /** The factor never varies, so that a limit in MHz is always the same demand. */
  rules(): Settings {
    const radio = { widthFactor: 2, maxWidthMhz: this.pick([0.002, 0.2]) };
    return this.pick([{ bitRateStep: this.pick([100, 128]) }, radio, { widthFactor: 2 }, this.settings()]);
  }

  review(map: ModelMap) {
    return review(this, map);
  }

  someRequestIds() {
    return this.random() < 0.4
      ? null
      : this.model.requests.filter(() => this.random() < 0.7).map(({ id }) => id);
  }
}

const NAMES = [...'ABCDEF'];

async function request(world: World) {
  const { model, api, team } = world;
  if (model.requests.length >= 4) return revise(world);
  const customer = world.pick([0, 1]);
  const accepted = [...new Set([world.pick(NAMES), world.pick(NAMES)])].map((name) => world.line(name));
  const { id } = await api.scene.accepted(team.author, world.customers[customer]!, model.id, accepted);
  model.requests.push({ id, customer, accepted });
}

async function revise(world: World) {
  const { model, api, team } = world;
  const request = world.pick(model.requests);
  if (!request) return;
  const name = world.pick(NAMES);
  const others = (request.accepted ?? []).filter((line) => line.name !== name);
  const lines = others.length > 0 && world.random() < 0.4 ? others : [...others, world.line(name)];
  if (JSON.stringify(lines) === JSON.stringify(request.accepted)) return;
  await api.scene.revise(world.customers[request.customer]!, request.id, lines);
  await api.scene.accept(team.author, request.id);
  Object.assign(request, { accepted: lines, withdrawn: false });
}

async function withdraw(world: World) {
  const request = world.pick(world.model.requests);
  if (!request?.accepted) return;
  await world.team.as.author.mutate('withdrawRequest', { id: request.id });
  Object.assign(request, { accepted: null, withdrawn: true });
}

async function decide(world: World) {
  const { model, team } = world;
  const request = world.pick(model.requests);
  const seen = world.pick(request?.accepted ?? []);
  if (!seen) return;
  const rate = world.pick([undefined, '1', '10']);
  const target = { requestId: request.id, name: seen.name, reason: 'Decided' };
  const answer = await (rate
    ? team.as.author.mutate('changeLineRate', { ...target, rate })
    : team.as.author.mutate('excludeLine', target));
  if (answer.code) return;
  model.decisions = model.decisions.filter(
    (each) => each.mapId || each.requestId !== request.id || each.seen.name !== seen.name,
  );
  model.decisions.push({ requestId: request.id, seen, rate });
}

async function undoAll({ model, api, team }: World) {
  for (const { id } of await api.scene.database.mergeDecision.findMany({ where: { missionId: model.id } }))
    await team.as.author.mutate('undoDecision', { id });
  model.decisions = [];
  model.overrules = [];
}

async function changeMission(world: World) {
  const { model, api, team } = world;
  const { editNumber: baseEdit } = await api.scene.database.mission.findUniqueOrThrow({
    where: { id: model.id },
  });
  const settings = world.settings();
  if (!(await team.as.author.mutate('updateMission', { id: model.id, baseEdit, settings })).code)
    model.settings = settings;
}

async function changeMap(world: World) {
  const { model, api, team } = world;
  const fields = { settings: world.settings(), requestIds: world.someRequestIds() };
  if (model.maps.length < 3 && world.random() < 0.3) {
    const { id } = await team.as.author.mutate(
      'createMap',
      { missionId: model.id, name: `Map ${model.maps.length}`, ...fields },
      'id',
    );
    return void model.maps.push({ id, ...fields });
  }
  const map = world.pick(model.maps);
  const { editNumber: baseEdit } = await api.scene.database.map.findUniqueOrThrow({ where: { id: map.id } });
  const change = world.random() < 0.5 ? { settings: fields.settings } : { requestIds: fields.requestIds };
  if (!(await team.as.author.mutate('updateMap', { id: map.id, baseEdit, ...change })).code)
    Object.assign(map, change);
}

async function pickProfile(world: World) {
  const { model, api, team, profiles } = world;
  if (profiles.length < 2) {
    const [name, settings] = [`Profile ${profiles.length} of ${team.missionId}`, world.rules()];
    const { id } = await team.as.author.mutate('createLinkProfile', { name, settings }, 'id');
    profiles.push({ id, settings });
  }
  const [holder, profile] = [
    world.pick([model, ...model.maps]),
    world.pick([...profiles, ...profiles, undefined]),
  ];
  const where = { id: holder.id };
  const { mission, map } = api.scene.database;
  const row = await (holder === model
    ? mission.findUniqueOrThrow({ where })
    : map.findUniqueOrThrow({ where }));
  const args = { ...where, baseEdit: row.editNumber, profileId: profile?.id ?? null };
  const { code } = await team.as.author.mutate(holder === model ? 'updateMission' : 'updateMap', args);
  expect(code).toBeUndefined();
  holder.profile = profile;
}

async function changeProfile(world: World) {
  const profile = world.pick(world.profiles);
  if (!profile) return pickProfile(world);
  const { id } = profile;
  const { editNumber: baseEdit } = await world.api.scene.database.linkProfile.findUniqueOrThrow({
    where: { id },
  });
  profile.settings = world.rules();
  const { code } = await world.team.as.author.mutate('updateLinkProfile', {
    id,
    baseEdit,
    settings: profile.settings,
  });
  expect(code).toBeUndefined();
}

async function solve(world: World, mapId = world.pick(world.model.maps).id) {
  const departing = world.pick([{ pack: true }, { wordBits: 8 }, { maxBitRate: null }, { minorFrames: 3 }]);
  const options = { ...(world.random() < 0.5 && departing), timeLimitSeconds: 1 };
  const run = await world.team.as.author.mutate(
    'startSolve',
    { mapId, options, keep: world.random() < 0.3 },
    'id',
  );
  if (run.code) return;
  const { status } = await world.api.scene.finish(run.id);
  expect(status).not.toBe('FAILED');
  if (status === 'UNSOLVED') {
    const { outcome } = await world.team.as.author.get(
      'query ($id: ID!) { solveRun(id: $id) { outcome { remedies { index exclude } } } }',
      run,
    );
    const index = outcome.remedies.find(({ exclude }: Json) => exclude.length === 0)?.index;
    if (index === undefined) return;
    const again = await world.team.as.author.mutate('applyRemedy', { runId: run.id, index }, 'id');
    await world.api.scene.finish(again.id);
  }
}

/** One minor frame at 10 or 20 a second, with most of what the map wants. */
async function importBaseline(world: World) {
  const map = world.pick(world.model.maps);
  const wanted = new Map(
    wantedOn(world.model, map)
      .filter(() => world.random() < 0.95)
      .map((line) => [line.name, line.bits]),
  );
  const [wordBits, rate] = [world.pick([16, 16, 32]), world.pick([10, 20])];
  const lines = [...wanted.set('OLD', 16)].map(([name, bits]) => ({ name, bits }));
  const frame = { wordBits, syncWords: 32 / wordBits, frameIdWord: 2, minorFrameWords: 20, minorFrames: 1 };
  const baseline = {
    ...({ formatVersion: 1, method: 'imported', efficiency: 0, lowerBound: 0, optimal: false } as const),
    ...frame,
    bitRate: 20 * wordBits * rate,
    placements: lines.map((line, at) => ({
      ...line,
      word: 3 + 2 * at,
      bitOffset: 0,
      frame: 0,
      wordInterval: 20,
      frameInterval: 1,
    })),
    parameters: lines.map((line) => ({ ...line, rate: String(rate) })),
  };
  await storeBaseline(world.api.scene.as(world.team.author), { mapId: map.id, map: JsonText.of(baseline) });
}

async function derive(world: World) {
  const version = await world.versionOf(world.pick(world.model.maps).id);
  if (!version) return;
  const { placements } = (await world.frozen(version.id)).layout;
  const [one, other] = [world.pick(placements), world.pick(placements)];
  const swapped = placements.map((each) =>
    each === one ? { ...one, name: other.name } : each === other ? { ...other, name: one.name } : each,
  );
  const [mutation, args] = world.pick<[string, Json]>([
    ['saveEditedVersion', { parentVersionId: version.id, placements: swapped }],
    ['restoreVersion', { id: version.id }],
    ['reissueVersion', { id: version.id }],
    ['putAwayVersion', { id: version.id }],
  ]);
  await world.team.as.author.mutate(mutation, args);
}

async function review(world: World, map = world.pick(world.model.maps)) {
  const { model, team } = world;
  const version = await world.versionOf(map.id);
  if (!version) return;
  const { id } = version;
  await team.as.author.mutate('submitVersion', { id });
  if (world.random() < 0.1)
    return void (await team.as.reviewer.mutate('rejectVersion', { id, reason: 'No' }));
  const frozen = await world.frozen(id);
  const broken = brokenSettings(model, map, frozen);
  const acceptDepartures = world.random() < 0.8 ? broken : broken.slice(1);
  const { can } = await team.as.reviewer.get(
    'query ($id: ID!) { version(id: $id) { can { approve { allowed } } } }',
    { id },
  );
  const { code } = await team.as.reviewer.mutate('approveVersion', { id, acceptDepartures });
  const named = acceptDepartures.length === broken.length;
  expect(code === undefined, `approval: ${code}`).toBe(can.approve.allowed && named);
  if (code) return;
  expect(covers(model, map, frozen)).toBe(true);
  const settings = settingsOf(model, map);
  map.approved = { id, accepted: Object.fromEntries(broken.map((name) => [name, settings[name]])) };
}

/** Without this, few missions would ever be ready. */
async function solveAndReview(world: World) {
  const map = world.pick(world.model.maps);
  await solve(world, map.id);
  await review(world, map);
}

async function pickVehicle(world: World) {
  const { model, api, team } = world;
  world.vehicle ??= { id: await vehicleFor(api.scene, team.author, model.id), entries: new Map() };
  const vehicle = model.catalogue ? undefined : world.vehicle;
  const { code } = await team.as.author.mutate('setMissionVehicle', {
    missionId: model.id,
    vehicleId: vehicle?.id ?? null,
  });
  expect(code).toBeUndefined();
  model.catalogue = vehicle?.entries;
}

/** Mostly a new calibration of a name that is asked for. */
async function changeCatalogue(world: World) {
  const { model, api, team } = world;
  if (!world.vehicle) await pickVehicle(world);
  const { id: vehicleId, entries } = world.vehicle!;
  const name = world.pick(model.requests.flatMap(({ accepted }) => accepted ?? []))?.name ?? 'A';
  if (entries.has(name) && world.random() < 0.4) {
    const { editNumber: baseEdit } = await api.scene.database.vehicle.findUniqueOrThrow({
      where: { id: vehicleId },
    });
    await team.as.author.mutate('removeCatalogueEntry', { vehicleId, name, baseEdit });
    return void entries.delete(name);
  }
  const entry = { name, bits: world.line(name).bits, scale: world.pick(['0.5', '0.5', '2']) };
  await putEntry(api.scene, team.author, vehicleId, entry);
  entries.set(name, { ...entry, rate: '0' });
}

async function copy(world: World) {
  const { model, team } = world;
  const made = await team.as.author.mutate(
    'copyMission',
    { id: model.id, name: 'Next' },
    'id requests { nodes { id } } planning { maps { id } }',
  );
  await team.as.author.mutate('archiveMission', { id: model.id });
  const live = model.requests.filter(({ withdrawn }) => !withdrawn);
  const ids = new Map(live.map(({ id }, at) => [id, made.requests.nodes[at].id as string]));
  const copied = <T extends { requestId: string }>(all: T[]) =>
    all.flatMap((each) => (ids.has(each.requestId) ? { ...each, requestId: ids.get(each.requestId)! } : []));
  world.model = {
    id: made.id,
    settings: model.settings,
    profile: model.profile,
    catalogue: model.catalogue,
    requests: live.map((each) => ({ ...each, id: ids.get(each.id)! })),
    decisions: copied(model.decisions).map((each) => ({
      ...each,
      mapId: made.planning.maps[model.maps.findIndex(({ id }) => id === each.mapId)]?.id,
    })),
    overrules: copied(model.overrules),
    maps: model.maps.map(({ settings, profile, requestIds, carriesSafety }, at) => ({
      carriesSafety,
      id: made.planning.maps[at].id,
      settings,
      profile,
      requestIds: requestIds && requestIds.flatMap((id) => ids.get(id) ?? []),
    })),
  };
}

const WEIGHTS: [(world: World) => Promise<void>, number][] = [
  [request, 2],
  [revise, 3],
  [withdraw, 2],
  [decide, 2],
  [prioritise, 1],
  [decideForMap, 1],
  [fit, 2],
  [split, 2],
  [undoAll, 1],
  [changeMission, 2],
  [changeMap, 3],
  [pickProfile, 1],
  [changeProfile, 3],
  [solve, 1],
  [importBaseline, 2],
  [derive, 2],
  [review, 4],
  [solveAndReview, 9],
  [pickVehicle, 1],
  [changeCatalogue, 3],
  [copy, 1],
];

export const STEPS = WEIGHTS.flatMap(([step, weight]) => Array<typeof step>(weight).fill(step));
export const FIRST_STEP = request;
