import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import { rowLoader } from '../../ground/context/table-loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Prisma, Vehicle } from '../../ground/database/generated/client.ts';
import { lockSubject } from '../../ground/database/locks.ts';
import { containing } from '../../ground/database/search.ts';
import { found } from '../../ground/policy/access-error.ts';
import { isStaff, type Actor } from '../../ground/policy/actor.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { requiredName } from '../../ground/policy/text.ts';
import { missionsVisibleTo } from '../../ground/policy/visibility.ts';
import type { CatalogueView } from './entries.ts';

export const vehicleById = rowLoader('Vehicle');

function vehiclesVisibleTo(actor: Actor): Prisma.VehicleWhereInput {
  return isStaff(actor) ? {} : { missions: { some: missionsVisibleTo(actor) } };
}

export function viewFor(actor: Actor, vehicleId: string): CatalogueView {
  return { vehicleId, customerId: isStaff(actor) ? null : (actor.customerId ?? '') };
}

export function findVehicle(context: Context, id: string): Promise<Vehicle | null> {
  const actor = authorize(context, 'catalogue.read');
  return context.database.vehicle.findFirst({ where: { id, ...vehiclesVisibleTo(actor) } });
}

export function listVehicles(context: Context, search?: string | null): Promise<Vehicle[]> {
  const actor = authorize(context, 'catalogue.read');
  const name = search ? containing(search) : undefined;
  return context.database.vehicle.findMany({ where: { name, ...vehiclesVisibleTo(actor) } });
}

async function unusedName(tx: Transaction, given: string, ownId?: string): Promise<string> {
  const name = requiredName(given);
  // The unique index would let two names in at once that differ only in case.
  await lockSubject(tx, 'vehicle names');
  const alike = await tx.vehicle.findMany({ where: { name: containing(name), id: { not: ownId } } });
  if (alike.some((other) => other.name.toLowerCase() === name.toLowerCase()))
    throw invalidInput('name', `There is already a vehicle called ${name}.`);
  return name;
}

export function createVehicle(context: Context, name: string): Promise<Vehicle> {
  const actor = authorize(context, 'catalogue.manage');
  return context.database.$transaction(async (tx) => {
    const vehicle = await tx.vehicle.create({ data: { name: await unusedName(tx, name) } });
    const summary = `Added the vehicle ${vehicle.name}.`;
    await recordChange(tx, actor, { action: 'vehicle.created', subjectId: vehicle.id, summary });
    return vehicle;
  });
}

export function renameVehicle(context: Context, id: string, given: string): Promise<Vehicle> {
  const actor = authorize(context, 'catalogue.manage');
  return context.database.$transaction(async (tx) => {
    const name = await unusedName(tx, given, id);
    const before = found(await tx.vehicle.findUnique({ where: { id } }), 'vehicle');
    const summary = `Renamed the vehicle ${before.name} to ${name}.`;
    await recordChange(tx, actor, { action: 'vehicle.renamed', subjectId: id, summary });
    return tx.vehicle.update({ where: { id }, data: { name } });
  });
}
