import { describe, expect, test } from 'vitest';
import { useApi, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
const STATE =
  'state editNumber hasUnsubmittedEdit latestRevision { number answerNote } acceptedRevision { number }';
const MERGE = `query ($id: ID!) { mission(id: $id) { planning { merge {
  parameters bitsPerSecond capacity conflictCount demand { customer { name } parameterCount bitsPerSecond }
  conflicts { nodes { id kind name choices { value } sources { customer { name } line { bits } } } }
  decisions { nodes { id inForce summary } } } } } }`;
const STANDING = 'query ($id: ID!) { request(id: $id) { standing } }';

type Team = Awaited<ReturnType<typeof api.team>>;
const mergeOf = async ({ as, missionId }: Team): Promise<Json> =>
  (await as.author.get(MERGE, { id: missionId })).planning.merge;

describe('a request', () => {
  test('goes from draft through a return to accepted', async () => {
    const { as, missionId } = await api.team();
    const { id } = await as.flutter.mutate('createRequest', { missionId, title: 'Wing' }, 'id');
    expect(await as.flutter.mutate('submitRequest', { id, baseEdit: 1 })).toMatchObject({
      message: 'Add at least one line first.',
    });
    await as.flutter.mutate('saveRequest', { id, baseEdit: 1, lines: [line('VIB', '0.50')] });
    expect(await as.author.mutate('acceptRequest', { id, revision: 1 })).toMatchObject({
      code: 'REFUSED_TRANSITION',
    });
    await as.flutter.mutate('submitRequest', { id, baseEdit: 2 });
    expect(await as.flutter.mutate('submitRequest', { id, baseEdit: 2 })).toMatchObject({
      code: 'REFUSED_TRANSITION',
    });

    expect(await as.author.mutate('returnRequest', { id, revision: 1, reason: ' ' })).toMatchObject({
      field: 'reason',
    });
    expect(
      await as.author.mutate('returnRequest', { id, revision: 1, reason: 'Too slow' }, STATE),
    ).toMatchObject({
      state: 'RETURNED',
      latestRevision: { answerNote: 'Too slow' },
      acceptedRevision: null,
    });
    await as.flutter.mutate('saveRequest', { id, baseEdit: 2, lines: [line('VIB', '200/2')] });
    await as.flutter.mutate('submitRequest', { id, baseEdit: 3 });
    expect(
      await as.author.mutate('acceptRequest', { id, revision: 2 }, 'state acceptedRevision { lines }'),
    ).toEqual({
      state: 'ACCEPTED',
      acceptedRevision: { lines: [{ name: 'VIB', rate: '100', bits: 16 }] },
    });
  });

  test('keeps its accepted revision in force until the engineer takes a new one, and shows the difference', async () => {
    const team = await api.team();
    const { as, author, flutter, missionId } = team;
    const carried = async () =>
      (await mergeOf(team)).parameters.map(({ name, rate }: Json) => `${name}@${rate}`);
    const { id } = await api.scene.accepted(author, flutter, missionId, [line('A', 1), line('B', 2)]);
    await api.scene.revise(flutter, id, [line('B', 9)]);
    await as.author.mutate('returnRequest', { id, revision: 2, reason: 'No' });
    await api.scene.revise(flutter, id, [line('B', 4), line('C', 1)]);
    expect(await carried()).toEqual(['A@1', 'B@2']);

    const query =
      'query ($id: ID!) { request(id: $id) { latestRevision { difference { since added removed changed } } } }';
    expect((await as.flutter.get(query, { id })).latestRevision.difference).toEqual({
      since: 1,
      added: [line('C', 1)],
      removed: [line('A', 1)],
      changed: [{ before: line('B', 2), after: line('B', 4) }],
    });
    expect(await as.author.mutate('acceptRequest', { id, revision: 2 })).toMatchObject({
      code: 'STALE_EDIT',
      changes: ['Flutter lead submitted revision 3, with 2 lines.'],
    });
    await as.author.mutate('acceptRequest', { id, revision: 3 });
    expect(await carried()).toEqual(['B@4', 'C@1']);
    expect(await as.flutter.mutate('withdrawRequest', { id }, STATE)).toMatchObject({
      state: 'WITHDRAWN',
      acceptedRevision: null,
    });
    expect(await carried()).toEqual([]);
  });

  test('saves whatever is typed, and on submission names every problem and makes no revision', async () => {
    const { as, flutter, missionId } = await api.team();
    const lines = [
      line('OK', 1),
      {},
      { name: 'RATE', rate: '1e300', bits: '12.5' },
      line('OK', 1, 16, { kind: 'stream', group: 'G', exact: 'maybe' }),
      { rate: 1, bits: 8, units: 'x'.repeat(300) },
      line('HAS;SEMICOLON', 1),
    ];
    const { id } = await api.scene.draft(flutter, missionId, []);
    const saved = await as.flutter.mutate(
      'saveRequest',
      { id, baseEdit: 1, lines },
      'lines lineCount warnings { row }',
    );
    expect(saved).toEqual({ lines, lineCount: 5, warnings: [{ row: 6 }] });
    const { code, problems } = await as.flutter.mutate('submitRequest', { id, baseEdit: 2 });
    expect(code).toBe('INVALID_LINES');
    expect(problems.map(({ row, field }: Json) => `${row} ${field}`)).toEqual([
      '3 rate',
      '3 bits',
      '4 exact',
      '4 group',
      '4 name',
      '5 name',
      '5 units',
    ]);
    expect(await api.scene.database.requestRevision.count({ where: { requestId: id } })).toBe(0);
  });

  test.each([
    ['text', 'must be a list'],
    [[null], 'Row 1: A line must be an object'],
    [[{}, { name: 'A', exactly: true }], 'Row 2: A line has no "exactly"'],
    [[{ name: ['A'] }], 'The name is a list'],
    [[{}, { units: 'a\0' }], 'lines, row 2, units has a NUL'],
    [Array(50_001).fill({}), 'at most 50,000 lines'],
  ])('refuses malformed lines %#', async (lines, message) => {
    const customer = await api.scene.customer('Flutter');
    const { id: missionId } = await api.scene.mission(await api.scene.engineer(), [customer]);
    const refusal = await (await api.as(customer)).mutate('createRequest', { missionId, title: 'T', lines });
    expect(refusal.message).toContain(message);
  });

  test('refuses a stale save with what changed, but not the same save sent twice', async () => {
    const { as, flutter, missionId } = await api.team();
    const { id } = await api.scene.draft(flutter, missionId, [line('A', 1), line('B', 1)]);
    const save = { id, baseEdit: 1, lines: [line('A', 5), line('C', 1)] };
    await as.author.mutate('saveRequest', save);
    expect(await as.author.mutate('saveRequest', save, 'editNumber')).toEqual({ editNumber: 2 });
    const stale = {
      code: 'STALE_EDIT',
      currentEdit: 2,
      changes: ['Author added C.', 'Author removed B.', 'Author changed the rate of A from "1" to "5".'],
    };
    expect(await as.flutter.mutate('saveRequest', { ...save, lines: [] })).toMatchObject(stale);
    expect(await as.flutter.mutate('saveRequest', { id, baseEdit: 1 })).toMatchObject(stale);
    expect(await as.flutter.mutate('submitRequest', { id, baseEdit: 1 })).toMatchObject(stale);
  });

  test('that is submitted again after a withdrawal adds every line', async () => {
    const { as, author, flutter, missionId } = await api.team();
    const { id } = await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
    const { editNumber: baseEdit } = await as.flutter.mutate('withdrawRequest', { id }, 'editNumber');
    expect(
      await as.flutter.mutate(
        'submitRequest',
        { id, baseEdit },
        'latestRevision { difference { since added } }',
      ),
    ).toEqual({ latestRevision: { difference: { since: null, added: [line('A', 1)] } } });
  });

  test('knows when an edit has been undone', async () => {
    const { as, flutter, missionId } = await api.team();
    const { id } = await api.scene.submitted(flutter, missionId, [line('A', 1)]);
    const save = async (baseEdit: number, rate: string) =>
      (await as.flutter.mutate('saveRequest', { id, baseEdit, lines: [line('A', rate), {}] }, STATE))
        .hasUnsubmittedEdit;
    expect([await save(1, '2'), await save(2, '1.0')]).toEqual([true, false]);
  });

  test('is copied into another mission as a draft', async () => {
    const { as, author, flutter, missionId } = await api.team();
    const { id } = await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
    const next = await api.scene.mission(author, [flutter]);
    expect(
      await as.flutter.mutate('copyRequest', { id, missionId: next.id }, 'state lines mission { id }'),
    ).toEqual({
      state: 'DRAFT',
      lines: [line('A', 1)],
      mission: { id: next.id },
    });
  });
});

describe('a mission', () => {
  test('when closed takes no requests, and when archived no change at all', async () => {
    const { as, flutter, missionId, mapId } = await api.team();
    const { id } = await api.scene.submitted(flutter, missionId, [line('A', 1)]);
    await as.author.mutate('closeMission', { id: missionId });
    const closed = await as.flutter.mutate('saveRequest', { id, baseEdit: 1, lines: [] });
    expect(closed.code).toBe('MISSION_CLOSED');
    expect(await as.flutter.mutate('createRequest', { missionId, title: 'Late' })).toEqual(closed);
    expect(await as.flutter.mutate('withdrawRequest', { id })).toEqual(closed);
    const { can } = await as.flutter.get(
      'query ($id: ID!) { request(id: $id) { can { edit { allowed reason } accept { reason } } } }',
      { id },
    );
    expect(can).toEqual({
      edit: { allowed: false, reason: closed.message },
      accept: { reason: 'Only an engineer can do this.' },
    });
    expect(await as.author.mutate('acceptRequest', { id, revision: 1 }, 'state')).toEqual({
      state: 'ACCEPTED',
    });

    await as.author.mutate('archiveMission', { id: missionId });
    for (const [name, args] of Object.entries({
      startSolve: { mapId },
      withdrawRequest: { id },
      addComment: { requestId: id, body: 'Hello' },
      excludeLine: { requestId: id, name: 'A', reason: 'No' },
      updateMission: { id: missionId, baseEdit: 1, name: 'New' },
    })) {
      expect(await as.author.mutate(name, args), name).toMatchObject({ code: 'MISSION_ARCHIVED' });
    }
    expect(JSON.stringify(await as.author.get('{ missions { nodes { id } } }'))).not.toContain(missionId);
    expect(await as.author.mutate('unarchiveMission', { id: missionId }, 'state')).toEqual({
      state: 'CLOSED',
    });
  });

  test('refuses unknown, clashing and stale settings, and over-long text', async () => {
    const { as, missionId: id, mapId } = await api.team();
    const update = (baseEdit: number, fields: object) =>
      as.author.mutate('updateMission', { id, baseEdit, ...fields }, 'planning { options }');
    expect((await update(1, { settings: { wordbits: null } })).message).toContain(
      'no option called "wordbits"',
    );
    expect((await update(1, { name: 'x'.repeat(121) })).message).toBe(
      'The name has 121 characters, and may have at most 120.',
    );
    await as.author.mutate('updateMap', {
      id: mapId,
      baseEdit: 1,
      settings: { syncBits: 32, maxBitRate: null },
    });
    expect((await update(1, { settings: { wordBits: 12 } })).message).toContain(
      'not a whole number of 12-bit words',
    );
    expect((await update(1, { settings: { wordBits: 8, maxBitRate: 9000 } })).planning.options).toMatchObject(
      { wordBits: 8, maxBitRate: 9000 },
    );
    expect((await update(1, { name: 'Late' })).changes).toEqual([
      'Author set the word length to 8.',
      'Author set the top bit rate to 9000.',
    ]);
    const { options } = await as.author.get('query ($id: ID!) { map(id: $id) { options } }', { id: mapId });
    expect(options).toEqual({
      method: 'best',
      wordBits: 8,
      syncBits: 32,
      formatClass: 1,
      pack: false,
      timeLimitSeconds: 10,
    });
  });

  test('hides itself from a customer who is removed, which needs their requests withdrawn', async () => {
    const { as, flutter, missionId } = await api.team();
    const { id } = await api.scene.submitted(flutter, missionId, [line('A', 1)]);
    const pair = { missionId, customerId: flutter.customerId };
    expect(await as.author.mutate('removeCustomer', pair)).toMatchObject({ code: 'REFUSED_TRANSITION' });
    await as.flutter.mutate('withdrawRequest', { id });
    await as.author.mutate('removeCustomer', pair);
    expect(
      await as.flutter.get('query ($id: ID!) { mission(id: $id) { id } }', { id: missionId }),
    ).toBeNull();
    expect(await as.flutter.get(STANDING, { id })).toBeNull();
  });
});

describe('the merge', () => {
  test('puts a conflict to the engineer, and keeps the answer until one of its lines changes', async () => {
    const team = await api.team({ bitRates: [8000, 64000] });
    const { as, author, flutter, loads, missionId, mapId } = team;
    await api.scene.accepted(author, flutter, missionId, [line('MACH', 20, 16), line('VIB', 100)]);
    const { id } = await api.scene.accepted(author, loads, missionId, [line('MACH', 50, 12)]);
    const [conflict] = (await mergeOf(team)).conflicts.nodes;
    expect(conflict).toMatchObject({
      kind: 'SIZE',
      name: 'MACH',
      sources: [{ customer: { name: 'Flutter' } }, { line: { bits: 12 } }],
    });
    expect(await as.author.mutate('startSolve', { mapId })).toMatchObject({ code: 'OPEN_CONFLICTS' });

    const settle = (choice: string) =>
      as.author.mutate('settleConflicts', {
        missionId,
        settlements: [{ conflictId: conflict.id, choice }],
        reason: 'One sensor',
      });
    expect(await settle('13')).toMatchObject({ code: 'INVALID_INPUT' });
    await settle('16');
    expect(await settle('12')).toMatchObject({ code: 'STALE_EDIT' });
    expect(await mergeOf(team)).toMatchObject({
      parameters: [
        { name: 'MACH', rate: '50', bits: 16, askedBy: [{ rate: '20' }, { rate: '50' }] },
        { name: 'VIB' },
      ],
      bitsPerSecond: 2400,
      capacity: 64000,
      demand: [
        { customer: { name: 'Flutter' }, parameterCount: 2, bitsPerSecond: 2000 },
        { customer: { name: 'Loads' }, parameterCount: 1, bitsPerSecond: 400 },
      ],
    });
    expect((await as.loads.get(STANDING, { id })).standing).toMatchObject([
      {
        status: 'changed',
        changes: [{ message: 'Size changed from 12 bits to 16 bits.', reason: 'One sensor' }],
      },
    ]);

    const revised = async (lines: Json) => {
      await api.scene.revise(loads, id, lines);
      await api.scene.accept(author, id);
      const { conflictCount, decisions } = await mergeOf(team);
      return [conflictCount, decisions.nodes[0].inForce];
    };
    expect(await revised([line('NEW', 1), line('MACH', 50, 12)])).toEqual([0, true]);
    expect(await revised([line('MACH', 50, 10)])).toEqual([1, false]);
  });

  test("shows a customer the engineer's exclusion or change of rate, with the reason", async () => {
    const team = await api.team();
    const { as, author, flutter, missionId } = team;
    const { id } = await api.scene.accepted(author, flutter, missionId, [
      line('A', 100),
      line('B', 100),
      line('C', 1),
    ]);
    const target = { requestId: id, reason: 'No room' };
    await as.author.mutate('excludeLine', { ...target, name: 'A' });
    await as.author.mutate('changeLineRate', { ...target, name: 'B', rate: '12.50' });
    expect((await as.flutter.get(STANDING, { id })).standing).toMatchObject([
      { name: 'A', status: 'excluded', changes: [{ reason: 'No room' }] },
      {
        name: 'B',
        rate: '100',
        status: 'changed',
        changes: [{ message: 'Rate changed from 100 Hz to 12.5 Hz.' }],
      },
      { name: 'C', status: 'carried', changes: [] },
    ]);
    const rows = await as.author.get(
      'query ($id: ID!) { mission(id: $id) { planning { merge { lines(only: DECIDED, first: 1) { totalCount nodes { name excluded } } } } } }',
      { id: missionId },
    );
    expect(rows.planning.merge.lines).toEqual({ totalCount: 2, nodes: [{ name: 'A', excluded: true }] });

    const [rate, exclusion] = (await mergeOf(team)).decisions.nodes;
    const other = { ...target, name: 'B', rate: '25' };
    expect(await as.reviewer.mutate('changeLineRate', other)).toMatchObject({ code: 'STALE_EDIT' });
    expect(
      await as.reviewer.mutate('changeLineRate', { ...other, replacesId: rate.id, revision: 7 }),
    ).toMatchObject({ code: 'STALE_EDIT' });
    expect(await as.reviewer.mutate('changeLineRate', { ...other, name: 'b' })).toMatchObject({
      field: 'name',
    });
    await as.reviewer.mutate('changeLineRate', { ...other, replacesId: rate.id });
    await as.author.mutate('undoDecision', { id: exclusion.id });
    expect((await mergeOf(team)).parameters).toMatchObject([{ rate: '100' }, { rate: '25' }, { rate: '1' }]);
  });

  test('gives each settlement its own reason, and reports it only where a map carries both lines', async () => {
    const team = await api.team();
    const { as, author, flutter, loads, missionId, mapId } = team;
    await api.scene.accepted(author, flutter, missionId, [line('A', 1), line('B', 1)]);
    const { id } = await api.scene.accepted(author, loads, missionId, [line('A', 1, 8), line('B', 1, 8)]);
    const [a, b] = (await mergeOf(team)).conflicts.nodes;
    const settlements = [
      { conflictId: a.id, choice: '16', reason: 'Own' },
      { conflictId: b.id, choice: '16' },
    ];
    await as.author.mutate('settleConflicts', { missionId, settlements, reason: 'Shared' });
    const reasons = async () =>
      (await as.loads.get(STANDING, { id })).standing.map(({ changes }: Json) =>
        changes.map(({ reason }: Json) => reason),
      );
    expect(await reasons()).toEqual([['Own'], ['Shared']]);

    const { merge } = await as.author.mutate(
      'updateMap',
      { id: mapId, baseEdit: 1, requestIds: [id] },
      'merge { parameters }',
    );
    expect(merge.parameters).toMatchObject([{ bits: 8 }, { bits: 8 }]);
    expect(await reasons()).toEqual([[], []]);
  });

  test('of a map holds only the requests that it names', async () => {
    const { as, author, flutter, loads, missionId } = await api.team();
    const first = await api.scene.accepted(author, flutter, missionId, [line('A', 1, 8)]);
    await api.scene.accepted(author, loads, missionId, [line('A', 1, 16), line('B', 1)]);
    const selection = 'id carriesAll requests { id } merge { parameterCount conflictCount }';
    const map = await as.author.mutate(
      'createMap',
      { missionId, name: 'Flutter only', requestIds: [first.id] },
      selection,
    );
    expect(map).toMatchObject({
      carriesAll: false,
      requests: [{ id: first.id }],
      merge: { parameterCount: 1, conflictCount: 0 },
    });
    expect(
      await as.author.mutate('createMap', { missionId, name: 'Other', requestIds: ['elsewhere'] }),
    ).toMatchObject({ field: 'requestIds' });
    expect(
      await as.author.mutate('updateMap', { id: map.id, baseEdit: 1, name: 'Renamed' }, selection),
    ).toEqual(map);
    expect(
      await as.author.mutate('updateMap', { id: map.id, baseEdit: 2, requestIds: null }, selection),
    ).toMatchObject({
      carriesAll: true,
      merge: { parameterCount: 2, conflictCount: 1 },
    });
  });
});
