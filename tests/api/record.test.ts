import { describe, expect, test } from 'vitest';
import { auditEntries } from '../../server/audit/service.ts';
import { queryRows } from '../support/database.ts';
import { line } from '../support/scenario.ts';
import { useApi, type Caller, type Json } from './support/api.ts';

const queries: string[] = [];
const api = useApi({ onQuery: (sql) => queries.push(sql) });
const AUDIT = `query ($filter: AuditFilter, $first: Int, $after: String) {
  auditLog(filter: $filter, first: $first, after: $after) { totalCount nextCursor nodes { id action actorName tokenName summary } } }`;

describe('the inbox and the next step', () => {
  test('follow a mission from start to approval, for each person', async () => {
    const { as, author, flutter, missionId, mapId } = await api.team();
    /** The next step, with a mark if it is in the caller's inbox. */
    const stepOf = async (caller: Caller) => {
      const query = 'query ($id: ID!) { mission(id: $id) { nextStep { id kind } } inbox { nodes { id } } }';
      const { mission, inbox } = (await caller.send(query, { id: missionId })).data;
      return (
        mission.nextStep.kind + (inbox.nodes.some(({ id }: Json) => id === mission.nextStep.id) ? '!' : '')
      );
    };
    const steps = async () => (await Promise.all([as.flutter, as.author, as.reviewer].map(stepOf))).join(' ');

    expect(await steps()).toBe('CREATE_REQUEST! AWAIT_REQUESTS AWAIT_REQUESTS');
    const { id } = await api.scene.draft(flutter, missionId, [line('A', 1), line('a', 1)]);
    expect(await steps()).toBe('SUBMIT_REQUEST! AWAIT_REQUESTS AWAIT_REQUESTS');
    await as.flutter.mutate('submitRequest', { id, baseEdit: 1 });
    expect(await steps()).toBe('AWAIT_ENGINEER REVIEW_REQUEST! REVIEW_REQUEST!');
    await as.author.mutate('returnRequest', { id, revision: 1, reason: 'Sure?' });
    expect(await steps()).toBe('FIX_REQUEST! AWAIT_REQUESTS AWAIT_REQUESTS');
    await as.flutter.mutate('submitRequest', { id, baseEdit: 1 });
    await api.scene.accept(author, id);
    expect(await steps()).toBe('NONE SETTLE_CONFLICTS! SETTLE_CONFLICTS!');
    await as.author.mutate('excludeLine', { requestId: id, name: 'a', reason: 'Twice' });
    expect(await steps()).toBe('NONE SOLVE! SOLVE!');
    const run = await as.author.mutate('startSolve', { mapId }, 'id');
    expect(await steps()).toBe('NONE AWAIT_SOLVE AWAIT_SOLVE');
    const { version } = await api.scene.finish(run.id);
    expect(await steps()).toBe('NONE SUBMIT_VERSION! SUBMIT_VERSION');
    await as.author.mutate('submitVersion', { id: version!.id });
    expect(await steps()).toBe('NONE AWAIT_REVIEW REVIEW_VERSION!');
    await as.reviewer.mutate('rejectVersion', { id: version!.id, reason: 'Again' });
    expect(await steps()).toBe('NONE REWORK_VERSION! REWORK_VERSION');
    const second = await api.scene.inReview(author, (await api.scene.solved(author, mapId)).id);
    await as.reviewer.mutate('approveVersion', { id: second.id });
    expect(await steps()).toBe('NONE EXPORT EXPORT');
    await api.scene.revise(flutter, id, [line('A', 2)]);
    await api.scene.accept(author, id);
    expect(await steps()).toBe('NONE SOLVE! SOLVE!');
    await as.author.mutate('archiveMission', { id: missionId });
    expect(await steps()).toBe('NONE NONE NONE');
  });

  test("are told of changes live, and a customer never of another's", async () => {
    const { as, author, flutter, loads, missionId } = await api.team();
    const streams = [as.author, as.flutter, as.loads].map((caller) =>
      caller.subscribe('subscription { changes { missionId } }'),
    );
    const [staff, own, other] = streams.map(({ events }) => events);
    await expect.poll(() => streams.every(({ events }) => events.length > 0)).toBe(true);
    await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
    // Events keep their order, so once this later one is in, an earlier one would have been.
    const later = await api.scene.mission(author, [loads]);
    await expect.poll(() => other).toContainEqual({ missionId: later.id });
    expect(other).not.toContainEqual({ missionId });
    await expect.poll(() => staff).toContainEqual({ missionId });
    await expect.poll(() => own).toContainEqual({ missionId });
  });
});

test('a decision, and its undoing, are announced only to the customers whose lines it concerns', async () => {
  const { as, author, flutter, loads, missionId } = await api.team();
  const { id: requestId } = await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
  await api.scene.accepted(author, loads, missionId, [line('B', 1)]);
  const streams = [as.flutter, as.loads].map((caller) =>
    caller.subscribe('subscription { changes { missionId } }'),
  );
  const [own, other] = streams.map(({ events }) => events);
  await expect.poll(() => streams.every(({ events }) => events.length > 0)).toBe(true);
  const { planning } = await as.author.mutate(
    'excludeLine',
    { requestId, name: 'A', reason: 'No room' },
    'planning { merge { decisions { nodes { id } } } }',
  );
  await as.author.mutate('undoDecision', planning.merge.decisions.nodes[0]);
  const later = await api.scene.mission(author, [loads]);
  await expect.poll(() => other).toContainEqual({ missionId: later.id });
  expect(other).not.toContainEqual({ missionId });
  await expect.poll(() => own).toContainEqual({ missionId });
});

test('comments go on a request, a version or one parameter', async () => {
  const { as, author, flutter, missionId, mapId } = await api.team();
  const { id: requestId } = await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
  const { id: versionId } = await api.scene.solved(author, mapId);
  await as.flutter.mutate('addComment', { requestId, parameter: 'A', body: '<b>Why?</b>' });
  await as.author.mutate('addComment', { requestId, body: 'Thanks' });
  await as.author.mutate('addComment', { versionId, parameter: 'A', body: 'Pinned' });
  for (const bad of [
    { body: 'Nowhere' },
    { requestId, parameter: 'GHOST', body: 'Not in the request' },
    { versionId, parameter: 'GHOST', body: 'Not in the version' },
    { requestId, versionId, body: 'Both' },
    { requestId, body: 'x'.repeat(10_001) },
  ]) {
    expect(await as.author.mutate('addComment', bad)).toMatchObject({ code: 'INVALID_INPUT' });
  }
  const { comments } = await as.flutter.get(
    'query ($id: ID!) { request(id: $id) { comments { nodes { body } } } }',
    { id: requestId },
  );
  expect(comments.nodes).toEqual([{ body: '<b>Why?</b>' }, { body: 'Thanks' }]);
  const { planning } = await as.author.get(
    'query ($id: ID!) { mission(id: $id) { planning { comments(parameter: "A") { nodes { body } } } } }',
    { id: missionId },
  );
  expect(planning.comments.nodes).toEqual([{ body: '<b>Why?</b>' }, { body: 'Pinned' }]);
});

describe('the audit log', () => {
  test('tells who did what, and can be filtered, paged and read whole', async () => {
    const { as, author, flutter, missionId } = await api.team();
    const { id } = await api.scene.draft(flutter, missionId, [], '100% of it');
    for (const baseEdit of [1, 2, 3])
      await as.flutter.mutate('saveRequest', { id, baseEdit, lines: [line('A', baseEdit)] });
    await as.flutter.mutate('submitRequest', { id, baseEdit: 4 });
    await as.author.mutate('returnRequest', { id, revision: 1, reason: 'Too slow' });
    const log = (filter: object, page = {}) =>
      as.author.get(AUDIT, { filter: { missionId, ...filter }, ...page });

    const { nodes } = await log({ action: 'request' });
    expect(nodes.map(({ action }: Json) => action)).toEqual([
      'request.returned',
      'request.submitted',
      'request.edited',
      'request.created',
    ]);
    expect(nodes[0]).toMatchObject({
      actorName: 'Author',
      tokenName: 'test',
      summary: 'Returned revision 1 of 100% of it: Too slow',
    });
    const counts = [
      { actorId: flutter.id },
      { search: 'TOO SLOW' },
      { search: '%' },
      { to: '0000-01-01T00:00:00Z' },
      { from: '9999-12-31T23:59:59Z' },
    ];
    expect(await Promise.all(counts.map(async (filter) => (await log(filter)).totalCount))).toEqual([
      3, 1, 4, 0, 0,
    ]);

    const first = await log({ subjectId: id }, { first: 3 });
    const second = await log({ subjectId: id }, { first: 3, after: first.nextCursor });
    expect([[...first.nodes, ...second.nodes], second.nextCursor]).toEqual([nodes, null]);
    const whole = [];
    for await (const entry of auditEntries(api.scene.as(author), { subjectId: id }))
      whole.push(String(entry.id));
    expect(whole).toEqual(nodes.map((node: Json) => node.id));
    await expect(log({}, { first: 501 })).rejects.toThrow('BAD_USER_INPUT');
  });

  test('shows what is about accounts to admins only', async () => {
    const filter = { action: 'token' };
    expect((await (await api.as(await api.scene.engineer())).get(AUDIT, { filter })).totalCount).toBe(0);
    expect((await (await api.as(await api.scene.admin())).get(AUDIT, { filter })).totalCount).toBeGreaterThan(
      0,
    );
  });

  test('shares a transaction with the change: if it cannot be written, nothing is', async () => {
    const { flutter, author, missionId } = await api.team();
    const { id } = await api.scene.submitted(flutter, missionId, [line('A', 1)]);
    await queryRows(
      api.app.databaseUrl,
      `ALTER TABLE "AuditEntry" ADD CONSTRAINT blocked CHECK (action <> 'request.accepted' OR "subjectId" <> '${id}')`,
    );
    await expect(api.scene.accept(author, id)).rejects.toThrow('blocked');
    const request = await api.scene.database.parameterRequest.findUnique({
      where: { id },
      include: { revisions: true },
    });
    expect(request).toMatchObject({ state: 'SUBMITTED', revisions: [{ answer: null }] });
  });
});

describe('a long list', () => {
  const OVERVIEW = `query ($first: Int) { missions(search: "Counted", first: $first) { totalCount nodes {
    name nextStep { message } can { close { allowed } }
    requests(first: 5) { nodes { customer { name } can { accept { allowed } } latestRevision { submittedBy { name } }
      comments(first: 5) { totalCount } flights { versionNumber approvedAt } } }
    planning { customers { name } merge { demand { customer { name } } } maps {
      approvedVersion { reviews { author { name } } } can { solve { allowed } }
      versions(first: 5) { nodes { outOfDate frame { bitRate } author { name } can { approve { allowed } } } }
      runs(first: 5) { nodes { outOfDate requestedBy { name } version { number } } } } } } } }`;

  test('takes no more queries than a short one, and loads no document', async () => {
    const { as, author, reviewer } = await api.team();
    for (let index = 0; index < 12; index++) {
      const customer = await api.scene.customer(`Customer ${index}`);
      const { id, mapId } = await api.scene.mission(author, [customer], { name: `Counted ${index}` });
      await api.scene.accepted(author, customer, id, [line('A', index + 1)]);
      await api.scene.approved(author, reviewer, (await api.scene.solved(author, mapId)).id);
    }
    const queriesFor = async (first: number) => {
      queries.length = 0;
      expect((await as.author.get(OVERVIEW, { first })).nodes).toHaveLength(first);
      // A token notes its use once a minute, whatever is asked.
      return queries.filter((sql) => !sql.startsWith('UPDATE'));
    };
    const [short, long] = [await queriesFor(1), await queriesFor(12)];
    expect(long).toHaveLength(short.length);
    expect(long.length).toBeLessThan(35);
    expect(long.filter((sql) => /"(ParameterList|MapLayout|WorkingCopy)"/.test(sql))).toEqual([]);

    const page =
      'query ($after: String) { missions(search: "Counted", first: 7, after: $after) { nextCursor nodes { name } } }';
    const first = await as.author.get(page);
    const second = await as.author.get(page, { after: first.nextCursor });
    expect([...first.nodes, ...second.nodes].map(({ name }) => name)).toEqual(
      Array.from({ length: 12 }, (_, index) => `Counted ${11 - index}`),
    );
  });

  test('is not shifted by an item that arrives between two pages', async () => {
    const { as, author, flutter, missionId, mapId } = await api.team();
    await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
    for (let count = 0; count < 3; count++) await api.scene.solved(author, mapId);
    const query =
      'query ($id: ID!, $after: String) { map(id: $id) { versions(first: 2, after: $after) { nextCursor nodes { number } } } }';
    const { nextCursor } = (await as.author.get(query, { id: mapId })).versions;
    await api.scene.solved(author, mapId);
    expect((await as.author.get(query, { id: mapId, after: nextCursor })).versions).toEqual({
      nextCursor: null,
      nodes: [{ number: 1 }],
    });
    await expect(as.author.get(query, { id: mapId, after: 'nonsense' })).rejects.toThrow('not a cursor');
  });
});
