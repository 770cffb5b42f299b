import type { Context } from '../../ground/context/context.ts';
import { childrenLoader, rowLoader } from '../../ground/context/table-loaders.ts';
import type { Mission, MissionState } from '../../ground/database/generated/client.ts';
import { containing } from '../../ground/database/search.ts';
import { keysetPage, pageSize, type Page, type PageArgs } from '../../ground/graphql/pages.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { missionsVisibleTo } from '../../ground/policy/visibility.ts';

export const missionById = rowLoader('Mission');

export const invitationsOf = childrenLoader('MissionCustomer', 'missionId');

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
