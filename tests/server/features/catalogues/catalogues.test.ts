import { describe, expect, test } from 'vitest';
import { useApi, type Caller, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';
import { putEntry, vehicleFor } from '../../../support/vehicles.ts';

const api = useApi();
const NZ = {
  name: 'NZ',
  bits: 12,
  units: 'g',
  description: 'Normal load',
  type: 'signed',
  scale: '0.125',
  maxRate: '100',
};
const OIL = { name: 'OIL_TEMP', bits: 10, description: 'Left engine oil' };

async function setUp(entries: Json[] = [NZ, OIL]) {
  const team = await api.team();
  const vehicleId = await vehicleFor(api.scene, team.author, team.missionId, entries);
  const merge = async (id = team.missionId) =>
    (
      await team.as.author.get(
        `query ($id: ID!) { mission(id: $id) { planning { merge { parameters
          conflicts { nodes { id kind choices { value } sources { customer { name } } } }
          uncatalogued { nodes { name nearest } } } } } }`,
        { id },
      )
    ).planning.merge;
  const settle = async (at: number) => {
    const [{ id, choices }] = (await merge()).conflicts.nodes;
    await team.as.author.mutate('settleConflicts', {
      missionId: team.missionId,
      settlements: [{ conflictId: id, choice: choices[at].value }],
    });
  };
  const fly = async () =>
    api.scene.approved(team.author, team.reviewer, (await api.scene.solved(team.author, team.mapId)).id);
  return {
    ...team,
    vehicleId,
    merge,
    settle,
    fly,
    put: (entry: Json) => putEntry(api.scene, team.author, vehicleId, entry),
  };
}

const request = (caller: Caller, id: string, fields: string) =>
  caller.get(`query ($id: ID!) { request(id: $id) { ${fields} } }`, { id });
const vehicle = (caller: Caller, id: string, fields: string) =>
  caller.get(`query ($id: ID!) { vehicle(id: $id) { ${fields} } }`, { id });
const file = (caller: Caller, path: string, body?: string) =>
  fetch(`${api.app.url}/files/${path}`, { method: body ? 'POST' : 'GET', headers: caller.headers, body });

test('a customer gives names and rates, and the engineer adds the name that is new', async () => {
  const { as, author, flutter, missionId, merge } = await setUp();
  const { parameters: lines } = await (
    await file(as.flutter, 'list/read?sizes=optional', 'name,rate\nNZ,50\nOIL_TMP,1\n')
  ).json();
  const { id } = await api.scene.draft(flutter, missionId, lines);
  expect(
    await request(as.flutter, id, 'filledLines problems { row field } warnings { row message }'),
  ).toMatchObject({
    filledLines: [{ name: 'NZ', bits: '12', units: 'g', scale: '0.125' }, { name: 'OIL_TMP' }],
    problems: [{ row: 2, field: 'bits' }],
    warnings: [{ row: 2, message: "This name is not in the vehicle's catalogue. The nearest: OIL_TEMP." }],
  });
  const sized = [lines[0], line('OIL_TMP', 1, 8, { units: 'K' })];
  await api.scene.accept(author, (await api.scene.revise(flutter, id, sized)).id);
  expect(await merge()).toMatchObject({
    parameters: [
      { name: 'NZ', rate: '50', bits: 12, type: 'signed', description: 'Normal load' },
      { bits: 8 },
    ],
    uncatalogued: { nodes: [{ name: 'OIL_TMP', nearest: ['OIL_TEMP'] }] },
  });

  const save = async (next: Json[]) =>
    as.flutter.mutate(
      'saveRequest',
      { id, baseEdit: (await request(as.flutter, id, 'editNumber')).editNumber, lines: next },
      'hasUnsubmittedEdit',
    );
  expect([await save([lines[0]]), await save(sized)]).toEqual([
    { hasUnsubmittedEdit: true },
    { hasUnsubmittedEdit: false },
  ]);

  await as.author.mutate('addToCatalogue', { missionId, names: ['OIL_TMP'] });
  expect((await merge()).uncatalogued.nodes).toEqual([]);
  expect(
    await request(as.flutter, id, 'warnings { row } catalogue { lookUp(names: ["OIL_TMP"]) { bits units } }'),
  ).toEqual({
    warnings: [],
    catalogue: { lookUp: [{ bits: 8, units: 'K' }] },
  });
  expect(await as.author.mutate('addToCatalogue', { missionId, names: ['NZ'] })).toMatchObject({
    code: 'INVALID_INPUT',
  });
});

test('search ranks names before descriptions, takes wildcards as text, and pages', async () => {
  const names = ['BOIL', 'oil', 'OIL-P', 'A%B'];
  const { as, vehicleId } = await setUp([
    OIL,
    { ...NZ, description: 'By the oil tank' },
    ...names.map((name) => ({ name, bits: 8 })),
  ]);
  const search = async (text: string) => {
    const found = [];
    for (let after = 'null'; ;) {
      const { nodes, nextCursor } = (
        await vehicle(
          as.flutter,
          vehicleId,
          `catalogue { entries(search: "${text}", first: 2, after: ${after}) { nodes { name } nextCursor } }`,
        )
      ).catalogue.entries;
      found.push(...nodes.map(({ name }: Json) => name));
      if (!nextCursor) return found;
      after = `"${nextCursor}"`;
    }
  };
  expect(await search('Oil')).toEqual(['oil', 'OIL-P', 'OIL_TEMP', 'BOIL', 'NZ']);
  expect([await search('oil left'), await search('oiltemp'), await search('%')]).toEqual([
    ['OIL_TEMP'],
    ['OIL_TEMP'],
    ['A%B'],
  ]);
  expect(await search('')).toHaveLength(6);
});

test('a new calibration is a finding that a reissue mends, except in an archived mission', async () => {
  const { as, author, flutter, missionId, put, fly } = await setUp();
  await api.scene.accepted(author, flutter, missionId, [{ name: 'NZ', rate: '10' }]);
  const version = await fly();
  const seen = (id: string) =>
    as.author.get(
      'query ($id: ID!) { version(id: $id) { layout parameters fitness { ready findings { code mend } } } }',
      { id },
    );
  await as.author.mutate('archiveMission', { id: missionId });
  await put({ ...NZ, scale: '0.25' });
  expect((await seen(version.id)).fitness.ready).toBe(true);
  await as.author.mutate('unarchiveMission', { id: missionId });
  const stale = await seen(version.id);
  expect(stale.fitness).toEqual({ ready: false, findings: [{ code: 'meaning', mend: 'REISSUE' }] });
  const reissued = await seen((await as.author.mutate('reissueVersion', { id: version.id }, 'id')).id);
  expect(reissued).toMatchObject({
    parameters: [{ scale: '0.25' }],
    layout: { placements: stale.layout.placements },
  });
  await put(NZ);
  expect((await seen(version.id)).fitness.ready).toBe(true);
});

test('a customer hears that a line was slowed to the highest useful rate', async () => {
  const { as, author, flutter, missionId, settle } = await setUp();
  const { id } = await api.scene.accepted(author, flutter, missionId, [{ name: 'NZ', rate: '400' }]);
  await settle(1);
  expect(JSON.stringify(await request(as.flutter, id, 'timeline { nodes { message } }'))).toContain(
    'Slowed NZ to 100 Hz',
  );
  expect(
    (await as.flutter.get('query ($id: ID) { inbox(about: $id) { nodes { message } } }', { id })).nodes,
  ).toContainEqual({ message: '1 line of Measurements was slowed.' });
});

test('a copy keeps the vehicle and what was settled against its catalogue', async () => {
  const { as, author, flutter, missionId, merge, settle } = await setUp();
  await api.scene.accepted(author, flutter, missionId, [line('NZ', 10, 12, { units: 'm/s2' })]);
  expect((await merge()).conflicts.nodes).toMatchObject([
    { kind: 'UNITS', sources: [{ customer: { name: 'Flutter' } }] },
  ]);
  await settle(1);
  const copy = await as.author.mutate('copyMission', { id: missionId, name: 'Next' }, 'id');
  expect(await merge(copy.id)).toMatchObject({
    conflicts: { nodes: [] },
    parameters: [{ units: 'g', scale: '0.125' }],
  });
});

test('an acceptance and a calibration at once leave the merge with the new calibration', async () => {
  const { author, flutter, missionId, merge, put } = await setUp();
  for (const scale of ['1', '2', '3']) {
    const { id } = await api.scene.submitted(flutter, missionId, [{ name: 'NZ', rate: scale }]);
    await Promise.all([put({ ...NZ, scale }), api.scene.accept(author, id)]);
    expect((await merge()).parameters).toMatchObject([{ scale, rate: scale }]);
  }
});

test('an import is previewed, refused when stale or faulty, and kept in the history', async () => {
  const { as, author, flutter, missionId, vehicleId, put } = await setUp();
  await api.scene.accepted(author, flutter, missionId, [{ name: 'NZ', rate: '10' }]);
  const path = `vehicles/${vehicleId}/catalogue`;
  const list = 'name,bits,scale\nNZ,12,0.5\nNEW,8,\n';
  const preview = await (await file(as.author, `${path}/preview?removeMissing=true`, list)).json();
  expect(preview).toMatchObject({
    baseEdit: 2,
    added: 1,
    changed: 1,
    removed: 1,
    missions: [{ id: missionId, count: 1 }],
  });
  await put({ ...OIL, units: 'K' });
  const take = (baseEdit: number, text = list) =>
    file(as.author, `${path}?removeMissing=true&note=Recal&baseEdit=${baseEdit}`, text);
  expect(await (await take(2)).text()).toContain('Author changed the catalogue after you looked at it');
  expect(await (await take(3, `${list}BAD,many,\n`)).text()).toContain('Row 4 (BAD)');
  expect(await (await take(3)).json()).toEqual({ editNumber: 4, added: 1, changed: 1, removed: 1 });
  expect(await (await file(as.author, `${path}/csv`)).text()).toMatch(
    /NEW,8,,.*\r\nNZ,12,100,g,Normal load,signed,0.5,/,
  );
  const { history } = await vehicle(
    as.author,
    vehicleId,
    'history(search: "nz") { nodes { number note entries { nodes { details } } } }',
  );
  expect(history.nodes).toMatchObject([
    {
      number: 4,
      note: 'Recal',
      entries: { nodes: [{ details: ['conversion from “scale 0.125” to “scale 0.5”'] }] },
    },
    { number: 1 },
  ]);
});

test('an edit is refused only if its own entry has changed, or cannot be so', async () => {
  const { as, vehicleId, put } = await setUp();
  const save = (entry: Json, baseEdit?: number) =>
    as.author.mutate('saveCatalogueEntry', { vehicleId, entry, baseEdit }, 'editNumber');
  await put({ ...OIL, bits: 8 });
  expect(await save({ ...NZ, units: 'G', table: null }, 2)).toEqual({ editNumber: 4 });
  expect(await save(OIL, 2)).toMatchObject({ code: 'STALE_EDIT' });
  expect(
    await as.author.mutate('removeCatalogueEntry', { vehicleId, name: 'NZ', baseEdit: 3 }),
  ).toMatchObject({ code: 'STALE_EDIT' });
  expect((await save(OIL)).message).toBe('The catalogue already has "OIL_TEMP".');
  expect((await save({ ...NZ, type: 'float' }, 4)).message).toBe('A float has 32 or 64 bits, not 12.');
  expect((await save({ name: ' ', bits: 8 })).message).toBe('The name is missing.');
});

describe('a restricted entry', () => {
  const SECRET = {
    name: 'OIL_TEMP_2',
    bits: 13,
    units: 'Zz',
    description: 'Hush',
    scale: '0.777',
    maxRate: '1',
  };
  const SEEN = `filledLines problems { message } warnings { message } standing timeline { totalCount }
    mission { vehicle { editNumber history { totalCount } catalogue { entryCount } } }
    catalogue { entryCount stamp entries(search: "oil") { totalCount nodes { name restrictedTo { name } } }
      lookUp(names: ["OIL_TEMP_2"]) { name } nearest(names: ["OIL_TEMP_3"]) { nearest } }`;

  async function outsiderSees(exists: boolean) {
    const { as, author, flutter, loads, missionId, put, merge, settle, fly, mapId } = await setUp();
    if (exists) await put({ ...SECRET, restrictedTo: [flutter.customerId] });
    const { id } = await api.scene.draft(loads, missionId, [{ name: SECRET.name, rate: '10' }]);
    const seen = [await request(as.loads, id, SEEN)];
    await api.scene.accept(author, (await api.scene.revise(loads, id, [line(SECRET.name, 10, 16)])).id);
    seen.push(await request(as.loads, id, SEEN));
    expect((await merge()).conflicts.nodes.map(({ kind }: Json) => kind)).toEqual(
      exists ? ['RESTRICTED'] : [],
    );
    if (exists) await settle(0);
    seen.push(
      (await as.loads.get('query ($id: ID) { inbox(about: $id) { nodes { kind message } } }', { id })).nodes,
    );
    const version = await fly();
    seen.push(
      await request(as.loads, id, SEEN),
      await (await file(as.loads, `versions/${version.id}/own/csv`)).text(),
    );
    return JSON.stringify(seen).replaceAll(mapId, 'map');
  }

  test('is to any other customer as one that is absent, from the draft to the export', async () => {
    expect(await outsiderSees(true)).toBe(await outsiderSees(false));
  });

  test('keeps its restriction through an edit that does not speak of it', async () => {
    const { as, flutter, vehicleId, put } = await setUp([]);
    await put({ ...SECRET, restrictedTo: [flutter.customerId] });
    await put({ ...SECRET, scale: '2' });
    const count = async (caller: Caller) =>
      (await vehicle(caller, vehicleId, 'catalogue { entryCount }')).catalogue.entryCount;
    expect([await count(as.flutter), await count(as.loads)]).toEqual([1, 0]);
    const named = async (caller: Caller) =>
      (await vehicle(caller, vehicleId, 'catalogue { entries { nodes { restrictedTo { name } } } }'))
        .catalogue.entries.nodes[0].restrictedTo;
    expect([await named(as.author), await named(as.flutter)]).toEqual([[{ name: 'Flutter' }], null]);
  });

  test('is not quoted from a version that froze it', async () => {
    const { as, author, flutter, loads, missionId, put, settle, fly } = await setUp([SECRET]);
    await api.scene.accepted(author, flutter, missionId, [{ name: SECRET.name, rate: '1' }]);
    const { id } = await api.scene.accepted(author, loads, missionId, [line(SECRET.name, 1, 13)]);
    const version = await fly();
    await put({ ...SECRET, restrictedTo: [flutter.customerId] });
    await settle(0);
    const own = async (caller: Caller) => (await file(caller, `versions/${version.id}/own/csv`)).text();
    expect(await own(as.flutter)).toContain('0.777');
    expect(await own(as.loads)).toContain('as asked');
    expect(await own(as.loads)).not.toContain('0.777');
    await api.scene.accept(
      author,
      (await api.scene.revise(loads, id, [line(SECRET.name, 1, 13, { scale: '5', units: 'K' })])).id,
    );
    await settle(0);
    expect(JSON.stringify([await request(as.loads, id, SEEN), await own(as.loads)])).not.toMatch(
      /0\.777|Zz|Hush/,
    );
  });
});
