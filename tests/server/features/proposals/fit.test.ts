import { expect, test, vi } from 'vitest';
import { useApi, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi({ worker: true });

const STANDING = 'query ($id: ID!) { request(id: $id) { standing } }';
const PROPOSAL = `query ($id: ID!) { proposal(id: $id) { state outOfDateReason can { apply { allowed } }
  run { status outcome { reason } version { id outOfDate fitness { fit } } } miss { limit needed }
  fit { proven counts { count bound } faster { bitRate options } customers { slowedCount leftOutCount customer { name } } }
  lines(fates: [SLOWED, LEFT_OUT]) { nodes { name fate plannedRate customer { name } } } } }`;

/** Eight words a frame at ten frames a second: five for data, which the lines ask for nine of. */
async function overfull() {
  const team = await api.team({ bitRates: [1280], minorFrameWords: 8, minorFrames: 1 });
  const { author, flutter, loads, missionId, as } = team;
  const flutterLines = [line('SAFE', 10, 16, { priority: 'safety' }), line('VIB', 40, 16, { minRate: 10 })];
  const flutters = await api.scene.accepted(author, flutter, missionId, flutterLines);
  const loadsLines = [line('VIB', 10), line('LOAD', 10), line('WISH', 10, 16, { priority: 'desired' })];
  const loadses = await api.scene.accepted(author, loads, missionId, [
    ...loadsLines,
    line('EXTRA', 10, 32, { priority: 'optional' }),
  ]);
  const read = (id: string) => as.author.get(PROPOSAL, { id });
  async function fitted(args: object = {}) {
    const { id } = await as.author.mutate('startFit', { mapId: team.mapId, ...args }, 'id');
    await vi.waitUntil(async () => !['QUEUED', 'RUNNING'].includes((await read(id)).run.status), 60_000);
    return id as string;
  }
  const cuts = async (id: string) =>
    (await read(id)).lines.nodes.map(({ name, fate }: Json) => `${name} ${fate}`).sort();
  const carried = async (id: string) =>
    (
      await as.author.get('query ($id: ID!) { map(id: $id) { merge { parameters } } }', { id })
    ).merge.parameters.map(({ name, rate }: Json) => `${name} ${rate}`);
  return { ...team, flutters, loadses, flutterLines, read, fitted, cuts, carried };
}

const EVERYTHING = ['SAFE 10', 'VIB 40', 'LOAD 10', 'WISH 10', 'EXTRA 10'];

test('a worker fits a map; applying cuts from that map alone and stores a fit version; undoing puts it all back', async () => {
  const { missionId, mapId, as, flutters, loadses, read, fitted, cuts, carried } = await overfull();
  const other = await as.author.mutate('createMap', { missionId, name: 'Other' }, 'id');
  const id = await fitted();
  const proposal = await read(id);
  expect(await cuts(id)).toEqual(['EXTRA LEFT_OUT', 'VIB SLOWED']);
  expect(proposal.fit.counts.map(({ count }: Json) => count)).toEqual([2, 1, 1, 1, 0, 0]);
  expect(proposal.fit.customers).toEqual([
    { customer: { name: 'Flutter' }, slowedCount: 1, leftOutCount: 0 },
    { customer: { name: 'Loads' }, slowedCount: 0, leftOutCount: 1 },
  ]);
  expect([proposal.run.version, await carried(mapId)]).toEqual([null, EVERYTHING]);

  expect(await as.author.mutate('applyProposal', { id })).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'reason',
  });
  expect(await as.author.mutate('applyProposal', { id, reason: 'The link is full.' }, 'state')).toEqual({
    state: 'APPLIED',
  });
  expect((await read(id)).run.version).toMatchObject({ outOfDate: false, fitness: { fit: true } });
  expect(await carried(mapId)).toEqual(['SAFE 10', 'VIB 10', 'LOAD 10', 'WISH 10']);
  expect(await carried(other.id)).toEqual(EVERYTHING);
  const changesOf = async (caller: typeof as.loads, request: object) =>
    (await caller.get(STANDING, request)).standing.flatMap(({ name, changes }: Json) =>
      changes.map(({ message, reason }: Json) => `${name}: ${message} ${reason}`),
    );
  expect(await changesOf(as.flutter, flutters)).toEqual([
    'VIB: On Main link: Rate changed from 40 Hz to 10 Hz. The link is full.',
  ]);
  expect(await changesOf(as.loads, loadses)).toEqual(['EXTRA: On Main link: Left out. The link is full.']);
  expect(await as.author.mutate('applyProposal', { id, reason: 'Again' })).toMatchObject({
    message: 'It is applied already.',
  });

  await as.author.mutate('undoProposal', { id });
  expect([await carried(mapId), await changesOf(as.loads, loadses)]).toEqual([EVERYTHING, []]);
  expect(await read(id)).toMatchObject({ state: 'UNDONE', run: { version: { fitness: { fit: false } } } });
});

test("a second Fit can bring back what the first cut, and undoing it returns to the first one's cuts", async () => {
  const { mapId, as, read, fitted, cuts, carried } = await overfull();
  const first = await fitted();
  await as.author.mutate('applyProposal', { id: first, reason: 'First' });
  const afterFirst = await carried(mapId);
  const second = await fitted({ protect: ['EXTRA'], giveUp: ['LOAD'], basedOnId: first });
  expect(await cuts(second)).toEqual(['LOAD LEFT_OUT', 'VIB SLOWED']);
  await as.author.mutate('applyProposal', { id: second, reason: 'Second' });
  expect(await carried(mapId)).toEqual(['SAFE 10', 'VIB 10', 'WISH 10', 'EXTRA 10']);
  expect(await as.author.mutate('undoProposal', { id: first })).toMatchObject({
    message: expect.stringContaining('later Fit'),
  });
  await as.author.mutate('undoProposal', { id: second });
  expect(await carried(mapId)).toEqual(afterFirst);
  expect(await read(first)).toMatchObject({ state: 'APPLIED', run: { version: { fitness: { fit: true } } } });
});

test('a proposal cannot be applied once a priority or a setting has changed, though a description may', async () => {
  const { author, flutter, missionId, mapId, as, flutters, flutterLines, read, fitted } = await overfull();
  const id = await fitted();
  await api.scene.revise(
    flutter,
    flutters.id,
    flutterLines.map((each) => ({ ...each, description: 'New words' })),
  );
  await api.scene.accept(author, flutters.id);
  expect((await read(id)).can.apply.allowed).toBe(true);

  const lines = [{ requestId: flutters.id, name: 'VIB' }];
  await as.author.mutate('decideLines', {
    missionId,
    lines,
    kind: 'SET_PRIORITY',
    priority: 'safety',
    reason: 'Flutter',
  });
  const refusal = (what: string) => ({ message: expect.stringContaining(what) });
  expect(await as.author.mutate('applyProposal', { id, reason: 'Late' })).toMatchObject(
    refusal('priorities'),
  );
  await as.author.mutate(
    'undoDecision',
    await api.scene.database.mergeDecision
      .findFirstOrThrow({ where: { missionId } })
      .then(({ id }) => ({ id })),
  );
  await as.author.mutate('updateMap', { id: mapId, baseEdit: 1, settings: { pack: true } });
  expect(await as.author.mutate('applyProposal', { id, reason: 'Late' })).toMatchObject(refusal('settings'));
  expect(await api.scene.database.mapVersion.count({ where: { mapId } })).toBe(0);
});

test('it says by how much the lines that must fly miss, and refuses names that it cannot honour', async () => {
  const { mapId, as, read, fitted } = await overfull();
  const options = { bitRates: null, minorFrameWords: null, minorFrames: null, maxBitRate: 200 };
  const { run, miss, can } = await read(await fitted({ options }));
  expect([run.status, miss.limit, can.apply.allowed]).toEqual(['UNSOLVED', 200, false]);
  expect(miss.needed).toBeGreaterThan(200);
  for (const wishes of [{ giveUp: ['SAFE'] }, { protect: ['NONE'] }, { protect: ['VIB'], giveUp: ['VIB'] }])
    expect(await as.author.mutate('startFit', { mapId, ...wishes })).toMatchObject({ code: 'INVALID_INPUT' });
});

test('a faster link comes with the options that fit it', async () => {
  const { author, flutter, missionId, mapId, as } = await api.team({ maxBitRate: 1600 });
  await api.scene.accepted(author, flutter, missionId, [line('A', 40), line('B', 20), line('C', 10)]);
  const { id } = await api.scene.proposed(author, 'FIT', mapId);
  const { faster } = (await as.author.get(PROPOSAL, { id })).fit;
  expect(faster).toEqual([{ bitRate: 1920, options: { maxBitRate: 1920 } }]);
  const { fit } = await api.scene.proposed(author, 'FIT', mapId, { options: faster[0].options });
  expect(fit).toMatchObject({ slowedCount: 0, leftOutCount: 0 });
});
