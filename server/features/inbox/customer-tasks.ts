import { groupBy } from '../../../shared/model/group-by.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { ParameterRequest, Prisma } from '../../ground/database/generated/client.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { missionsVisibleTo, requestsVisibleTo } from '../../ground/policy/visibility.ts';
import { task, type Task } from './task.ts';

function requestTasks(request: ParameterRequest, open: boolean): Task[] {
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

function missionTask(missionId: string, open: boolean, requests: ParameterRequest[]): Task {
  if (open && requests.length === 0) {
    return task('CREATE_REQUEST', true, 'Send in the measurements that you need.', { missionId });
  }
  const message = open
    ? 'Your requests are accepted. Nothing more is needed from you.'
    : 'The mission is closed to requests.';
  return task('NONE', false, message, { missionId });
}

/** At least one task for each of the missions that the customer can see. */
export async function customerTasks(
  tx: Transaction,
  actor: Actor,
  which: Prisma.MissionWhereInput,
): Promise<Task[]> {
  const [missions, requests] = await Promise.all([
    tx.mission.findMany({
      where: { ...which, ...missionsVisibleTo(actor) },
      select: { id: true, state: true },
    }),
    tx.parameterRequest.findMany({
      where: { AND: [requestsVisibleTo(actor), { mission: which, state: { not: 'WITHDRAWN' } }] },
    }),
  ]);
  const byMission = groupBy(requests, ({ missionId }) => missionId);
  return missions.flatMap(({ id, state }) => {
    const own = byMission.get(id) ?? [];
    const tasks = own.flatMap((request) => requestTasks(request, state === 'OPEN'));
    return tasks.length > 0 ? tasks : [missionTask(id, state === 'OPEN', own)];
  });
}
