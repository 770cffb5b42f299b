import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Mission, Prisma } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { authorize, type PermissionName } from '../../ground/policy/permissions.ts';
import { missionsVisibleTo } from '../../ground/policy/visibility.ts';

/** A transaction that holds a mission's lock, with the mission as it stood once the lock was won. */
export interface MissionWork {
  tx: Transaction;
  actor: Actor;
  mission: Mission;
}

/**
 * Every write inside a mission takes this one lock first. Finer locks would let more run at once, but a few
 * people share a mission, and with one lock no rule can be broken by a race and no two writers can deadlock.
 */
export async function lockMission(
  tx: Transaction,
  id: string,
  visible: Prisma.MissionWhereInput = {},
): Promise<Mission> {
  await tx.$executeRaw`SELECT FROM "Mission" WHERE "id" = ${id} FOR NO KEY UPDATE`;
  return found(await tx.mission.findFirst({ where: { id, ...visible } }), 'mission');
}

export function inMission<Result>(
  context: Context,
  permission: PermissionName,
  missionId: string,
  work: (work: MissionWork) => Promise<Result>,
): Promise<Result> {
  const actor = authorize(context, permission);
  return context.database.$transaction(async (tx) =>
    work({ tx, actor, mission: await lockMission(tx, missionId, missionsVisibleTo(actor)) }),
  );
}

export async function invitedCustomerIds({ tx, mission }: MissionWork): Promise<string[]> {
  const invited = await tx.missionCustomer.findMany({ where: { missionId: mission.id } });
  return invited.map(({ customerId }) => customerId);
}
