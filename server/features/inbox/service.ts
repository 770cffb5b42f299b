import { groupBy } from '../../../shared/model/group-by.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import { sortedBy } from '../../ground/graphql/page-slice.ts';
import { isStaff } from '../../ground/policy/actor.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { customerTasks } from './customer-tasks.ts';
import { staffTasks } from './staff-tasks.ts';
import { task, taskOrder, type Task } from './task.ts';

/** The inbox and the next step are two views of this one list, so they cannot disagree. */
async function tasksOf(context: Context, missionIds?: string[]): Promise<Task[]> {
  const actor = authorize(context, 'mission.read');
  const tasks = await (isStaff(actor)
    ? staffTasks(context, actor, missionIds)
    : customerTasks(context.reader, actor, missionIds));
  return sortedBy(tasks, taskOrder);
}

export async function waitingTasks(context: Context): Promise<Task[]> {
  return (await tasksOf(context)).filter(({ waitsForMe }) => waitsForMe);
}

export const nextStepOf = batchLoader(async (context, missionIds) => {
  const byMission = groupBy(await tasksOf(context, missionIds), ({ missionId }) => missionId);
  return missionIds.map(
    (missionId) =>
      byMission.get(missionId)?.[0] ?? task('NONE', false, 'The mission is archived.', { missionId }),
  );
});
