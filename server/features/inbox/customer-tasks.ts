import { groupBy } from '../../../shared/model/group-by.ts';
import { Prisma, type ParameterRequest } from '../../ground/database/generated/client.ts';
import type { Reader } from '../../ground/database/reader.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { missionsInviting } from '../../ground/policy/visibility.ts';
import { task, type Task } from './task.ts';

type RequestHead = Pick<
  ParameterRequest,
  'id' | 'missionId' | 'title' | 'state' | 'updatedAt' | 'hasUnsubmittedEdit'
>;
/** A request of the customer's, or a mission in which they have none. */
type Row = { open: boolean } & (RequestHead | { id: null; missionId: string });

function requestTasks(request: RequestHead, open: boolean): Task[] {
  const { id: requestId, missionId, title, state, updatedAt: since } = request;
  const target = { missionId, requestId, since };
  if (open && state === 'RETURNED') {
    return [task('FIX_REQUEST', true, `${title} was returned. Change it and submit it again.`, target)];
  }
  if (open && state === 'DRAFT')
    return [task('SUBMIT_REQUEST', true, `Finish ${title} and submit it.`, target)];
  if (open && request.hasUnsubmittedEdit) {
    return [task('SUBMIT_REQUEST', true, `${title} has changes that you have not submitted.`, target)];
  }
  return state === 'SUBMITTED'
    ? [task('AWAIT_ENGINEER', false, `${title} is with the engineers.`, target)]
    : [];
}

function missionTask(missionId: string, open: boolean, requests: RequestHead[]): Task {
  if (open && requests.length === 0) {
    return task('CREATE_REQUEST', true, 'Send in the measurements that you need.', { missionId });
  }
  const message = open
    ? 'Your requests are accepted. Nothing more is needed from you.'
    : 'The mission is closed to requests.';
  return task('NONE', false, message, { missionId });
}

/** Leaves out what could not wait for the customer. */
const UNSETTLED = Prisma.sql`s."state" = 'OPEN' AND (r."state" IS DISTINCT FROM 'ACCEPTED' OR r."hasUnsubmittedEdit")`;

/** At least one task for each of `missionIds` that is not archived. Without them, all that an inbox could show. */
export async function customerTasks(reader: Reader, actor: Actor, missionIds?: string[]): Promise<Task[]> {
  const rows = await reader.$queryRaw<Row[]>`
    SELECT s."id" AS "missionId", s."state" = 'OPEN' AS "open", r."id", r."title", r."state"::text, r."updatedAt", r."hasUnsubmittedEdit"
    FROM "Mission" s LEFT JOIN "ParameterRequest" r
      ON r."missionId" = s."id" AND r."customerId" = ${actor.customerId} AND r."state" <> 'WITHDRAWN'
    WHERE s."id" IN (${missionsInviting(actor)}) AND s."state" <> 'ARCHIVED'
      AND ${missionIds ? Prisma.sql`s."id" = ANY(${missionIds})` : UNSETTLED}`;
  return [...groupBy(rows, ({ missionId }) => missionId)].flatMap(([id, ofMission]) => {
    const { open } = ofMission[0]!;
    const own = ofMission.filter((row) => row.id !== null);
    const tasks = own.flatMap((request) => requestTasks(request, open));
    return tasks.length > 0 ? tasks : [missionTask(id, open, own)];
  });
}
