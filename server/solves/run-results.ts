import { withoutAsks } from '../../shared/merge/demand.ts';
import type { MergedParameter } from '../../shared/merge/types.ts';
import { formatNumber } from '../../shared/model/number-text.ts';
import type { Outcome, Problem, Progress } from '../../shared/model/outcome.ts';
import { recordChange } from '../audit/record.ts';
import type { Transaction } from '../database/client.ts';
import type { Prisma, RunStatus } from '../database/generated/client.ts';
import { publish } from '../events/publish.ts';
import { runTopic } from '../events/topics.ts';
import { announceChange } from '../inbox/changes.ts';
import { layoutOf, optionsOf, readLayout, readList } from '../maps/content.ts';
import { asJson } from '../maps/hash.ts';
import { frameOf, storeVersion } from '../maps/store-version.ts';
import { contentFaults } from '../maps/verify.ts';
import { lockMission } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { toStoredOutcome } from './stored-outcome.ts';

// What a worker reads and writes. It calls the writers with the run's row locked, having checked its claim.

export async function problemOf(tx: Transaction, runId: string): Promise<Problem> {
  const run = await tx.solveRun.findUniqueOrThrow({ where: { id: runId } });
  const parameters = withoutAsks((await readList(tx, run.inputHash)) as MergedParameter[]);
  const keep = run.keepHash ? await readLayout(tx, run.keepHash) : undefined;
  return { parameters, options: optionsOf(run), ...(keep && { keep }) };
}

/** Tells subscribers that a run's status changed. */
export async function announceRun(tx: Transaction, runId: string): Promise<void> {
  const { missionId } = await tx.map.findFirstOrThrow({
    where: { runs: { some: { id: runId } } },
    select: { missionId: true },
  });
  await publish(tx, runTopic(runId));
  await announceChange(tx, missionId);
}

export async function recordProgress(
  tx: Transaction,
  runId: string,
  { map, lowerBound }: Progress,
): Promise<void> {
  const progress = asJson({ lowerBound, frame: map && frameOf(map) });
  await tx.solveRun.updateMany({ where: { id: runId }, data: { progress } });
  await publish(tx, runTopic(runId));
}

async function finish(
  tx: Transaction,
  runId: string,
  data: { status: RunStatus; outcome?: Prisma.InputJsonValue; failureReason?: string },
  result: string,
): Promise<void> {
  const { requestedBy, map } = await tx.solveRun.update({
    where: { id: runId },
    data: { ...data, finishedAt: new Date() },
    select: {
      requestedBy: true,
      map: { select: { name: true, mission: { select: { id: true, name: true } } } },
    },
  });
  await publish(tx, runTopic(runId));
  await recordChange(tx, requestedBy, {
    action: 'solve.finished',
    mission: map.mission,
    subjectId: runId,
    summary: `Their solve of ${map.name} ${result}`,
  });
}

export function recordFailure(tx: Transaction, runId: string, reason: string): Promise<void> {
  return finish(tx, runId, { status: 'FAILED', failureReason: reason }, `failed: ${reason}`);
}

/** Verifies a solved map against the run's frozen input, and stores it as a draft unless the run is a trial. */
export async function recordOutcome(tx: Transaction, runId: string, outcome: Outcome): Promise<void> {
  const stored = asJson(toStoredOutcome(outcome));
  if (outcome.status !== 'solved') {
    return finish(tx, runId, { status: 'UNSOLVED', outcome: stored }, `found no map: ${outcome.reason}`);
  }
  const run = await tx.solveRun.findUniqueOrThrow({
    where: { id: runId },
    include: { map: true, requestedBy: true },
  });
  const parameters = (await readList(tx, run.inputHash)) as MergedParameter[];
  const content = { layout: layoutOf(outcome.map), parameters, options: optionsOf(run) };
  const [fault] = contentFaults(content);
  if (fault) return recordFailure(tx, runId, `The solver's map did not pass the verifier. ${fault.message}`);
  if (!run.trial) {
    const work = { tx, actor: run.requestedBy, mission: await lockMission(tx, run.map.missionId) };
    if (archivedRefusal(work.mission)) {
      return recordFailure(tx, runId, 'The mission was archived during the solve, so no version was stored.');
    }
    await storeVersion(work, run.map, content, {
      origin: 'SOLVED',
      note: run.note,
      parentId: run.parentId,
      settingsHash: run.settingsHash,
      runId,
    });
  }
  const result = `found a map at ${formatNumber(outcome.map.bitRate)} bit/s.`;
  return finish(tx, runId, { status: 'SOLVED', outcome: stored }, result);
}
