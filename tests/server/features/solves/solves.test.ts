import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { judgeOutcome, problemOf, recordOutcome } from '../../../../server/features/solves/run-results.ts';
import { outcomeText, parseProblem } from '../../../../server/features/solves/solve-text.ts';
import { LIMITS } from '../../../../server/ground/runtime/limits.ts';
import type { Solved } from '../../../../shared/model/outcome.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { useApi, type Api, type Json } from '../../../support/api.ts';
import { HARD_LIST, HARD_OPTIONS } from '../../../support/hard-problem.ts';
import { line } from '../../../support/scenario.ts';

const LINES = [line('VIB', 100), line('MACH', 10), line('TEMP', 1)];
const RUN = (fields: string) => `query ($id: ID!) { solveRun(id: $id) { ${fields} } }`;
const WATCH = `subscription ($id: ID!) { solveRunChanged(id: $id) {
  status progress { lowerBound frame { bitRate } } outcome { status frame { bitRate } } version { number frame { bitRate } } } }`;

async function teamWith(api: Api, lines: Json, settings?: object) {
  const team = await api.team(settings);
  return { ...team, request: await api.scene.accepted(team.author, team.flutter, team.missionId, lines) };
}

describe('with a worker', () => {
  const api = useApi({ worker: true });

  test('a subscriber hears the outcome, and so does one who comes late', async () => {
    const { as, mapId } = await teamWith(api, LINES);
    const { id } = await as.author.mutate('startSolve', { mapId }, 'id');
    const early = as.author.subscribe(WATCH, { id });
    await expect.poll(() => early.ended).toBe(true);
    const last = early.events.at(-1);
    expect(last).toMatchObject({
      status: 'SOLVED',
      outcome: { status: 'SOLVED' },
      version: { number: 1, frame: last.outcome.frame },
    });

    const late = as.reviewer.subscribe(WATCH, { id });
    await expect.poll(() => late.ended).toBe(true);
    expect(late).toMatchObject({ events: [last], errors: [] });
  });

  test("the manual's script plans a mission with tokens", async () => {
    const { as } = await api.team();
    const [CYCLEMAP_TOKEN, CYCLEMAP_REVIEWER_TOKEN] = [as.author, as.reviewer].map(({ headers }) =>
      headers.authorization!.replace('Bearer ', ''),
    );
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ['docs/examples/plan-mission.mjs', 'Flutter'],
      {
        env: { CYCLEMAP_URL: api.app.url, CYCLEMAP_TOKEN, CYCLEMAP_REVIEWER_TOKEN },
      },
    );
    expect(stderr).toBe('Solved at 32000 bit/s.\n');
    expect(stdout).toContain('WING_ACCEL');
    expect(stdout).not.toMatch(/draft/i);
    const { nodes } = await as.flutter.get(
      '{ missions(search: "Scripted") { nodes { requests { nodes { flights { versionNumber } } } } } }',
    );
    expect(nodes).toEqual([{ requests: { nodes: [{ flights: [{ versionNumber: 1 }] }] } }]);
  });

  test('a long run shows its progress, and once cancelled frees its worker and stores nothing', async () => {
    const { as, mapId } = await teamWith(api, HARD_LIST, { ...HARD_OPTIONS, timeLimitSeconds: 3600 });
    const { id } = await as.author.mutate('startSolve', { mapId }, 'id');
    const seen = as.author.subscribe(WATCH, { id });
    await expect.poll(() => seen.events.some(({ progress }) => progress?.frame)).toBe(true);
    const { progress } = seen.events.at(-1);
    expect(progress.frame.bitRate).toBeGreaterThanOrEqual(progress.lowerBound);

    expect(await as.reviewer.mutate('cancelSolve', { id }, 'status')).toEqual({ status: 'CANCELLED' });
    await expect.poll(() => seen.ended).toBe(true);
    expect(await as.author.mutate('cancelSolve', { id })).toMatchObject({ code: 'REFUSED_TRANSITION' });
    // One user runs one solve at a time here, so this one ends only if the first has let go.
    const next = await as.author.mutate(
      'startSolve',
      { mapId, trial: true, options: { maxBitRate: 10, timeLimitSeconds: 1 } },
      'id',
    );
    await expect.poll(async () => (await as.author.get(RUN('status'), next)).status).toBe('UNSOLVED');
    expect(await as.author.get(RUN('status version { id }'), { id })).toEqual({
      status: 'CANCELLED',
      version: null,
    });
  });
});

describe('a run', () => {
  const api = useApi();

  test('is refused at once when it makes no sense', async () => {
    const { as, mapId, author, flutter, missionId } = await api.team();
    const start = (args: object) => as.author.mutate('startSolve', { mapId, ...args });
    expect(await start({})).toMatchObject({ code: 'NOTHING_TO_SOLVE' });
    await api.scene.accepted(author, flutter, missionId, LINES);
    expect((await start({ options: { pins: [{ name: 'GHOST', word: 2 }] } })).message).toContain(
      '"GHOST" is pinned',
    );
    expect((await start({ options: { minorFrameRate: '1e300' } })).code).toBe('INVALID_INPUT');
    expect((await start({ options: [] })).code).toBe('INVALID_INPUT');
    expect(await start({ keep: true })).toMatchObject({ field: 'keep' });
    expect(await api.scene.database.solveRun.count({ where: { mapId } })).toBe(0);
  });

  test('solves its frozen input, and is marked out of date by a change of list or constraints', async () => {
    const { as, author, flutter, missionId, mapId, request } = await teamWith(api, LINES);
    const { id } = await as.author.mutate('startSolve', { mapId }, 'id');
    const reason = async () => (await as.author.get(RUN('outOfDateReason'), { id })).outOfDateReason;
    await as.author.mutate('updateMission', {
      id: missionId,
      baseEdit: 1,
      settings: { timeLimitSeconds: 5 },
    });
    await api.scene.revise(flutter, request.id, [line('OTHER', 1)]);
    expect(await reason()).toBeNull();
    await as.author.mutate('updateMap', { id: mapId, baseEdit: 1, settings: { pack: true } });
    expect(await reason()).toContain('settings have changed');
    await api.scene.accept(author, request.id);
    expect(await reason()).toContain('list has changed');

    await api.scene.finish(id);
    const { version } = await as.author.get(RUN('version { outOfDate parameterCount options }'), { id });
    expect(version).toMatchObject({ outOfDate: true, parameterCount: 3, options: { pack: false } });
  });

  test("obeys the mission's, the map's and its own constraints together", async () => {
    const { as, author, mapId } = await teamWith(api, LINES, {
      bitRates: [12800, 25600],
      reservedWords: [2],
      wordBits: 8,
    });
    await as.author.mutate('updateMap', {
      id: mapId,
      baseEdit: 1,
      settings: { wordBits: 16, frameIdWord: 3 },
    });
    const { id } = await api.scene.run(author, mapId, { options: { pins: [{ name: 'TEMP', word: 4 }] } });
    const { layout } = (await as.author.get(RUN('version { layout }'), { id })).version;
    expect(layout).toMatchObject({ bitRate: 12800, wordBits: 16, frameIdWord: 4, reservedWords: [3] });
    expect(layout.placements).toContainEqual(expect.objectContaining({ name: 'TEMP', word: 5, frame: 0 }));
  });

  test('as a trial reports a map and stores no version, and each alternative can be solved', async () => {
    const { as, author, mapId } = await teamWith(api, LINES);
    const trial = await api.scene.run(author, mapId, { trial: true });
    expect([trial.status, trial.version]).toEqual(['SOLVED', null]);
    const { outcome } = await as.author.get(RUN('outcome { alternatives { bitRate options } }'), {
      id: trial.id,
    });
    const [{ bitRate, options }] = outcome.alternatives;
    expect((await api.scene.run(author, mapId, { options })).outcome).toMatchObject({
      frame: { bitRate, ...options },
    });
  });

  test('says what a rule costs, and what each alternative would', async () => {
    const { as, author, mapId } = await teamWith(api, LINES);
    const free = await api.scene.run(author, mapId, { trial: true });
    const { id } = await api.scene.run(author, mapId, { trial: true, options: { bitRateStep: 100_003 } });
    const fields = 'ruleCosts { rules bitRate } alternatives { bitRate extraBitRate offersWholeSecond }';
    const { outcome } = await as.author.get(RUN(`outcome { frame { bitRate } ${fields} }`), { id });
    const unruled = await as.author.get(RUN(`outcome { frame { bitRate } ${fields} }`), { id: free.id });
    expect(unruled.outcome.ruleCosts).toEqual([]);
    expect(outcome.ruleCosts).toEqual([{ rules: ['bitRateStep'], bitRate: unruled.outcome.frame.bitRate }]);
    const dearest = unruled.outcome.alternatives.at(-1);
    expect(dearest.extraBitRate).toBe(dearest.bitRate - unruled.outcome.frame.bitRate);
  });

  test('keeps an unsaved edit, unless it is unsound', async () => {
    const { as, author, mapId } = await teamWith(api, [line('A', 10), line('B', 10), line('C', 10)]);
    const first = await api.scene.run(author, mapId);
    const layoutOf = async (id: string) =>
      (await as.author.get(RUN('version { layout }'), { id })).version.layout;
    const [a, b] = (await layoutOf(first.id)).placements;
    const swapped = [
      { ...b, name: 'A' },
      { ...a, name: 'B' },
    ];
    const kept = await api.scene.run(author, mapId, { keepPlacements: swapped });
    expect((await layoutOf(kept.id)).placements).toEqual([
      ...swapped,
      expect.objectContaining({ name: 'C' }),
    ]);
    const refusal = await as.author.mutate('startSolve', { mapId, keepPlacements: [a, { ...a, name: 'B' }] });
    expect(refusal).toMatchObject({ code: 'INVALID_MAP', faults: [{ code: 'overlap' }] });
  });

  test('with no map says why, and each remedy gives one with a click', async () => {
    const tried = [];
    for (let index = 0, count = 1; index < count; index++) {
      const { as, author, mapId, request } = await teamWith(api, LINES, { maxBitRate: 1500 });
      const { id } = await api.scene.run(author, mapId);
      const { outcome } = await as.author.get(RUN('outcome { status reason remedies { exclude } }'), { id });
      expect(outcome).toMatchObject({ status: 'IMPOSSIBLE', reason: expect.stringContaining('1,500') });
      count = outcome.remedies.length;
      expect(await as.author.mutate('applyRemedy', { runId: id, index: count })).toMatchObject({
        field: 'index',
      });
      const next = await as.author.mutate('applyRemedy', { runId: id, index }, 'id');
      expect((await api.scene.finish(next.id)).status).toBe('SOLVED');

      const { standing } = await as.flutter.get('query ($id: ID!) { request(id: $id) { standing } }', {
        id: request.id,
      });
      const excluded = standing
        .filter(({ status }: Json) => status === 'excluded')
        .map(({ name }: Json) => name);
      expect(excluded).toEqual(outcome.remedies[index].exclude);
      tried.push(excluded.length > 0);
    }
    expect(new Set(tried)).toEqual(new Set([true, false]));
  });

  test('that a remedy starts stores a version, even after a trial', async () => {
    const { as, author, mapId } = await teamWith(api, LINES, { maxBitRate: 1500 });
    const { id: runId } = await api.scene.run(author, mapId, { trial: true });
    const { id } = await as.author.mutate('applyRemedy', { runId, index: 0 }, 'id');
    await api.scene.finish(id);
    expect(await as.author.get(RUN('version { number }'), { id })).toEqual({ version: { number: 1 } });
  });

  test("drops its parent's pin on a parameter that has left the list, and no other", async () => {
    const { as, author, flutter, mapId, request } = await teamWith(api, LINES);
    const pins = [
      { name: 'TEMP', word: 4 },
      { name: 'MACH', word: 3 },
    ];
    await api.scene.solved(author, mapId, { options: { pins } });
    await api.scene.revise(flutter, request.id, LINES.slice(0, 2));
    await api.scene.accept(author, request.id);
    const start = (pins: object[]) => as.author.mutate('startSolve', { mapId, options: { pins } }, 'options');
    expect((await start(pins)).options.pins).toEqual([pins[1]]);
    expect((await start([...pins, { name: 'GHOST', word: 2 }])).message).toContain('"GHOST" is pinned');
  });

  test('fails if its mission is archived meanwhile', async () => {
    const { as, mapId, missionId } = await teamWith(api, LINES);
    const { id } = await as.author.mutate('startSolve', { mapId }, 'id');
    await as.author.mutate('archiveMission', { id: missionId });
    await api.scene.finish(id);
    expect(await as.author.get(RUN('status failureReason version { id }'), { id })).toEqual({
      status: 'FAILED',
      failureReason: expect.stringContaining('archived'),
      version: null,
    });
  });

  test('fails rather than store a map that the verifier refuses', async () => {
    const { as, mapId } = await teamWith(api, LINES);
    const { id } = await as.author.mutate('startSolve', { mapId }, 'id');
    const { database } = api.scene;
    const problem = await problemOf(database, id);
    const outcome = (await solve(parseProblem(problem))) as Solved;
    outcome.map.placements.pop();
    const judged = await judgeOutcome(database, id, problem, outcomeText(outcome));
    await database.$transaction((tx) => recordOutcome(tx, judged));
    expect(await as.author.get(RUN('status failureReason version { id }'), { id })).toEqual({
      status: 'FAILED',
      failureReason: expect.stringContaining('does not pass the verifier'),
      version: null,
    });
  });

  test("counts against its user's limit, across missions and all at once", async () => {
    const { as, author, flutter, mapId } = await teamWith(api, LINES);
    const other = await api.scene.mission(author, [flutter]);
    await api.scene.accepted(author, flutter, other.id, LINES);
    const results = await Promise.all(
      Array.from({ length: LIMITS.queuedSolvesPerUser + 4 }, (_, index) =>
        as.author.mutate('startSolve', { mapId: index % 2 ? mapId : other.mapId }, 'id'),
      ),
    );
    expect(results.filter(({ code }) => code === 'LIMIT_REACHED')).toHaveLength(4);
    expect(await as.reviewer.mutate('startSolve', { mapId }, 'status')).toEqual({ status: 'QUEUED' });
    await as.author.mutate(
      'cancelSolve',
      results.find(({ id }) => id),
    );
    expect(await as.author.mutate('startSolve', { mapId }, 'status')).toEqual({ status: 'QUEUED' });
  });
});
