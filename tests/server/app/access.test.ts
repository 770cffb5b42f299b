import { buildSchema, isInputObjectType, type GraphQLField, type GraphQLSchema } from 'graphql';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildApiSchema } from '../../../server/app/schema.ts';
import { setSelfApprovalWaiver } from '../../../server/features/accounts/site.ts';
import { createApiToken } from '../../../server/features/accounts/tokens.ts';
import { addComment } from '../../../server/features/comments/service.ts';
import { loadVersionForExport } from '../../../server/features/exports/version-export.ts';
import { excludeLine } from '../../../server/features/merging/service.ts';
import { updateMission } from '../../../server/features/missions/service.ts';
import { createProfile } from '../../../server/features/profiles/service.ts';
import { storeCheck } from '../../../server/features/recordings/service.ts';
import { recordProgress } from '../../../server/features/solves/run-results.ts';
import { guardSchema } from '../../../server/ground/graphql/guard.ts';
import { useApi, type Caller, type Json } from '../../support/api.ts';
import { crawl, objectTypes, operationOn, typesIn } from '../../support/crawl.ts';
import { line } from '../../support/scenario.ts';
import { vehicleFor } from '../../support/vehicles.ts';

const api = useApi();
let schema: GraphQLSchema;
let world: Awaited<ReturnType<typeof buildWorld>>;

/** Every word that the outsider must never see has SECRET in it. The two customers share a mission and a name. */
async function buildWorld() {
  const { scene } = api;
  const [admin, engineer, spare] = [
    await scene.admin(),
    await scene.engineer(),
    await scene.engineer('Spare'),
  ];
  const [owner, outsider] = [await scene.customer('SECRET customer'), await scene.customer('Outsider')];
  const shared = await scene.mission(engineer, [owner, outsider]);
  const hidden = await scene.mission(engineer, [owner], { name: 'SECRET mission' });
  const secretLines = [
    line('SECRET_VIB', 40, 16, { group: 'SECRET group' }),
    line('SECRET_SPARE', 1),
    line('MACH', 20, 16, { description: 'SECRET words', units: 'SECRET units' }),
  ];
  const request = await scene.accepted(engineer, owner, shared.id, secretLines, 'SECRET title');
  const own = await scene.accepted(engineer, outsider, shared.id, [line('MACH', 5), line('OWN,NAME;', 10)]);
  await excludeLine(scene.as(engineer), { requestId: request.id, name: 'SECRET_SPARE' }, 'SECRET reason');
  const version = await scene.solved(engineer, shared.mapId, { note: 'SECRET note' });
  await scene.approved(engineer, admin, version.id);
  const checked = { fileHash: '0', fileBytes: 1, passed: true, faultCount: 0, minorFrames: 1, report: '{}' };
  await storeCheck(scene.as(engineer), version.id, 'SECRET.ch10', checked);
  const run = await scene.run(engineer, shared.mapId, { keep: true });
  await recordProgress(scene.database, run.id, { lowerBound: 1 });
  await scene.run(engineer, shared.mapId, { options: { maxBitRate: 100 } });
  const proposal = await scene.proposed(engineer, 'FIT', shared.mapId, { options: { maxBitRate: 1600 } });
  await scene.proposed(engineer, 'FIT', shared.mapId, { options: { maxBitRate: 100 }, protect: ['MACH'] });
  await scene.proposed(engineer, 'SPLIT', shared.mapId, { options: { maxBitRate: 800 } });
  await scene.run(engineer, shared.mapId, { options: { bitRateStep: 7001 }, trial: true });
  const comment = await addComment(scene.as(owner), {
    requestId: request.id,
    parameter: 'MACH',
    body: 'SECRET comment',
  });
  await addComment(scene.as(engineer), { versionId: version.id, parameter: 'MACH', body: 'SECRET remark' });
  await addComment(scene.as(outsider), { requestId: own.id, body: 'Our own comment' });
  await scene.accepted(engineer, owner, hidden.id, [line('SECRET_A', 1, 8), line('secret.a', 1)]);
  await setSelfApprovalWaiver(scene.as(admin), true, 'SECRET waiver');
  const { token } = await createApiToken(scene.as(owner), {
    name: 'SECRET token',
    readOnly: true,
    expiresInDays: 1,
  });
  const decision = await scene.database.mergeDecision.findFirstOrThrow();
  const profile = await createProfile(scene.as(engineer), { name: 'SECRET encoder', settings: {} });
  await updateMission(scene.as(engineer), shared.id, 1, { profileId: profile.id });
  const restricted = { name: 'SECRET_GAUGE', bits: 8, restrictedTo: [owner.customerId!] };
  await vehicleFor(scene, engineer, shared.id, [
    restricted,
    { name: 'PITCH', bits: 8, restrictedTo: [owner.customerId!, outsider.customerId!] },
  ]);
  const ids = {
    vehicle: await vehicleFor(scene, engineer, hidden.id, [{ name: 'SECRET_A', bits: 8 }], 'SECRET vehicle'),
    profile: profile.id,
    mission: hidden.id,
    customer: owner.customerId!,
    request: request.id,
    map: shared.mapId,
    version: version.id,
    run: run.id,
    proposal: proposal.id,
    decision: decision.id,
    token: token.id,
    comment: comment.id,
    user: spare.id,
  };
  return { admin, engineer, owner, outsider, shared, own, ids };
}

type Ids = typeof world.ids;
type Audience = 'anyone' | 'signed in' | 'staff' | 'admin';
type Row = [Audience, ((ids: Ids) => object)?];

const byId =
  (kind: keyof Ids, rest = {}) =>
  (ids: Ids) => ({ id: ids[kind], ...rest });
const pair = (ids: Ids) => ({ missionId: ids.mission, customerId: ids.customer });
const aLine =
  (rest = {}) =>
  (ids: Ids) => ({ requestId: ids.request, name: 'MACH', reason: 'Why', ...rest });

/** Who may use each root field, stated apart from the policy. The arguments point at the owner's data. */
const ACCESS: Record<string, Row> = {
  viewer: ['anyone'],
  apiTokens: ['signed in'],
  inbox: ['signed in'],
  changes: ['signed in'],
  missions: ['signed in'],
  mission: ['signed in', byId('mission')],
  request: ['signed in', byId('request')],
  search: ['signed in', () => ({ text: 'e' })],
  parameterHistory: ['signed in', () => ({ name: 'MACH' })],
  vehicles: ['signed in'],
  vehicle: ['signed in', byId('vehicle')],
  createApiToken: ['signed in', () => ({ name: 'New', readOnly: true, expiresInDays: 1 })],
  revokeApiToken: ['signed in', byId('token')],
  createRequest: ['signed in', (ids) => ({ ...pair(ids), title: 'New' })],
  copyRequest: ['signed in', (ids) => ({ id: ids.request, missionId: world.shared.id })],
  saveRequest: ['signed in', byId('request', { baseEdit: 0, title: 'Taken over' })],
  submitRequest: ['signed in', byId('request', { baseEdit: 0 })],
  addComment: ['signed in', (ids) => ({ requestId: ids.request, body: 'Hello' })],
  resolveComment: ['signed in', byId('comment')],
  markNewsRead: ['signed in', () => ({ ids: [] })],
  setMailChoice: ['signed in', () => ({ choice: 'NONE' })],
  site: ['staff'],
  customers: ['staff'],
  auditLog: ['staff'],
  auditActions: ['staff'],
  map: ['staff', byId('map')],
  version: ['staff', byId('version')],
  solveRun: ['staff', byId('run')],
  solveRunChanged: ['staff', byId('run')],
  compareVersions: ['staff', (ids) => ({ beforeId: ids.version, afterId: ids.version })],
  linkProfiles: ['staff'],
  createLinkProfile: ['staff', () => ({ name: 'New', settings: {} })],
  updateLinkProfile: ['staff', byId('profile', { baseEdit: 1 })],
  deleteLinkProfile: ['staff', byId('profile')],
  createVehicle: ['staff', () => ({ name: 'New' })],
  renameVehicle: ['staff', byId('vehicle', { name: 'Renamed' })],
  saveCatalogueEntry: ['staff', (ids) => ({ vehicleId: ids.vehicle, entry: { name: 'NEW', bits: 8 } })],
  removeCatalogueEntry: ['staff', (ids) => ({ vehicleId: ids.vehicle, name: 'NEW', baseEdit: 0 })],
  addToCatalogue: ['staff', (ids) => ({ missionId: ids.mission })],
  setMissionVehicle: ['staff', (ids) => ({ missionId: ids.mission, vehicleId: ids.vehicle })],
  createMission: ['staff', () => ({ name: 'New' })],
  createMissionFromLists: ['staff', () => ({ name: 'New', lists: [] })],
  updateMission: ['staff', byId('mission', { baseEdit: 1 })],
  setMissionDates: ['staff', byId('mission', { flightDate: '2031-05-01' })],
  copyMission: ['staff', byId('mission', { name: 'Copy' })],
  inviteCustomer: ['staff', pair],
  removeCustomer: ['staff', pair],
  closeMission: ['staff', byId('mission')],
  reopenMission: ['staff', byId('mission')],
  archiveMission: ['staff', byId('mission')],
  unarchiveMission: ['staff', byId('mission')],
  acceptRequest: ['staff', byId('request', { revision: 1 })],
  returnRequest: ['staff', byId('request', { revision: 1, reason: 'Why' })],
  excludeLine: ['staff', aLine()],
  changeLineRate: ['staff', aLine({ rate: '1' })],
  decideLines: ['staff', (ids) => ({ missionId: ids.mission, lines: [], kind: 'EXCLUDE', reason: 'Why' })],
  undoDecisions: ['staff', (ids) => ({ missionId: ids.mission, ids: [] })],
  settleConflicts: ['staff', (ids) => ({ missionId: ids.mission, settlements: [] })],
  undoDecision: ['staff', byId('decision')],
  createMap: ['staff', (ids) => ({ missionId: ids.mission, name: 'New' })],
  updateMap: ['staff', byId('map', { baseEdit: 1 })],
  startSolve: ['staff', (ids) => ({ mapId: ids.map })],
  proposal: ['staff', byId('proposal')],
  startFit: ['staff', (ids) => ({ mapId: ids.map })],
  startSplit: ['staff', (ids) => ({ mapId: ids.map })],
  applyProposal: ['staff', byId('proposal')],
  undoProposal: ['staff', byId('proposal')],
  cancelSolve: ['staff', byId('run')],
  applyRemedy: ['staff', (ids) => ({ runId: ids.run, index: 0 })],
  saveEditedVersion: ['staff', (ids) => ({ parentVersionId: ids.version, placements: [] })],
  restoreVersion: ['staff', byId('version')],
  reissueVersion: ['staff', byId('version')],
  putAwayVersion: ['staff', byId('version')],
  submitVersion: ['staff', byId('version')],
  withdrawVersion: ['staff', byId('version')],
  approveVersion: ['staff', byId('version')],
  rejectVersion: ['staff', byId('version', { reason: 'Why' })],
  withdrawRequest: ['signed in', byId('request')],
  users: ['admin'],
  inviteUser: ['admin', () => ({ name: 'New', email: 'new@test.example', role: 'ENGINEER' })],
  updateUser: ['admin', byId('user')],
  createPasswordLink: ['admin', (ids) => ({ userId: ids.user })],
  forgetIdentity: ['admin', (ids) => ({ userId: ids.user })],
  deactivateUser: ['admin', byId('user')],
  reactivateUser: ['admin', byId('user')],
  createCustomer: ['admin', () => ({ name: 'New' })],
  renameCustomer: ['admin', byId('customer', { name: 'Renamed' })],
  setPasswordsOff: ['admin', () => ({ off: false })],
  setSelfApprovalWaiver: ['admin', () => ({ waived: false })],
};

const ADMITS: Record<Audience, string[]> = {
  anyone: ['owner', 'engineer', 'admin'],
  'signed in': ['owner', 'engineer', 'admin'],
  staff: ['engineer', 'admin'],
  admin: ['admin'],
};

interface RootField {
  kind: string;
  field: GraphQLField<unknown, unknown>;
}

function rootFields(): RootField[] {
  return [schema.getQueryType()!, schema.getMutationType()!, schema.getSubscriptionType()!].flatMap((type) =>
    Object.values(type.getFields()).map((field) => ({ kind: type.name.toLowerCase(), field })),
  );
}

function argsOf(name: string, ids = world.ids) {
  return { ...ACCESS[name]![1]?.(ids) };
}

async function ask(caller: Caller, { kind, field }: RootField, ids = world.ids): Promise<Json> {
  const args = argsOf(field.name, ids);
  const selection = kind === 'mutation' ? '{ __typename ... on Refusal { message } }' : '{ __typename }';
  const operation = operationOn(kind, field, args, selection);
  if (kind !== 'subscription') return caller.send(operation, args);
  const seen = caller.subscribe(operation, args);
  await expect.poll(() => seen.events.length + seen.errors.length, { interval: 10 }).toBeGreaterThan(0);
  return { data: seen.events[0], errors: seen.errors.length > 0 ? seen.errors : undefined };
}

async function codeOf(caller: Caller, root: RootField) {
  return (await ask(caller, root)).errors?.[0].extensions.code;
}

const auditSize = () => api.scene.database.auditEntry.count();

beforeAll(async () => {
  schema = await buildApiSchema();
  world = await buildWorld();
});

describe('the schema', () => {
  test('has no root field that the access table lacks', () => {
    expect(
      rootFields()
        .map(({ field }) => field.name)
        .sort(),
    ).toEqual(Object.keys(ACCESS).sort());
  });

  test('cannot be built with a root field that declares no permission', () => {
    expect(() => guardSchema(buildSchema('type Query { open: Int }'))).toThrow('open declares no permission');
  });

  test('documents every field and argument', () => {
    const inputs = Object.values(schema.getTypeMap()).filter(isInputObjectType);
    const fields = [
      ...rootFields().map(({ field }) => field),
      ...objectTypes(schema).flatMap((type) => Object.values(type.getFields())),
    ];
    const parts = [
      ...objectTypes(schema),
      ...fields,
      ...fields.flatMap(({ args }) => args),
      ...inputs.flatMap((type) => Object.values(type.getFields())),
    ];
    expect(parts.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
  });
});

describe('following every nested field', () => {
  async function crawlAll(user: typeof world.admin, depth: number, more: [string, object][]) {
    const queries = Object.keys(schema.getQueryType()!.getFields()).map((name): [string, object] => [
      name,
      argsOf(name),
    ]);
    const answers = [];
    for (const [name, args] of [...queries, ...more])
      answers.push(await crawl(schema, api.scene.as(user), name, args, depth));
    return answers;
  }

  test('gives an admin every type without an error, secrets included', async () => {
    await api.as(world.admin);
    const missions = [world.shared.id, world.ids.mission].map((id): [string, object] => ['mission', { id }]);
    const answers = await crawlAll(world.admin, 3, missions);
    for (const [name, args] of missions)
      answers.push(await crawl(schema, api.scene.as(world.admin), name, args, 6));
    expect(answers.flatMap(({ errors = [] }) => errors)).toEqual([]);
    expect(JSON.stringify(answers)).toContain('SECRET comment');
    const reached = typesIn(answers);
    const onlyElsewhere =
      /^(Invalid|StaleEdit|NotAllowed|Fault|AcceptedDeparture|Meaning(Part|Change)|ValueChange|MarkedNews|NewApiToken|PasswordLink|Change$)/;
    const missed = objectTypes(schema).filter(({ name }) => !reached.has(name) && !onlyElsewhere.test(name));
    expect(missed.map(({ name }) => name)).toEqual([]);
  });

  test("gives a customer nothing of another's, and no type of the staff's", async () => {
    const answers = await crawlAll(world.outsider, 6, [['request', { id: world.own.id }]]);
    const text = JSON.stringify(answers);
    expect(text).toContain('Our own comment');
    expect(text).toContain('"placements"');
    expect(text).not.toMatch(/secret/i);
    for (const id of [world.ids.request, world.ids.customer, world.owner.id]) expect(text).not.toContain(id);
    const staffTypes = [
      'CatalogueChange',
      'MissionPlanning',
      'Map',
      'MapVersion',
      'RecordingCheck',
      'SolveRun',
      'Merge',
      'User',
      'AuditEntry',
    ];
    expect(staffTypes.filter((name) => typesIn(answers).has(name))).toEqual([]);
  });

  test('exports to a customer only their own part of the approved version', async () => {
    const context = api.scene.as(world.outsider);
    const exported = await loadVersionForExport(context, world.ids.version);
    expect(exported.map.parse().parameters).toMatchObject([
      { name: 'MACH', rate: '5' },
      { name: 'OWN,NAME;' },
    ]);
    expect(JSON.stringify(exported)).not.toMatch(/secret/i);
    const draft = await api.scene.database.mapVersion.findFirstOrThrow({ where: { state: 'DRAFT' } });
    await expect(loadVersionForExport(context, draft.id)).rejects.toThrow('There is no such version.');
  });
});

describe('every root field', () => {
  test('tells a stranger, and a bad token, UNAUTHENTICATED', async () => {
    for (const root of rootFields()) {
      const expected = ACCESS[root.field.name]![0] === 'anyone' ? undefined : 'UNAUTHENTICATED';
      for (const caller of [api.stranger, api.withToken('cmt_wrong')]) {
        expect(await codeOf(caller, root), root.field.name).toBe(expected);
      }
    }
  });

  test('tells the wrong role FORBIDDEN, and changes nothing', async () => {
    const callers = { owner: await api.as(world.owner), engineer: await api.as(world.engineer) };
    const before = await auditSize();
    for (const root of rootFields()) {
      for (const [role, caller] of Object.entries(callers)) {
        if (ADMITS[ACCESS[root.field.name]![0]].includes(role)) continue;
        expect(await codeOf(caller, root), `${root.field.name} for ${role}`).toBe('FORBIDDEN');
      }
    }
    expect(await auditSize()).toBe(before);
  });

  test('lets a read-only token read, and never write', async () => {
    const caller = await api.as(world.admin, { readOnly: true });
    for (const root of rootFields()) {
      expect(await codeOf(caller, root), root.field.name).toBe(
        root.kind === 'mutation' ? 'FORBIDDEN' : undefined,
      );
    }
  });

  test("answers for another customer's data exactly as for data that does not exist", async () => {
    const caller = await api.as(world.outsider);
    const missing = Object.fromEntries(Object.keys(world.ids).map((kind) => [kind, 'no-such-id'])) as Ids;
    const visible = ({ data, errors }: Json) => [data, errors?.[0].message, errors?.[0].extensions.code];
    const before = await auditSize();
    for (const root of rootFields()) {
      const answer = await ask(caller, root);
      expect(visible(answer), root.field.name).toEqual(visible(await ask(caller, root, missing)));
    }
    const forOwner = { missionId: world.shared.id, customerId: world.ids.customer, title: 'Forged' };
    await expect(caller.mutate('createRequest', forOwner)).rejects.toThrow('NOT_FOUND');
    await expect(caller.mutate('addComment', { versionId: world.ids.version, body: 'Hi' })).rejects.toThrow(
      'FORBIDDEN',
    );
    expect(await auditSize()).toBe(before);
  });

  test('refuses a NUL or half a character in any text argument, without a fault', async () => {
    const caller = await api.signedIn(world.admin);
    for (const { kind, field } of rootFields().filter((root) => root.kind !== 'subscription')) {
      for (const { name } of field.args.filter(({ type }) => /^(String|ID)!?$/.test(String(type)))) {
        const args = { ...argsOf(field.name), [name]: name.length % 2 ? 'a\0b' : 'a\ud800b' };
        const selection = kind === 'mutation' ? '{ ... on Refusal { message } }' : '{ __typename }';
        const answer = await caller.send(operationOn(kind, field, args, selection), args);
        expect(JSON.stringify(answer), `${field.name}(${name})`).toContain(`The text in ${name} has a NUL`);
      }
    }
  });

  // Last, because these calls really change things.
  test('admits each role that it is meant for', async () => {
    for (const role of ['owner', 'engineer', 'admin'] as const) {
      const caller = await api.signedIn(world[role]);
      const roots = Object.keys(ACCESS).map((name) => rootFields().find(({ field }) => field.name === name)!);
      for (const root of roots.filter(({ field }) => ADMITS[ACCESS[field.name]![0]].includes(role))) {
        // The token is the owner's alone, and the engineer has undone the decision before the admin can.
        const gone = { revokeApiToken: role !== 'owner', undoDecision: role === 'admin' }[root.field.name];
        expect(await codeOf(caller, root), `${root.field.name} for ${role}`).toBe(
          gone ? 'NOT_FOUND' : undefined,
        );
      }
    }
  });
});
