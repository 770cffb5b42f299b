import { withoutAsks } from '../../../shared/merge/demand.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import type { Outcome, Problem, Progress } from '../../../shared/model/outcome.ts';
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
import { readLayout, readList } from '../../ground/documents/documents.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { publish } from '../../ground/events/publish.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { madeStorable } from '../../ground/policy/text.ts';
import { layoutOf, optionsOf } from '../maps/content.ts';
import { frameOf, storeVersion } from '../maps/store-version.ts';
import { contentFaults, faultRefusal } from '../maps/verify.ts';
import { lockMission } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { runTopic } from './queue.ts';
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

/** A run with what its version and its audit entry name. */
interface EndingRun extends Pick<
  SolveRun,
  'id' | 'trial' | 'note' | 'parentId' | 'settingsHash' | 'inputHash' | 'options'
> {
  requestedBy: Actor;
  map: Pick<MapRow, 'id' | 'name'>;
  mission: Pick<Mission, 'id' | 'name'>;
}

/** One statement where Prisma would send four, because a subscriber is waiting. */
async function readRun(tx: Transaction, id: string): Promise<EndingRun> {
  const [run] = await tx.$queryRaw<EndingRun[]>`
    SELECT r."id", r."trial", r."note", r."parentId", r."settingsHash", r."inputHash", r."options",
      json_build_object('id', u."id", 'name', u."name", 'role', u."role", 'customerId', u."customerId") AS "requestedBy",
      json_build_object('id', m."id", 'name', m."name") AS "map",
      json_build_object('id', s."id", 'name', s."name") AS "mission"
    FROM "SolveRun" r JOIN "User" u ON u."id" = r."requestedById"
    JOIN "Map" m ON m."id" = r."mapId" JOIN "Mission" s ON s."id" = m."missionId"
    WHERE r."id" = ${id}`;
  return run!;
}

async function finish(
  tx: Transaction,
  { id, requestedBy, map, mission }: EndingRun,
  data: { status: RunStatus; outcome?: Prisma.InputJsonValue; failureReason?: string },
  result: string,
): Promise<void> {
  await tx.solveRun.updateMany({ where: { id }, data: { ...madeStorable(data), finishedAt: new Date() } });
  await publish(tx, runTopic(id));
  await recordChange(tx, requestedBy, {
    action: 'solve.finished',
    mission,
    subjectId: id,
    summary: `Their solve of ${map.name} ${result}`,
  });
}

export async function recordFailure(tx: Transaction, runId: string, reason: string): Promise<void> {
  return finish(
    tx,
    await readRun(tx, runId),
    { status: 'FAILED', failureReason: reason },
    `failed: ${reason}`,
  );
}

/** Verifies a solved map against the run's frozen input, and stores it as a draft unless the run is a trial. */
async function acceptMap(tx: Transaction, run: EndingRun, map: DataCycleMap): Promise<void> {
  const { id: runId, note, parentId, settingsHash, inputHash } = run;
  const parameters = (await readList(tx, inputHash)) as MergedParameter[];
  const content = { layout: layoutOf(map), parameters, options: optionsOf(run) };
  if (run.trial) return refuseIf(faultRefusal('INVALID_MAP', contentFaults(content)));
  const work = { tx, actor: run.requestedBy, mission: await lockMission(tx, run.mission.id) };
  const archived = archivedRefusal(work.mission);
  refuseIf(
    archived && {
      ...archived,
      message: 'The mission was archived during the solve, so no version was stored.',
    },
  );
  await storeVersion(work, run.map, content, {
    origin: 'SOLVED',
    note,
    parentId,
    settingsHash,
    inputHash,
    runId,
  });
}

export async function recordOutcome(tx: Transaction, runId: string, outcome: Outcome): Promise<void> {
  const run = await readRun(tx, runId);
  const stored = asJson(toStoredOutcome(outcome));
  if (outcome.status !== 'solved') {
    return finish(tx, run, { status: 'UNSOLVED', outcome: stored }, `found no map: ${outcome.reason}`);
  }
  try {
    await acceptMap(tx, run, outcome.map);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    return recordFailure(tx, runId, error.message);
  }
  const result = `found a map at ${formatNumber(outcome.map.bitRate)} bit/s.`;
  return finish(tx, run, { status: 'SOLVED', outcome: stored }, result);
}
