// What a catalogue means to the missions that draw on it.
import { announceChange } from '../../ground/changes/announce.ts';
import { recordChange, writeAudit } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Mission, Vehicle } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { refuseIf } from '../../ground/policy/refusal.ts';
import { refreshMerges } from '../merging/refresh.ts';
import { storedSummary } from '../merging/stored-summary.ts';
import { inMission, invitedCustomerIds, lockMission, type MissionWork } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';

/** What the customers' pages depend on. */
async function mergedState({ tx, mission: { id } }: MissionWork): Promise<string> {
  const maps = await tx.map.findMany({ where: { missionId: id }, orderBy: { id: 'asc' } });
  return maps.map((map) => `${map.inputHash} ${storedSummary(map).conflictCount}`).join();
}

async function followCatalogue(work: MissionWork, vehicle: Vehicle): Promise<void> {
  const { tx, actor, mission } = work;
  const before = await mergedState(work);
  await refreshMerges(work);
  if ((await mergedState(work)) === before) return;
  await writeAudit(tx, actor, {
    action: 'vehicle.catalogue-changed',
    mission,
    subjectId: vehicle.id,
    summary: `Change ${vehicle.editNumber} to the catalogue of ${vehicle.name} altered the merged list.`,
    details: { number: vehicle.editNumber },
  });
  await announceChange(tx, mission.id, await invitedCustomerIds(work));
}

/**
 * The vehicle's lock keeps missions from naming it meanwhile, except by being copied. A copy is made under its
 * source's lock, so none can appear once every mission is locked, the archived ones too.
 */
export async function refreshMissionsOf(tx: Transaction, actor: Actor, vehicle: Vehicle): Promise<void> {
  for (const locked: string[] = []; ;) {
    const where = { vehicleId: vehicle.id, id: { notIn: locked } };
    const waiting = await tx.mission.findMany({ where, select: { id: true }, orderBy: { id: 'asc' } });
    if (waiting.length === 0) return;
    for (const { id } of waiting) {
      const mission = await lockMission(tx, id);
      locked.push(id);
      if (mission.state !== 'ARCHIVED') await followCatalogue({ tx, actor, mission }, vehicle);
    }
  }
}

/** Waits for any change to that catalogue, which has not seen this mission among the vehicle's. */
export async function nameVehicle(work: MissionWork, vehicleId: string | null): Promise<Mission> {
  const { tx, actor, mission } = work;
  if (vehicleId === mission.vehicleId) return mission;
  await tx.$executeRaw`SELECT FROM "Vehicle" WHERE "id" = ${vehicleId} FOR SHARE`;
  const vehicle =
    vehicleId === null ? null : found(await tx.vehicle.findUnique({ where: { id: vehicleId } }), 'vehicle');
  await tx.mission.update({ where: { id: mission.id }, data: { vehicleId } });
  await recordChange(tx, actor, {
    action: 'mission.changed',
    mission,
    subjectId: mission.id,
    summary: `Changed the mission: ${vehicle ? `set the vehicle to ${vehicle.name}` : 'removed the vehicle'}.`,
    details: { vehicleId },
    customerIds: await invitedCustomerIds(work),
  });
  return refreshMerges(work);
}

export function setMissionVehicle(context: Context, id: string, vehicleId: string | null): Promise<Mission> {
  return inMission(context, 'mission.manage', id, (work) => {
    refuseIf(archivedRefusal(work.mission));
    return nameVehicle(work, vehicleId);
  });
}
