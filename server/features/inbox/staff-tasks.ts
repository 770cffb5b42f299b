import { formatCount } from '../../../shared/model/number-text.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { Prisma, type VersionState } from '../../ground/database/generated/client.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { task, type Task } from './task.ts';

/** Where a map stands. The version is the approved one if that is up to date, and else the latest. */
interface MapFacts {
  mapId: string;
  missionId: string;
  name: string;
  parameterCount: number;
  conflictCount: number;
  hasCustomers: boolean;
  solving: boolean;
  inReview: boolean;
  versionId: string | null;
  number: number | null;
  state: VersionState | null;
  authorId: string | null;
  upToDate: boolean | null;
}

interface WaitingRequest {
  requestId: string;
  missionId: string;
  title: string;
  customer: string;
  number: number;
  since: Date;
}

interface WaitingVersion {
  versionId: string;
  mapId: string;
  missionId: string;
  name: string;
  number: number;
  authorId: string;
  since: Date | null;
  selfApprovalWaived: boolean;
}

// SQL rather than loaders: the inbox spans every mission, and must read a row for each, not for each version.

/** `settledToo` includes maps whose approved version is up to date, which most are and no inbox shows. */
function readMaps(tx: Transaction, missions: Prisma.Sql, settledToo: boolean): Promise<MapFacts[]> {
  return tx.$queryRaw`
    SELECT m."id" AS "mapId", m."missionId", m."name",
      (m."mergeSummary"->>'parameterCount')::int AS "parameterCount",
      (m."mergeSummary"->>'conflictCount')::int AS "conflictCount",
      EXISTS (SELECT FROM "MissionCustomer" WHERE "missionId" = m."missionId") AS "hasCustomers",
      EXISTS (SELECT FROM "SolveRun" WHERE "mapId" = m."id" AND "status" IN ('QUEUED', 'RUNNING')) AS "solving",
      EXISTS (SELECT FROM "MapVersion" WHERE "mapId" = m."id" AND "state" = 'IN_REVIEW') AS "inReview",
      v."id" AS "versionId", v."number", v."state"::text, v."authorId",
      (approved."id" IS NOT NULL OR v."inputHash" = m."inputHash") AS "upToDate"
    FROM "Map" m
    LEFT JOIN "MapVersion" approved ON approved."mapId" = m."id" AND approved."state" = 'APPROVED'
      AND m."inputHash" IN (approved."inputHash", m."approvedForHash")
    LEFT JOIN "MapVersion" v ON v."mapId" = m."id"
      AND v."number" = coalesce(approved."number", (SELECT max("number") FROM "MapVersion" WHERE "mapId" = m."id"))
    WHERE m."missionId" IN (${missions})
      AND (${settledToo} OR approved."id" IS NULL OR (m."mergeSummary"->>'conflictCount')::int > 0)
    ORDER BY m."id"`;
}

function readWaitingRequests(tx: Transaction, missions: Prisma.Sql): Promise<WaitingRequest[]> {
  return tx.$queryRaw`
    SELECT r."id" AS "requestId", r."missionId", r."title", c."name" AS "customer", v."number",
      v."submittedAt" AS "since"
    FROM "ParameterRequest" r
    JOIN "Customer" c ON c."id" = r."customerId"
    JOIN "RequestRevision" v ON v."id" = r."latestRevisionId"
    WHERE r."state" = 'SUBMITTED' AND r."missionId" IN (${missions})
    ORDER BY "since"`;
}

function readWaitingVersions(tx: Transaction, missions: Prisma.Sql): Promise<WaitingVersion[]> {
  return tx.$queryRaw`
    SELECT v."id" AS "versionId", v."mapId", m."missionId", m."name", v."number", v."authorId",
      (SELECT max("createdAt") FROM "Review" WHERE "versionId" = v."id") AS "since",
      EXISTS (SELECT FROM "Site" WHERE "waiverReason" IS NOT NULL) AS "selfApprovalWaived"
    FROM "MapVersion" v JOIN "Map" m ON m."id" = v."mapId"
    WHERE v."state" = 'IN_REVIEW' AND m."missionId" IN (${missions})
    ORDER BY "since"`;
}

function requestTask({ title, customer, number, ...target }: WaitingRequest): Task {
  const what = number > 1 ? `revision ${number} of ${title}` : title;
  return task('REVIEW_REQUEST', true, `Accept or return ${what}, from ${customer}.`, target);
}

function reviewTask(version: WaitingVersion, actor: Actor): Task {
  const { name, number, authorId, since, selfApprovalWaived, ...ids } = version;
  const target = { ...ids, since: since ?? undefined };
  return authorId !== actor.id || selfApprovalWaived
    ? task('REVIEW_VERSION', true, `Review version ${number} of ${name}.`, target)
    : task(
        'AWAIT_REVIEW',
        false,
        `Version ${number} of ${name} waits for another engineer's review.`,
        target,
      );
}

function mapTask(facts: MapFacts, actor: Actor): Task | undefined {
  const { missionId, mapId, name, state, conflictCount, upToDate } = facts;
  const map = { missionId, mapId };
  const version = { ...map, versionId: facts.versionId ?? undefined };
  const title = `${facts.number} of ${name}`;
  const mine = facts.authorId === actor.id;
  if (conflictCount > 0) {
    return task(
      'SETTLE_CONFLICTS',
      true,
      `Settle ${formatCount(conflictCount, 'conflict')} for ${name}.`,
      map,
    );
  }
  if (facts.parameterCount === 0) {
    return facts.hasCustomers
      ? task('AWAIT_REQUESTS', false, 'No request has been accepted yet.', { missionId })
      : task('INVITE_CUSTOMERS', true, 'Invite the customers who need measurements.', { missionId });
  }
  if (facts.inReview) return undefined;
  if (facts.solving) return task('AWAIT_SOLVE', false, `${name} is being solved.`, map);
  if (upToDate && state === 'APPROVED')
    return task('EXPORT', false, `Version ${title} is approved and ready to export.`, version);
  if (upToDate && state === 'DRAFT')
    return task('SUBMIT_VERSION', mine, `Submit version ${title} for review.`, version);
  if (state === 'REJECTED')
    return task('REWORK_VERSION', mine, `Version ${title} was rejected. Edit it or solve again.`, version);
  return task(
    'SOLVE',
    true,
    state ? `Solve ${name} for the requests as they are now.` : `Solve ${name}.`,
    map,
  );
}

/** At least one task for each of `missionIds` that is not archived. Without them, all that an inbox could show. */
export async function staffTasks(tx: Transaction, actor: Actor, missionIds?: string[]): Promise<Task[]> {
  const chosen = missionIds ? Prisma.sql`AND "id" = ANY(${missionIds})` : Prisma.empty;
  const missions = Prisma.sql`SELECT "id" FROM "Mission" WHERE "state" <> 'ARCHIVED' ${chosen}`;
  const [maps, requests, versions] = await Promise.all([
    readMaps(tx, missions, missionIds !== undefined),
    readWaitingRequests(tx, missions),
    readWaitingVersions(tx, missions),
  ]);
  const tasks = [
    ...requests.map(requestTask),
    ...versions.map((version) => reviewTask(version, actor)),
    ...maps.flatMap((facts) => mapTask(facts, actor) ?? []),
  ];
  // Each empty map of a mission gives the same task.
  return [...new Map(tasks.map((each) => [each.id, each])).values()];
}
