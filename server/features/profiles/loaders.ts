import type { Context } from '../../ground/context/context.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import type { LinkProfile, Mission, Prisma } from '../../ground/database/generated/client.ts';
import { byNameThenAge, sortedBy } from '../../ground/graphql/page-slice.ts';
import { authorize } from '../../ground/policy/permissions.ts';

export function isLive({ state }: Mission): boolean {
  return state !== 'ARCHIVED';
}

/** The missions that have picked one of these profiles, for themselves or for a map. */
export function usingAnyOf(ids: string[]): Prisma.MissionWhereInput {
  return { OR: [{ profileId: { in: ids } }, { maps: { some: { profileId: { in: ids } } } }] };
}

export const liveMissionsUsing = batchLoader(async ({ database }, ids): Promise<Mission[][]> => {
  const missions = await database.mission.findMany({
    where: { ...usingAnyOf(ids), state: { not: 'ARCHIVED' } },
    include: { maps: { select: { profileId: true } } },
    orderBy: { id: 'desc' },
  });
  return ids.map((id) =>
    missions.filter((mission) => [mission, ...mission.maps].some(({ profileId }) => profileId === id)),
  );
});

export async function listProfiles(context: Context): Promise<LinkProfile[]> {
  authorize(context, 'profile.read');
  return sortedBy(await context.database.linkProfile.findMany(), byNameThenAge);
}
