import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { storeBaseline } from '../../../../server/features/maps/versions.ts';
import { JsonText } from '../../../../server/ground/documents/json-text.ts';
import { EXPORT_FORMATS } from '../../../../shared/formats/export/formats.ts';
import { allText } from '../../../shared/formats/export/small-map.ts';
import { useApi, type Caller, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
const LINES = [line('VIB', 100, 16, { scale: '0.5' }), line('MACH', 10)];
const FITNESS = 'fitness { fit ready findings { kind code setting accepted parameter mend } }';

async function mission(settings?: Json) {
  const team = await api.team(settings);
  const { as, author, reviewer, flutter, missionId, mapId } = team;
  const request = await api.scene.accepted(author, flutter, missionId, LINES);
  return {
    ...team,
    request,
    async revise(lines: Json) {
      await api.scene.revise(flutter, request.id, lines);
      await api.scene.accept(author, request.id);
    },
    approved: async () => api.scene.approved(author, reviewer, (await api.scene.solved(author, mapId)).id),
    version: (id: string, fields = FITNESS) =>
      as.author.get(`query ($id: ID!) { version(id: $id) { ${fields} } }`, { id }),
    async state() {
      const query = `query ($id: ID!) { mission(id: $id) { ${FITNESS} nextStep { kind } } inbox(first: 500, show: TASKS) { nodes { kind message mission { id } } } }`;
      const { data } = await as.author.send(query, { id: missionId });
      const inbox = data.inbox.nodes.filter((task: Json) => task.mission.id === missionId);
      return { ...data.mission.fitness, step: data.mission.nextStep.kind, inbox };
    },
  };
}

async function download(caller: Caller, path: string) {
  const get = (suffix: string) => fetch(`${api.app.url}/files/versions/${path}${suffix}`, caller);
  const bytes = new Uint8Array(await (await get('')).arrayBuffer());
  const { alterations }: Json = await (await get('/alterations')).json();
  return { bytes, alterations: alterations.join('\n') };
}

function baseline(names: string[]) {
  const shape = {
    wordBits: 16,
    bitRate: 12_800,
    minorFrameWords: 8,
    minorFrames: 1,
    syncWords: 2,
    frameIdWord: 2,
  };
  return JsonText.of<Json>({
    ...shape,
    ...{ formatVersion: 1, method: 'imported', efficiency: 0, lowerBound: 0, optimal: false },
    placements: names.map((name, at) => ({
      name,
      bits: 16,
      word: 3 + at,
      bitOffset: 0,
      frame: 0,
      wordInterval: 8,
      frameInterval: 1,
    })),
    parameters: names.map((name) => ({
      name,
      rate: '100',
      bits: 16,
      ...(name === 'VIB' && { scale: '0.5' }),
    })),
  });
}

describe('a departure', () => {
  test.each(['options', 'a remedy'])(
    'by %s is approved only by name, recorded, and stated in every export',
    async (way) => {
      const { as, author, mapId, version, state } = await mission({ maxBitRate: 320 });
      async function byRemedy() {
        const run = await api.scene.run(author, mapId);
        const index = (run.outcome as Json).remedies.find(
          ({ options }: Json) => 'maxBitRate' in options,
        ).index;
        const again = await as.author.mutate('applyRemedy', { runId: run.id, index }, 'id');
        return (await api.scene.finish(again.id)).version!;
      }
      const { id } = await (way === 'options'
        ? api.scene.solved(author, mapId, { options: { maxBitRate: null } })
        : byRemedy());
      expect((await as.author.mutate('submitVersion', { id }, FITNESS)).fitness).toMatchObject({
        fit: false,
        findings: [{ kind: 'DEPARTURE', setting: 'maxBitRate', accepted: false }],
      });
      const approve = (acceptDepartures?: string[]) =>
        as.reviewer.mutate('approveVersion', { id, acceptDepartures }, 'reviews { departures { setting } }');
      expect(await approve()).toMatchObject({
        code: 'UNACCEPTED_DEPARTURE',
        message: expect.stringContaining('top rate of 320'),
      });
      expect(await approve(['maxBitRate', 'pack'])).toMatchObject({
        code: 'INVALID_INPUT',
        field: 'acceptDepartures',
      });
      expect((await approve(['maxBitRate'])).reviews[1]).toEqual({ departures: [{ setting: 'maxBitRate' }] });
      expect(await state()).toMatchObject({ ready: true, step: 'EXPORT' });
      for (const format of EXPORT_FORMATS) {
        const { bytes, alterations } = await download(as.author, `${id}/${format}`);
        expect(alterations, format).toContain('top rate of 320');
        if (format !== 'pcm') expect(allText(bytes), format).toContain('top rate of 320');
      }

      await as.author.mutate('updateMap', { id: mapId, baseEdit: 1, settings: { maxBitRate: 200 } });
      expect((await version(id)).fitness).toMatchObject({ ready: false, findings: [{ accepted: false }] });
    },
  );

  test('is not accepted from a setting that changed after the reviewer read it', async () => {
    const { as, author, missionId, mapId, version } = await mission({ maxBitRate: 10_000 });
    const { id } = await storeBaseline(api.scene.as(author), { mapId, map: baseline(['VIB', 'MACH']) });
    await api.scene.inReview(author, id);
    const read = async () => (await version(id, 'fitness { departuresHash }')).fitness;
    const approve = (seen: Json) =>
      as.reviewer.mutate('approveVersion', { id, acceptDepartures: ['maxBitRate'], ...seen }, 'state');
    const before = await read();
    await as.author.mutate('updateMission', { id: missionId, baseEdit: 1, settings: { maxBitRate: 320 } });
    expect(await approve(before)).toMatchObject({
      code: 'UNACCEPTED_DEPARTURE',
      message: expect.stringMatching(/changed since you read them.*top rate of 320/),
    });
    const after = await read();
    await as.author.mutate('updateMission', { id: missionId, baseEdit: 2, name: 'Renamed' });
    expect(await approve(after)).toEqual({ state: 'APPROVED' });
  });

  test('by an import is stored, and names each setting that it breaks', async () => {
    const { as, author, mapId } = await mission({ wordBits: 12, maxBitRate: 10_000 });
    const { id } = await storeBaseline(api.scene.as(author), { mapId, map: baseline(['VIB', 'MACH']) });
    await api.scene.inReview(author, id);
    const approve = (acceptDepartures: string[]) =>
      as.reviewer.mutate('approveVersion', { id, acceptDepartures }, 'state');
    expect(await approve(['wordBits'])).toMatchObject({ code: 'UNACCEPTED_DEPARTURE' });
    expect(await approve(['wordBits', 'maxBitRate'])).toEqual({ state: 'APPROVED' });
  });

  test('cannot cover a fault', async () => {
    const { as, author, mapId } = await mission({ wordBits: 12 });
    const { id } = await storeBaseline(api.scene.as(author), { mapId, map: baseline(['VIB']) });
    await api.scene.inReview(author, id);
    expect(await as.reviewer.mutate('approveVersion', { id, acceptDepartures: ['wordBits'] })).toMatchObject({
      code: 'NOT_COVERED',
      faults: [{ code: 'missing', parameter: 'MACH' }],
    });
  });

  test('is not made by adding a pin or filling a kept frame, but is by dropping the spare room afresh', async () => {
    const { author, mapId, approved, revise, version } = await mission({ sparePercent: 50 });
    await approved();
    await revise([...LINES, line('NEW', 10), line('NEWER', 10)]);
    const findings = async (request: Json) =>
      (await version((await api.scene.solved(author, mapId, request)).id)).fitness.findings;
    expect(await findings({ keep: true, options: { sparePercent: null } })).toEqual([]);
    expect(await findings({ options: { pins: [{ name: 'MACH', word: 3 }] } })).toEqual([]);
    expect(await findings({ options: { sparePercent: null } })).toMatchObject([
      { kind: 'DEPARTURE', setting: 'sparePercent' },
    ]);
  });

  test('from the spare room is not lost by keeping a frame that never had the room', async () => {
    const { author, mapId, version } = await mission({ sparePercent: 90 });
    for (const keep of [false, true, true]) {
      const { id } = await api.scene.solved(author, mapId, { keep, options: { sparePercent: null } });
      expect((await version(id)).fitness.findings).toMatchObject([
        { kind: 'DEPARTURE', setting: 'sparePercent' },
      ]);
    }
  });

  test('from a class tells the reviewer of each limit that it passes', async () => {
    const { author, mapId, version } = await mission();
    const options = { formatClass: 2, minorFrameWords: 600, minorFrames: 1, bitRates: [9_600_000] };
    const { id } = await api.scene.solved(author, mapId, { options });
    expect((await version(id, 'fitness { findings { setting message } }')).fitness.findings).toEqual([
      { setting: 'formatClass', message: expect.stringMatching(/9,600 bits.*9,600,000 bit/) },
    ]);
  });
});

describe('an approved version stops being ready', () => {
  test('when the settings come to forbid it, and is ready again when they go back', async () => {
    const { as, missionId, approved, state, version } = await mission();
    const { id } = await approved();
    await as.author.mutate('updateMission', { id: missionId, baseEdit: 1, settings: { maxBitRate: 320 } });
    expect(await state()).toMatchObject({
      ready: false,
      step: 'SOLVE',
      inbox: [{ message: expect.stringMatching(/no longer fit to fly.*top rate of 320/) }],
    });
    expect(await version(id, 'state outOfDateReason')).toEqual({
      state: 'APPROVED',
      outOfDateReason: 'Since it was made, an engineer set the top bit rate to 320.',
    });
    await as.author.mutate('updateMission', { id: missionId, baseEdit: 2, settings: {} });
    expect(await state()).toMatchObject({ ready: true, step: 'EXPORT', inbox: [] });
  });

  test('when a revision adds a line and widens another, and everyone is told', async () => {
    const { as, author, loads, missionId, request, approved, revise } = await mission();
    const other = await api.scene.accepted(author, loads, missionId, [line('STRAIN', 10)]);
    const { id } = await approved();
    await revise([LINES[0], line('MACH', 10, 32), line('SECRET', 5)]);
    for (const format of ['tmats', 'csv']) {
      const { bytes, alterations } = await download(as.author, `${id}/${format}`);
      for (const text of [alterations, allText(bytes)])
        expect(text).toMatch(/NOT FIT TO FLY[^]*MACH[^]*SECRET/);
    }
    const query =
      'query ($id: ID!) { request(id: $id) { standing flights { ready } mission { fitness { ready } } } }';
    const { standing, flights } = await as.flutter.get(query, request);
    expect(flights).toEqual([{ ready: false }]);
    expect(standing.map(({ verdict }: Json) => verdict)).toEqual([
      'flies-as-asked',
      'flies-otherwise',
      'does-not-fly',
    ]);
    const rows = parse<Json>(Buffer.from((await download(as.flutter, `${id}/own/csv`)).bytes), {
      columns: true,
    });
    expect(rows).toMatchObject([
      { name: 'VIB', flies: 'as asked', status: 'approved, NOT FIT TO FLY' },
      {
        name: 'MACH',
        bits: '16',
        flies: 'otherwise',
        remarks: '"MACH" has 16 bits in the map, but asks for 32.',
      },
      { name: 'SECRET', flies: 'no', actual_rate_hz: '' },
    ]);

    const theirs = await as.loads.get(query, other);
    expect(theirs).toMatchObject({ flights: [{ ready: false }], mission: { fitness: null } });
    const file = await download(as.loads, `${id}/own/xlsx`);
    expect(file.alterations).toContain('NOT FIT TO FLY');
    expect(JSON.stringify(theirs) + file.alterations + allText(file.bytes)).not.toMatch(/SECRET|MACH|VIB/);
  });

  test('when another customer wants a shared line faster, whose rate this one never hears', async () => {
    const { as, author, loads, missionId, request, approved } = await mission();
    await approved();
    await api.scene.accepted(author, loads, missionId, [line('MACH', 777)]);
    const answer = await as.flutter.get(
      'query ($id: ID!) { request(id: $id) { standing flights { ready } } }',
      request,
    );
    expect(answer).toMatchObject({
      flights: [{ ready: false }],
      standing: [{}, { verdict: 'flies-as-asked' }],
    });
    expect(
      JSON.stringify(answer.standing.map(({ flights: [{ mapId, ...flight }] }: Json) => flight)),
    ).not.toContain('777');
  });

  test('when more spare room is set than the frame that it keeps ever had', async () => {
    const { as, author, reviewer, missionId, mapId, state } = await mission();
    await api.scene.solved(author, mapId);
    await api.scene.approved(author, reviewer, (await api.scene.solved(author, mapId, { keep: true })).id);
    await as.author.mutate('updateMission', { id: missionId, baseEdit: 1, settings: { sparePercent: 90 } });
    expect(await state()).toMatchObject({ ready: false, step: 'SOLVE' });
  });

  test('when the units change that a reissued import took from the request', async () => {
    const { as, author, reviewer, mapId, revise, state, version } = await mission();
    const imported = await storeBaseline(api.scene.as(author), { mapId, map: baseline(['VIB', 'MACH']) });
    await revise([line('VIB', 100, 16, { units: 'ft' })]);
    const { id } = await as.author.mutate('reissueVersion', { id: imported.id }, 'id');
    await api.scene.approved(author, reviewer, id);
    await revise([line('VIB', 100, 16, { units: 'm' })]);
    expect((await version(id)).fitness.findings).toMatchObject([{ code: 'units', mend: 'REISSUE' }]);
    expect((await state()).ready).toBe(false);
  });

  test('when every request is withdrawn', async () => {
    const { as, request, approved, state, version } = await mission();
    const { id } = await approved();
    await as.flutter.mutate('withdrawRequest', { id: request.id });
    expect((await version(id)).fitness).toMatchObject({
      ready: false,
      findings: [{ code: 'nothing-requested' }],
    });
    expect(await state()).toMatchObject({
      ready: false,
      step: 'UNFIT_VERSION',
      inbox: [{ kind: 'UNFIT_VERSION' }],
    });
    const own = await fetch(`${api.app.url}/files/versions/${id}/own/csv/alterations`, as.flutter);
    expect([own.status, await own.text()]).toEqual([404, expect.stringContaining('no such version')]);
  });

  test('when a calibration changes, which a reissue mends with nothing moved', async () => {
    const { as, author, reviewer, approved, revise, state, version } = await mission();
    const { id } = await approved();
    await revise([
      line('VIB', 100, 16, { scale: '0.50' }),
      line('MACH', 10, 16, { description: 'Reworded' }),
    ]);
    expect(await version(id, 'outOfDate fitness { ready }')).toEqual({
      outOfDate: false,
      fitness: { ready: true },
    });
    await revise([line('VIB', 100, 16, { scale: '0.25' }), LINES[1]]);
    expect((await version(id)).fitness.findings).toMatchObject([
      { code: 'meaning', parameter: 'VIB', mend: 'REISSUE' },
    ]);
    const next = await as.author.mutate('reissueVersion', { id }, 'id layout parameters');
    expect(next.layout).toEqual((await version(id, 'layout')).layout);
    expect(next.parameters[0].scale).toBe('0.25');
    await api.scene.approved(author, reviewer, next.id);
    expect(await state()).toMatchObject({ ready: true });
    await revise([line('VIB', 4000)]);
    expect(await as.author.mutate('reissueVersion', { id })).toMatchObject({ code: 'NOT_COVERED' });
  });
});

test('a mission is not ready while no map carries an accepted request', async () => {
  const { as, author, loads, missionId, mapId, request, approved, state } = await mission();
  await as.author.mutate('updateMap', { id: mapId, baseEdit: 1, requestIds: [request.id] });
  await approved();
  expect(await state()).toMatchObject({ ready: true, step: 'EXPORT' });
  await api.scene.accepted(author, loads, missionId, [line('STRAIN', 10)]);
  expect(await state()).toMatchObject({
    ready: false,
    findings: [{ code: 'request-on-no-map', mend: 'CARRY_REQUEST' }],
    step: 'CARRY_REQUEST',
    inbox: [{ kind: 'CARRY_REQUEST' }],
  });
});

describe('a line that is left out of one map', () => {
  const leaveOut = ({ as, missionId, request }: Json, mapId: string, names: string[]) =>
    as.author.mutate('decideLines', {
      ...{ missionId, mapId, kind: 'EXCLUDE', reason: 'On another link.' },
      lines: names.map((name) => ({ requestId: request.id, name })),
    });

  test('is still owed by the other map that carries its request', async () => {
    const team = await mission();
    const { as, author, reviewer, missionId, mapId, request, approved, state } = team;
    const verdicts = async () =>
      (await as.flutter.get('query ($id: ID!) { request(id: $id) { standing } }', request)).standing.map(
        ({ verdict }: Json) => verdict,
      );
    await leaveOut(team, mapId, ['MACH']);
    await approved();
    expect((await state()).ready).toBe(true);
    expect(await verdicts()).toEqual(['flies-as-asked', 'does-not-fly']);
    const other = await as.author.mutate('createMap', { missionId, name: 'Second link' }, 'id');
    expect(await state()).toMatchObject({
      ready: false,
      step: 'SOLVE',
      findings: [{ code: 'not-approved' }],
    });
    expect(await verdicts()).toEqual(['flies-as-asked', 'not-planned']);
    await leaveOut(team, other.id, ['VIB']);
    await api.scene.approved(author, reviewer, (await api.scene.solved(author, other.id)).id);
    expect((await state()).ready).toBe(true);
    expect(await verdicts()).toEqual(['flies-as-asked', 'flies-as-asked']);
  });

  test('never makes a mission ready that has no approved version', async () => {
    const team = await mission();
    await leaveOut(team, team.mapId, ['VIB', 'MACH']);
    expect((await team.state()).ready).toBe(false);
    await team.as.author.mutate('createMap', { missionId: team.missionId, name: 'Second link' });
    expect((await team.state()).ready).toBe(false);
  });
});

test('a baseline is out of date only once a line that it must carry has changed, and says which', async () => {
  const { author, mapId, revise, state, version } = await mission();
  const store = (names: string[]) => storeBaseline(api.scene.as(author), { mapId, map: baseline(names) });
  const [lacking, whole] = [await store(['VIB']), await store(['VIB', 'MACH', 'OLD'])];
  const marks = (id: string) => version(id, 'outOfDateReason fitness { fit }');
  expect(await marks(lacking.id)).toEqual({ outOfDateReason: null, fitness: { fit: false } });
  expect(await marks(whole.id)).toEqual({ outOfDateReason: null, fitness: { fit: true } });
  expect((await state()).step).toBe('SUBMIT_VERSION');
  await revise([...LINES, line('NEW', 1)]);
  expect((await marks(whole.id)).outOfDateReason).toBe('Now asked for: NEW.');
});

test('a number format that raises the class is remarked on before approval', async () => {
  const { author, mapId, revise, version } = await mission();
  await revise([line('ALT', 10, 32, { type: 'float' }), line('COUNT', 10, 32)]);
  const { fitness } = await version((await api.scene.solved(author, mapId)).id, 'fitness { fit remarks }');
  expect(fitness).toEqual({ fit: true, remarks: [expect.stringMatching(/Class II.*"ALT"/)] });
});

test('an import that the solver would never make is remarked on before approval', async () => {
  const { author, mapId, version } = await mission();
  const map = JsonText.of<Json>({ ...baseline(['VIB', 'MACH']).parse(), minorFrames: 2, frameIdWord: null });
  const { id } = await storeBaseline(api.scene.as(author), { mapId, map });
  expect((await version(id, 'fitness { remarks }')).fitness.remarks).toEqual([
    expect.stringContaining('no frame ID'),
  ]);
});

test('the inbox does not wait for a large version to be judged, and never calls it ready meanwhile', async () => {
  const { as, missionId, approved, revise } = await mission();
  const many = Array.from({ length: 3001 }, (_, index) => line(`P${index}`, 1));
  await revise(many);
  await approved();
  await revise([...many, line('NEW', 1)]);
  const step = async () =>
    (await as.author.get('query ($id: ID!) { mission(id: $id) { nextStep { kind } } }', { id: missionId }))
      .nextStep.kind;
  expect(await step()).toBe('AWAIT_JUDGEMENT');
  await expect.poll(step).toBe('SOLVE');
});

test('a page of the inbox neither skips nor repeats when items before it go, or come', async () => {
  const { as, author, flutter, missionId } = await api.team();
  const ids = [];
  for (const name of 'ABCDE') ids.push((await api.scene.submitted(flutter, missionId, [line(name, 1)])).id);
  const page = (after?: string) =>
    as.author.get(
      'query ($after: String) { inbox(first: 2, after: $after) { nextCursor nodes { requestId } } }',
      { after },
    );
  const first = await page();
  expect(first.nodes).toEqual(ids.slice(0, 2).map((requestId) => ({ requestId })));
  for (const id of ids.slice(0, 2)) await api.scene.accept(author, id);
  expect((await page(first.nextCursor)).nodes).toEqual(ids.slice(2, 4).map((requestId) => ({ requestId })));
});
