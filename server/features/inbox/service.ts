import { groupBy } from '../../../shared/merge/lines.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import { isStaff } from '../../ground/policy/actor.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { customerTasks } from './customer-tasks.ts';
import { staffTasks } from './staff-tasks.ts';
import { task, TASK_KINDS, type Task } from './task.ts';

const KIND_ORDER = Object.keys(TASK_KINDS);

/** The inbox and the next step are two views of this one list, so they cannot disagree. */
async function tasksOf(context: Context, missionIds?: string[]): Promise<Task[]> {
  const actor = authorize(context, 'mission.read');
  const tasks = await (isStaff(actor)
    ? staffTasks(context.database, actor, missionIds)
    : customerTasks(context.database, actor, { id: { in: missionIds }, state: { not: 'ARCHIVED' } }));
  return tasks.sort((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind));
}

export async function inboxOf(context: Context): Promise<Task[]> {
  return (await tasksOf(context)).filter(({ waitsForMe }) => waitsForMe);
}

export const nextStepOf = batchLoader(async (context, missionIds) => {
  const byMission = groupBy(await tasksOf(context, missionIds), ({ missionId }) => missionId);
  return missionIds.map(
    (missionId) =>
      byMission.get(missionId)?.[0] ?? task('NONE', false, 'The mission is archived.', { missionId }),
  );
});
