import { expect, test } from 'vitest';
import {
  judgeOutcome,
  problemOf,
  recordFailure,
  recordOutcome,
} from '../../../../server/features/solves/run-results.ts';
import { startSolve } from '../../../../server/features/solves/service.ts';
import { COMMAND_LINE, writeAudit } from '../../../../server/ground/changes/record.ts';
import { useApi } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();
const BROKEN = 'a\0b\ud83d🚀';
const MENDED = 'a\ufffdb\ufffd🚀';

test('a line is saved though the journal cuts its name at an emoji', async () => {
  const { flutter, missionId, as } = await api.team();
  const { id, editNumber: baseEdit } = await api.scene.draft(flutter, missionId, []);
  const lines = [line(`${'a'.repeat(79)}🚀`, 1)];
  expect(await as.flutter.mutate('saveRequest', { id, baseEdit, lines }, 'lines')).toEqual({ lines });
  expect((await as.flutter.mutate('saveRequest', { id, baseEdit, lines: [] })).changes).toEqual([
    `Flutter lead added ${'a'.repeat(79)}.`,
  ]);
});

test("a user's text that cannot be stored is refused by its place, in a key too", async () => {
  const { flutter, missionId, as } = await api.team();
  const { id, editNumber: baseEdit } = await api.scene.draft(flutter, missionId, []);
  for (const bad of [line(BROKEN, 1), { [BROKEN]: 1 }]) {
    const { message } = await as.flutter.mutate('saveRequest', { id, baseEdit, lines: [line('A', 1), bad] });
    expect(message).toMatch(/^The text in lines, row 2.* cannot be stored/);
  }
});

test("a solve's reasons are stored whatever they hold", async () => {
  const { author, flutter, missionId, mapId } = await api.team();
  const { database } = api.scene;
  await api.scene.accepted(author, flutter, missionId, [line('A', 1)]);
  const ended = async (end: typeof recordFailure) => {
    const { id } = await startSolve(api.scene.as(author), mapId);
    await database.$transaction((tx) => end(tx, id, BROKEN));
    return database.solveRun.findUniqueOrThrow({ where: { id } });
  };
  expect(await ended(recordFailure)).toMatchObject({ failureReason: MENDED });
  expect(
    await ended(async (tx, id, reason) =>
      recordOutcome(
        tx,
        await judgeOutcome(tx, id, await problemOf(tx, id), { status: 'impossible', reason, remedies: [] }),
      ),
    ),
  ).toMatchObject({ outcome: { reason: MENDED } });
});

test('an audit entry is stored whatever it holds', async () => {
  const { database } = api.scene;
  const change = { subjectId: 'broken', summary: BROKEN, details: { [BROKEN]: [BROKEN, 1, null] } };
  await writeAudit(database, COMMAND_LINE, { action: 'user.changed', ...change });
  expect(await database.auditEntry.findFirst({ where: { subjectId: 'broken' } })).toMatchObject({
    summary: MENDED,
    details: { [MENDED]: [MENDED, 1, null] },
  });
});

test("a sign-in does not depend on the browser's name", async () => {
  const { email, password } = await api.scene.engineer();
  const headers = { 'user-agent': `${'a'.repeat(999)}\xf0\x9f` };
  expect((await api.stranger.post('/auth/sign-in', { email, password }, headers)).status).toBe(200);
});
