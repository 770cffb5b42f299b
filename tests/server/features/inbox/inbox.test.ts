import { describe, expect, test } from 'vitest';
import { useApi, type Caller, type Json } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();

describe('the inbox and the next step', () => {
  test('point to the ways out after an impossible solve, until the settings or the list change', async () => {
    const { as, author, flutter, missionId, mapId } = await api.team();
    const query = 'query ($id: ID!) { mission(id: $id) { nextStep { message } } }';
    const step = async () => (await as.author.send(query, { id: missionId })).data.mission.nextStep.message;
    const limit = (baseEdit: number, maxBitRate: number) =>
      as.author.mutate('updateMission', { id: missionId, baseEdit, settings: { maxBitRate } });
    await api.scene.accepted(author, flutter, missionId, [line('A', 100)]);
    await limit(1, 320);
    await api.scene.run(author, mapId);
    expect(await step()).toBe(
      'The last solve of Main link proved that no map exists. Take a remedy, Fit or Split.',
    );
    await limit(2, 64_000);
    expect(await step()).toBe('Solve Main link.');
    await limit(3, 320);
    expect(await step()).toContain('no map exists');
    await api.scene.accepted(author, flutter, missionId, [line('B', 1)], 'More');
    expect(await step()).toBe('Solve Main link.');
  });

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
