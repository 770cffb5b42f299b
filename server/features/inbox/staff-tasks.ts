import type { Context } from '../../ground/context/context.ts';
import { Prisma } from '../../ground/database/generated/client.ts';
import type { Reader } from '../../ground/database/reader.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { readProgress, UNSETTLED_MISSIONS } from '../fitness/progress.ts';
import { planningTasks } from './planning-tasks.ts';
import { task, type Task } from './task.ts';

interface WaitingRequest {
  requestId: string;
  missionId: string;
  title: string;
  customer: string;
  number: number;
  since: Date;
}

function readWaitingRequests(reader: Reader, missions: Prisma.Sql): Promise<WaitingRequest[]> {
  return reader.$queryRaw`
    SELECT r."id" AS "requestId", r."missionId", r."title", c."name" AS "customer", v."number",
      v."submittedAt" AS "since"
    FROM "ParameterRequest" r
    JOIN "Customer" c ON c."id" = r."customerId"
    JOIN "RequestRevision" v ON v."id" = r."latestRevisionId"
    WHERE r."state" = 'SUBMITTED' AND r."missionId" IN (${missions})
    ORDER BY "since"`;
}

function requestTask({ title, customer, number, ...target }: WaitingRequest): Task {
  const what = number > 1 ? `revision ${number} of ${title}` : title;
  return task('REVIEW_REQUEST', true, `Accept or return ${what}, from ${customer}.`, target);
}

/** At least one task for each of `missionIds` that is not archived. Without them, all that an inbox could show. */
export async function staffTasks(context: Context, actor: Actor, missionIds?: string[]): Promise<Task[]> {
  const chosen = missionIds ? Prisma.sql`AND "id" = ANY(${missionIds})` : Prisma.empty;
  const missions = Prisma.sql`SELECT "id" FROM "Mission" WHERE "state" <> 'ARCHIVED' ${chosen}`;
  const [progress, requests] = await Promise.all([
    readProgress(context, missionIds ? missions : UNSETTLED_MISSIONS),
    readWaitingRequests(context.reader, missions),
  ]);
  const tasks = [
    ...requests.map(requestTask),
    ...progress.flatMap((mission) => planningTasks(mission, actor)),
  ];
  // Each empty map of a mission gives the same task.
  return [...new Map(tasks.map((each) => [each.id, each])).values()];
}
