import { describe, expect, test } from 'vitest';
import { changeLineRate } from '../../../../server/features/merging/service.ts';
import { recordFitness } from '../../../../server/features/news/fitness-watch.ts';
import { useApi, type Caller, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';
import { putEntry, vehicleFor } from '../../../support/vehicles.ts';

const api = useApi();

/** A new team, whose view of the news leaves out the other tests' missions. */
async function team(lines = [line('A', 10), line('B', 10)]) {
  const made = await api.team();
  const { as, author, flutter, missionId } = made;
  const { id: requestId } = await api.scene.accepted(author, flutter, missionId, lines, 'Wing');
  const news = async (caller: Caller, show = 'NEWS'): Promise<Json[]> => {
    const fields = 'id kind message since mission { id } news { count excerpt path }';
    const { nodes } = await caller.get(`{ inbox(show: ${show}, first: 500) { nodes { ${fields} } } }`);
    return nodes.filter(({ mission }: Json) => mission.id === missionId);
  };
  const said = async (caller: Caller) => (await news(caller)).map(({ message }) => message);
  const read = () =>
    Promise.all(Object.values(as).map((caller) => caller.mutate('markNewsRead', { ids: null })));
  expect(await said(as.flutter)).toEqual(['Author accepted revision 1 of Wing.']);
  await read();
  const approved = async () =>
    api.scene.approved(author, made.reviewer, (await api.scene.solved(author, made.mapId)).id);
  return { ...made, requestId, news, said, read, approved };
}

describe('a comment', () => {
  test('reaches the other side as one item, which counts until it is read', async () => {
    const { as, requestId, news, said } = await team();
    const count = async () => (await as.reviewer.get('{ inbox(first: 0) { totalCount } }')).totalCount;
    const before = await count();
    const { id } = await as.flutter.mutate('addComment', { requestId, parameter: 'A', body: 'Why?' }, 'id');
    const [first] = await news(as.reviewer);
    expect(first).toMatchObject({
      kind: 'COMMENTED',
      message: 'Flutter lead commented on A in Wing.',
      news: { count: 1, excerpt: 'Why?', path: `/requests/${requestId}?tab=list&parameter=A&event=${id}` },
    });
    await as.flutter.mutate('addComment', { requestId, body: 'And when?' });
    expect(await news(as.reviewer)).toMatchObject([{ id: first.id, news: { count: 2 } }]);
    expect([await count(), await said(as.flutter), await said(as.loads)]).toEqual([before + 1, [], []]);

    // Another user cannot mark it, and a mark spares what came after the reader looked.
    expect(await as.loads.mutate('markNewsRead', { ids: [first.id] }, 'count')).toEqual({ count: 0 });
    await as.reviewer.mutate('markNewsRead', { ids: [first.id], until: first.since });
    expect(await news(as.reviewer)).toMatchObject([{ news: { count: 1, excerpt: 'And when?' } }]);
    expect(await as.reviewer.mutate('markNewsRead', { ids: [first.id] }, 'count')).toEqual({ count: 1 });
    expect(await count()).toBe(before);
    expect(await news(as.reviewer, 'READ_NEWS')).toMatchObject([{ news: { count: 2 } }]);
    expect(await news(as.author)).toHaveLength(1);
  });

  test('tells those it mentions, but only if they can read it', async () => {
    const { as, author, flutter, loads, reviewer, requestId, mapId, said, read } = await team();
    const body = `@${reviewer.email}, @${loads.email} and @${author.email}: see @${flutter.email}`;
    await as.author.mutate('addComment', { requestId, body });
    const mentioned = ['Author mentioned you on Wing.'];
    const everyone = () => Promise.all([as.reviewer, as.flutter, as.loads, as.author].map(said));
    expect(await everyone()).toEqual([mentioned, mentioned, [], []]);
    await read();
    await as.author.mutate('addComment', { versionId: (await api.scene.solved(author, mapId)).id, body });
    expect(await everyone()).toEqual([['Author mentioned you on version 1 of Main link.'], [], [], []]);
  });
});

test('news goes when its reader loses the right to what it tells of', async () => {
  const { as, author, reviewer, flutter, loads, requestId, mapId, missionId, said } = await team();
  const { id: versionId } = await api.scene.solved(author, mapId);
  await as.author.mutate('addComment', { versionId, body: `@${reviewer.email}` });
  await as.author.mutate('addComment', { requestId, body: `@${reviewer.email}` });
  await as.flutter.mutate('addComment', { requestId, body: 'Yes' });
  const counts = async () =>
    (await Promise.all([as.reviewer, as.flutter].map(said))).map((all) => all.length);
  expect(await counts()).toEqual([3, 1]);
  await api.scene.database.user.updateMany({
    where: { id: { in: [reviewer.id, flutter.id] } },
    data: { role: 'CUSTOMER', customerId: loads.customerId },
  });
  expect(await counts()).toEqual([0, 0]);
  expect(await said(as.author)).toHaveLength(1);
  await as.author.mutate('archiveMission', { id: missionId });
  expect(await said(as.author)).toEqual([]);
});

describe('a cut', () => {
  test('of 200 lines is one item, and a line that is decided anew leaves it', async () => {
    const names = Array.from({ length: 200 }, (_, index) => `P${index}`);
    const { as, missionId, requestId, news, said } = await team(
      [...names, 'Q'].map((name) => line(name, 10)),
    );
    const lines = names.map((name) => ({ requestId, name }));
    await as.author.mutate('decideLines', { missionId, lines, kind: 'EXCLUDE', reason: 'No room' });
    const { planning } = await as.author.mutate(
      'excludeLine',
      { requestId, name: 'Q', reason: 'Nor this' },
      'planning { merge { decisions(first: 500) { nodes { id reason } } } }',
    );
    expect(await news(as.flutter)).toMatchObject([
      {
        message: '201 lines of Wing were left out.',
        news: { excerpt: 'Q, P0, P1, P2, P3 and 196 more: Nor this' },
      },
    ]);
    const { id } = planning.merge.decisions.nodes.find(({ reason }: Json) => reason === 'Nor this');
    await as.author.mutate('undoDecision', { id });
    expect(await said(as.flutter)).toEqual(['200 lines of Wing were left out.']);
    expect([await said(as.loads), await said(as.reviewer)]).toEqual([[], []]);
  });

  test('stays news when only a change of its priority is undone', async () => {
    const { as, missionId, requestId, said } = await team();
    const order = { missionId, lines: [{ requestId, name: 'A' }], reason: 'No room' };
    await as.author.mutate('decideLines', { ...order, kind: 'EXCLUDE' });
    const { planning } = await as.author.mutate(
      'decideLines',
      { ...order, kind: 'SET_PRIORITY', priority: 'optional' },
      'planning { merge { decisions { nodes { id kind } } } }',
    );
    const { id } = planning.merge.decisions.nodes.find(({ kind }: Json) => kind === 'SET_PRIORITY');
    await as.author.mutate('undoDecision', { id });
    expect(await said(as.flutter)).toEqual(['1 line of Wing was left out.']);
  });

  test('is a lower rate, by a decision or a settlement, and never a higher one', async () => {
    const { as, author, loads, missionId, requestId, news, said } = await team();
    await changeLineRate(api.scene.as(author), { requestId, name: 'B' }, '20', 'Faster');
    expect(await said(as.flutter)).toEqual([]);
    const other = await api.scene.accepted(
      author,
      loads,
      missionId,
      [line('A', 4, 16, { exact: true }), line('C', 2)],
      'Root',
    );
    await as.loads.mutate('markNewsRead', { ids: null });
    const conflicts =
      'query ($id: ID!) { mission(id: $id) { planning { merge { conflicts { nodes { id } } } } } }';
    const [{ id: conflictId }] = (await as.author.get(conflicts, { id: missionId })).planning.merge.conflicts
      .nodes;
    await as.author.mutate('settleConflicts', {
      missionId,
      settlements: [{ conflictId, choice: 'exactly:4' }],
      reason: 'Bus',
    });
    expect(await news(as.flutter)).toMatchObject([
      { message: '1 line of Wing was slowed.', news: { excerpt: 'A: Bus' } },
    ]);
    expect(await said(as.loads)).toEqual([]);
    await changeLineRate(api.scene.as(author), { requestId: other.id, name: 'C' }, '1', 'Slower');
    expect(await said(as.loads)).toEqual(['1 line of Root was slowed.']);

    const timeline = async (caller: Caller, id: string) =>
      JSON.stringify(
        await caller.get('query ($id: ID!) { request(id: $id) { timeline { nodes { message notes } } } }', {
          id,
        }),
      );
    expect(await timeline(as.flutter, requestId)).toContain(
      '{"message":"Slowed A to 4 Hz.","notes":["Bus"]}',
    );
    expect(await timeline(as.loads, other.id)).not.toMatch(/Slowed|Bus/);
  });
});

describe('a version', () => {
  test('that is rejected is news to its engineers, and one that is approved to its customers too', async () => {
    const { as, author, mapId, requestId, news, said, approved } = await team();
    const { id } = await api.scene.inReview(author, (await api.scene.solved(author, mapId)).id);
    await as.reviewer.mutate('rejectVersion', { id, reason: 'Too full' });
    await approved();
    expect(await news(as.author)).toMatchObject([
      { message: 'Reviewer approved version 2 of Main link.' },
      { message: 'Reviewer rejected version 1 of Main link.', news: { excerpt: 'Too full' } },
    ]);
    expect(await news(as.flutter)).toMatchObject([
      { kind: 'VERSION_APPROVED', news: { excerpt: null, path: `/requests/${requestId}?tab=rates` } },
    ]);
    expect([await said(as.reviewer), await said(as.loads)]).toEqual([[], []]);
  });

  test('that stops being fit is recorded once, unasked, and a customer is not told why', async () => {
    const { as, author, loads, missionId, news, said, read, approved } = await team();
    const { id } = await approved();
    await read();
    const entries = (action: string) =>
      api.scene.database.auditEntry.count({ where: { subjectId: id, action } });
    const other = await api.scene.accepted(author, loads, missionId, [line('SECRET', 1)]);
    await expect.poll(() => entries('version.unfit')).toBe(1);
    await as.author.mutate('updateMission', { id: missionId, baseEdit: 1, name: 'Renamed' });
    await Promise.all([1, 2, 3].map(() => recordFitness(api.app.services)));
    expect(await entries('version.unfit')).toBe(1);
    expect(await news(as.reviewer)).toMatchObject([
      { kind: 'VERSION_UNFIT', news: { excerpt: expect.stringContaining('SECRET') } },
    ]);
    expect(await news(as.flutter)).toMatchObject([
      {
        message: 'Version 1 of Main link is no longer fit to fly, so your rates may change.',
        news: { excerpt: null },
      },
    ]);
    expect(await said(as.author)).toEqual([]);

    await as.loads.mutate('withdrawRequest', { id: other.id });
    await expect.poll(() => entries('version.fit-again')).toBe(1);
    expect([await said(as.flutter), await said(as.reviewer)]).toEqual([[], []]);
  });

  test('is news to a customer who has only safety lines on its flight', async () => {
    const { as, author, loads, missionId, mapId, requestId, said, read, approved } = await team();
    await api.scene.accepted(author, loads, missionId, [line('FIRE', 1, 16, { priority: 'safety' })]);
    await as.author.mutate('updateMap', {
      id: mapId,
      baseEdit: 1,
      requestIds: [requestId],
      carriesSafety: true,
    });
    await read();
    await approved();
    expect(await said(as.loads)).toEqual([expect.stringContaining('was approved')]);
  });

  test('that a change to the catalogue leaves unfit is news to all but its author', async () => {
    const { as, author, reviewer, missionId, said, read, approved } = await team();
    const vehicleId = await vehicleFor(api.scene, author, missionId, [{ name: 'A', bits: 16, scale: '2' }]);
    await approved();
    await recordFitness(api.app.services, missionId);
    await read();
    await putEntry(api.scene, reviewer, vehicleId, { name: 'A', bits: 16, scale: '3' });
    await recordFitness(api.app.services, missionId);
    expect([await said(as.author), await said(as.reviewer)]).toEqual([
      [expect.stringContaining('no longer fit')],
      [],
    ]);
  });

  test('that an upgrade finds unfit is no news', async () => {
    const { as, author, loads, missionId, said, read, approved } = await team();
    const { id: versionId } = await approved();
    await recordFitness(api.app.services, missionId);
    await read();
    const { fitnessWatch } = api.scene.database;

    const request = await api.scene.submitted(loads, missionId, [line('NEW', 1)]);
    await api.scene.accept(author, request.id);
    await expect.poll(() => said(as.reviewer)).toHaveLength(1);
    await read();
    // As the migration leaves it.
    await fitnessWatch.update({ where: { versionId }, data: { basis: '', fit: true } });
    await recordFitness(api.app.services);
    expect(await fitnessWatch.findUnique({ where: { versionId } })).toMatchObject({ fit: false });
    expect(await said(as.reviewer)).toEqual([]);
  });
});

test('a solve is news to the one who waited for it, if it was long', async () => {
  const { as, author, mapId, news, said } = await team();
  await api.scene.solved(author, mapId);
  expect(await said(as.author)).toEqual([]);
  const { id } = await as.author.mutate('startSolve', { mapId }, 'id');
  await api.scene.database.solveRun.update({
    where: { id },
    data: { createdAt: new Date(Date.now() - 60_000) },
  });
  await api.scene.finish(id);
  expect(await news(as.author)).toMatchObject([
    {
      kind: 'SOLVE_FINISHED',
      news: { excerpt: expect.stringContaining('found a map'), path: `/maps/${mapId}` },
    },
  ]);
  expect(await said(as.reviewer)).toEqual([]);
});

test('pages give the tasks and then the news, each once, while news comes, grows and is read', async () => {
  const customer = await api.scene.customer('Paged');
  const [engineer, caller] = [await api.scene.engineer(), await api.as(customer)];
  const { id: missionId } = await api.scene.mission(engineer, [customer]);
  const staff = await api.as(engineer);
  const ids = [];
  for (const title of 'ABC')
    ids.push((await api.scene.draft(customer, missionId, [line(title, 1)], title)).id);
  for (const requestId of ids) await staff.mutate('addComment', { requestId, body: 'First' });
  const page = (after?: string, first = 2) =>
    caller.get(
      `query ($after: String) { inbox(first: ${first}, after: $after) { totalCount nextCursor nodes { id kind } } }`,
      { after },
    );
  const whole = await page(undefined, 50);
  expect(whole.nodes.map(({ kind }: Json) => kind[0]).join('')).toBe('SSSCCC');

  const first = await page();
  const second = await page(first.nextCursor);
  await staff.mutate('addComment', { requestId: ids[0], body: 'The oldest item grows' });
  await staff.mutate('addComment', { requestId: ids[1], body: `A new item for @${customer.email}` });
  await caller.mutate('markNewsRead', { ids: [second.nodes[1].id] });
  const third = await page(second.nextCursor);
  expect([...first.nodes, ...second.nodes, ...third.nodes]).toEqual(whole.nodes);
  expect(third).toMatchObject({ totalCount: 6, nextCursor: null });
  await expect(page(Buffer.from('[1e99,1,-1,"a"]').toString('base64url'))).rejects.toThrow('not a cursor');
});

test('a review that is asked of one engineer waits for them alone, for as long as they are there', async () => {
  const { as, author, flutter, mapId, said } = await team();
  const asked = await api.scene.engineer('Asked');
  const caller = await api.as(asked);
  const { id } = await api.scene.solved(author, mapId);
  const submit = (reviewerId: string) =>
    as.author.mutate('submitVersion', { id, reviewerId }, 'reviews { reviewer { name } }');
  const waiting = async (each: Caller) =>
    (await each.get('query ($id: ID) { inbox(show: TASKS, about: $id) { totalCount } }', { id })).totalCount;
  for (const wrong of [author, flutter])
    expect(await submit(wrong.id)).toMatchObject({ field: 'reviewerId' });
  expect(await submit(asked.id)).toEqual({ reviews: [{ reviewer: { name: 'Asked' } }] });
  expect(await said(caller)).toEqual(['Author asked you to review version 1 of Main link.']);
  expect([await waiting(caller), await waiting(as.reviewer)]).toEqual([1, 0]);
  await as.author.mutate('withdrawVersion', { id });
  expect(await said(caller)).toEqual([]);
  await submit(asked.id);
  await api.scene.database.user.update({ where: { id: asked.id }, data: { deactivatedAt: new Date() } });
  expect(await waiting(as.reviewer)).toBe(1);
});
