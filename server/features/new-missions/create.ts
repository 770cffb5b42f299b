import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { nameVehicle } from '../catalogues/missions.ts';
import { addMap } from '../maps/service.ts';
import { addCustomer, addMission, type MissionFields } from '../missions/service.ts';

export const FIRST_MAP_NAME = 'Main link';

export function createMission(
  context: Context,
  fields: MissionFields & { customerIds?: string[] | null; vehicleId?: string | null },
): Promise<Mission> {
  const actor = authorize(context, 'mission.manage');
  return context.database.$transaction(async (tx) => {
    const work = await addMission(tx, actor, fields);
    await addMap(work, { name: FIRST_MAP_NAME });
    for (const customerId of new Set(fields.customerIds)) await addCustomer(work, customerId);
    return nameVehicle(work, fields.vehicleId ?? null);
  });
}
