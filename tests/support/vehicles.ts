import { setMissionVehicle } from '../../server/features/catalogues/missions.ts';
import { saveEntry, type EntryFields } from '../../server/features/catalogues/service.ts';
import { createVehicle } from '../../server/features/vehicles/service.ts';
import type { Scenario, TestUser } from './scenario.ts';

let vehiclesMade = 0;

/** Adds the entry, or replaces it. */
export async function putEntry(scene: Scenario, engineer: TestUser, id: string, entry: EntryFields) {
  const { editNumber } = await scene.database.vehicle.findUniqueOrThrow({ where: { id } });
  return saveEntry(scene.as(engineer), id, entry, editNumber);
}

/** A new vehicle with these entries, which the mission then names. Gives its id. */
export async function vehicleFor(
  scene: Scenario,
  engineer: TestUser,
  missionId: string,
  entries: EntryFields[] = [],
  name = `Aircraft ${++vehiclesMade}`,
) {
  const { id } = await createVehicle(scene.as(engineer), name);
  for (const entry of entries) await putEntry(scene, engineer, id, entry);
  await setMissionVehicle(scene.as(engineer), missionId, id);
  return id;
}
