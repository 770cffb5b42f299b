import type { Mission, MissionCustomer, MissionState } from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { listLoader, rowLoader } from '../graphql/loaders.ts';
import { keysetPage, pageSize, type Page, type PageArgs } from '../graphql/pages.ts';
import { containing } from '../graphql/search.ts';
import { authorize } from '../policy/permissions.ts';
import { missionsVisibleTo } from '../policy/visibility.ts';

export const missionById = rowLoader(({ database }, ids) =>
  database.mission.findMany({ where: { id: { in: ids } } }),
);

export const invitationsOf = listLoader<MissionCustomer>(
  ({ missionId }) => missionId,
  ({ database }, ids) => database.missionCustomer.findMany({ where: { missionId: { in: ids } } }),
);

export function findMission(context: Context, id: string): Promise<Mission | null> {
  const actor = authorize(context, 'mission.read');
  return context.database.mission.findFirst({ where: { id, ...missionsVisibleTo(actor) } });
}

/** Newest first, which is the order of the ids. */
export async function missionPage(
  context: Context,
  { states, search }: { states?: MissionState[] | null; search?: string | null },
  args: PageArgs,
): Promise<Page<Mission>> {
  const actor = authorize(context, 'mission.read');
  const where = {
    ...missionsVisibleTo(actor),
    state: { in: states ?? (['OPEN', 'CLOSED'] satisfies MissionState[]) },
    name: search ? containing(search) : undefined,
  };
  const rows = await context.database.mission.findMany({
    where: { ...where, id: { lt: args.after ?? undefined } },
    orderBy: { id: 'desc' },
    take: pageSize(args) + 1,
  });
  return keysetPage(rows, args, () => context.database.mission.count({ where }));
}
