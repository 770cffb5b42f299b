import { formatNumber } from '../../../shared/model/number-text.ts';
import { announceChange } from '../../ground/changes/announce.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type {
  Map as MapRow,
  Mission,
  Prisma,
  RunStatus,
  SolveRun,
} from '../../ground/database/generated/client.ts';
import { readLayoutText, recallLists } from '../../ground/documents/documents.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { publish } from '../../ground/events/publish.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { madeStorable } from '../../ground/policy/text.ts';
import { optionsOf, type ContentText } from '../maps/content.ts';
import { verifyContent, type VerifiedContent } from '../maps/jobs.ts';
import { storeVersion } from '../maps/store-version.ts';
import { lockMission } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { runTopic } from './queue.ts';
import { RUN_WORDS } from './rules.ts';
import type { OutcomeText, ProblemText, ProgressText } from './solve-text.ts';
import { toStoredOutcome } from './stored-outcome.ts';

// What a worker reads and writes. It calls those named `record…` with the run's row locked, having checked its claim.

export async function problemOf(tx: Transaction, runId: string): Promise<ProblemText> {
  const run = await tx.solveRun.findUniqueOrThrow({ where: { id: runId } });
  const [parameters] = await recallLists(tx, [run.inputHash]);
  const keep = run.keepHash ? await readLayoutText(tx, run.keepHash) : undefined;
  return { parameters: parameters!, options: optionsOf(run), ...(keep && { keep }) };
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
  { map, lowerBound }: ProgressText,
): Promise<void> {
  const progress = asJson({ lowerBound, frame: map?.frame });
  await tx.solveRun.updateMany({ where: { id: runId }, data: { progress } });
  await publish(tx, runTopic(runId));
}

/** A run with what its version and its audit entry name. */
interface EndingRun extends Pick<
  SolveRun,
  'id' | 'kind' | 'trial' | 'note' | 'parentId' | 'settingsHash' | 'inputHash' | 'options'
> {
  requestedBy: Actor;
  map: Pick<MapRow, 'id' | 'name'>;
  mission: Pick<Mission, 'id' | 'name'>;
}

/** One statement where Prisma would send four, because a subscriber is waiting. */
async function readRun(tx: Transaction, id: string): Promise<EndingRun> {
  const [run] = await tx.$queryRaw<EndingRun[]>`
    SELECT r."id", r."kind", r."trial", r."note", r."parentId", r."settingsHash", r."inputHash", r."options",
      json_build_object('id', u."id", 'name', u."name", 'role', u."role", 'customerId', u."customerId") AS "requestedBy",
      json_build_object('id', m."id", 'name', m."name") AS "map",
      json_build_object('id', s."id", 'name', s."name") AS "mission"
    FROM "SolveRun" r JOIN "User" u ON u."id" = r."requestedById"
    JOIN "Map" m ON m."id" = r."mapId" JOIN "Mission" s ON s."id" = m."missionId"
    WHERE r."id" = ${id}`;
  return run!;
}

interface Ending {
  status: RunStatus;
  outcome?: Prisma.InputJsonValue;
  failureReason?: string;
}

async function finish(
  tx: Transaction,
  { id, kind, requestedBy, map, mission }: EndingRun,
  data: Ending,
  result: string,
): Promise<void> {
  await tx.solveRun.updateMany({ where: { id }, data: { ...madeStorable(data), finishedAt: new Date() } });
  await publish(tx, runTopic(id));
  await recordChange(tx, requestedBy, {
    action: 'solve.finished',
    mission,
    subjectId: id,
    summary: `Their ${RUN_WORDS[kind]} of ${map.name} ${result}`,
  });
}

/** `result` ends the log's sentence. */
export async function recordEnd(tx: Transaction, runId: string, data: Ending, result: string): Promise<void> {
  return finish(tx, await readRun(tx, runId), data, result);
}

export function recordFailure(tx: Transaction, runId: string, reason: string): Promise<void> {
  return recordEnd(tx, runId, { status: 'FAILED', failureReason: reason }, `failed: ${reason}`);
}

/** An outcome, with the verifier's word on its map. */
export interface JudgedOutcome {
  run: EndingRun;
  outcome: OutcomeText;
  verdict?: VerifiedContent | Refused;
}

function refusedOrThrown(error: unknown): Refused {
  if (error instanceof Refused) return error;
  throw error;
}

/** Verifies a solved map against the run's frozen input. That never changes, so no lock is held meanwhile. */
export async function judgeOutcome(
  tx: Transaction,
  runId: string,
  problem: ProblemText,
  outcome: OutcomeText,
): Promise<JudgedOutcome> {
  const run = await readRun(tx, runId);
  if (outcome.status !== 'solved') return { run, outcome };
  const parameters = problem.parameters as ContentText['parameters'];
  const content = { layout: outcome.map.text, parameters, options: optionsOf(run) };
  return { run, outcome, verdict: await verifyContent(content, run.inputHash).catch(refusedOrThrown) };
}

async function storeSolvedVersion(tx: Transaction, run: EndingRun, content: VerifiedContent): Promise<void> {
  const { id: runId, note, parentId, settingsHash } = run;
  const work = { tx, actor: run.requestedBy, mission: await lockMission(tx, run.mission.id) };
  const archived = archivedRefusal(work.mission);
  refuseIf(
    archived && {
      ...archived,
      message: 'The mission was archived during the solve, so no version was stored.',
    },
  );
  await storeVersion(work, run.map, content, { origin: 'SOLVED', note, parentId, settingsHash, runId });
}

/** Stores a solved map as a draft, unless the run is a trial. */
export async function recordOutcome(
  tx: Transaction,
  { run, outcome, verdict }: JudgedOutcome,
): Promise<void> {
  const stored = asJson(toStoredOutcome(outcome));
  if (outcome.status !== 'solved') {
    return finish(tx, run, { status: 'UNSOLVED', outcome: stored }, `found no map: ${outcome.reason}`);
  }
  try {
    if (verdict instanceof Refused) throw verdict;
    if (!run.trial) await storeSolvedVersion(tx, run, verdict!);
  } catch (error) {
    return recordFailure(tx, run.id, refusedOrThrown(error).message);
  }
  const result = `found a map at ${formatNumber(outcome.map.frame.bitRate)} bit/s.`;
  return finish(tx, run, { status: 'SOLVED', outcome: stored }, result);
}
