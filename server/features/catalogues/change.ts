import { MAX_CATALOGUE_ENTRIES } from '../../../shared/model/catalogue-entry.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Vehicle } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { invalidInput, Refused } from '../../ground/policy/refusal.ts';
import { optionalText } from '../../ground/policy/text.ts';
import { countEntries } from '../vehicles/entries.ts';
import { refreshMissionsOf } from './missions.ts';
import type { Plan } from './plan.ts';

export function describeCounts({
  added,
  changed,
  removed,
}: Pick<Plan, 'added' | 'changed' | 'removed'>): string {
  const counts = Object.entries({ added, changed, removed }).filter(([, count]) => count > 0);
  return counts.map(([verb, count]) => `${formatNumber(count)} ${verb}`).join(', ');
}

/** Refuses a change that was made without sight of a later one: to these entries, or without `names` to any. */
export async function refuseStaleChange(
  tx: Transaction,
  vehicle: Vehicle,
  baseEdit: number,
  names?: string[],
): Promise<void> {
  if (baseEdit > vehicle.editNumber)
    throw invalidInput('baseEdit', `The catalogue has no change ${baseEdit}.`);
  const missed = await tx.catalogueChange.findMany({
    where: {
      vehicleId: vehicle.id,
      number: { gt: baseEdit },
      entries: names && { some: { name: { in: names } } },
    },
    orderBy: { number: 'asc' },
  });
  if (missed.length === 0) return;
  const authors = [...new Set(missed.map(({ authorName }) => authorName))].join(' and ');
  throw new Refused({
    code: 'STALE_EDIT',
    message: `${authors} changed ${names ? 'this entry' : 'the catalogue'} after you looked at it, so your change was not saved.`,
    currentEdit: vehicle.editNumber,
    changes: missed.map((change) => `${change.authorName}: ${describeCounts(change)}. ${change.note}`.trim()),
  });
}

async function store(
  tx: Transaction,
  actor: Actor,
  vehicle: Vehicle,
  plan: Plan,
  note: string,
): Promise<Vehicle> {
  const { id: vehicleId } = vehicle;
  const { added, changed, removed, rows } = plan;
  const number = vehicle.editNumber + 1;
  const { id } = await tx.catalogueChange.create({
    data: { vehicleId, number, authorName: actor.name, note, added, changed, removed },
  });
  await tx.$executeRaw`
    WITH "planned" AS (
      SELECT * FROM json_to_recordset(${rows}::text::json)
        AS ("name" text, "before" json, "after" json, "restrictedTo" text[], "folded" text, "words" text)
    ), "history" AS (
      INSERT INTO "EntryChange" ("changeId", "name", "before", "after")
      SELECT ${id}, "name", "before", "after" FROM "planned"
    ), "removed" AS (
      DELETE FROM "CatalogueEntry"
      WHERE "vehicleId" = ${vehicleId} AND "name" = ANY(ARRAY(SELECT "name" FROM "planned" WHERE "after" IS NULL))
    )
    INSERT INTO "CatalogueEntry" ("vehicleId", "name", "entry", "restrictedTo", "folded", "words")
    SELECT ${vehicleId}, "name", "after", "restrictedTo", "folded", "words" FROM "planned" WHERE "after" IS NOT NULL
    ON CONFLICT ("vehicleId", "name") DO UPDATE
    SET "entry" = excluded."entry", "restrictedTo" = excluded."restrictedTo", "words" = excluded."words"`;
  if ((await countEntries(tx, { vehicleId, customerId: null })) > MAX_CATALOGUE_ENTRIES) {
    const message = `A catalogue may have at most ${formatNumber(MAX_CATALOGUE_ENTRIES)} entries.`;
    throw new Refused({ code: 'LIMIT_REACHED', message });
  }
  return tx.vehicle.update({ where: { id: vehicleId }, data: { editNumber: number } });
}

/**
 * The one way to change a catalogue. The change, its history and the merges of the vehicle's missions are one
 * transaction, so no version is called fit against a calibration that has been replaced.
 */
export function changeCatalogue(
  context: Context,
  vehicleId: string,
  text: string | null | undefined,
  planFor: (tx: Transaction, vehicle: Vehicle) => Promise<Plan>,
): Promise<Vehicle> {
  const actor = authorize(context, 'catalogue.manage');
  const note = optionalText(text, 'note');
  return context.database.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM "Vehicle" WHERE "id" = ${vehicleId} FOR NO KEY UPDATE`;
    const before = found(await tx.vehicle.findUnique({ where: { id: vehicleId } }), 'vehicle');
    const plan = await planFor(tx, before);
    const count = plan.added + plan.changed + plan.removed;
    if (count === 0) return before;
    const vehicle = await store(tx, actor, before, plan, note);

    const invited = await tx.missionCustomer.findMany({
      where: { mission: { vehicleId }, customerId: plan.seenBy && { in: plan.seenBy } },
      distinct: 'customerId',
    });
    const names = plan.names.join(', ') + (count > plan.names.length ? ' and more' : '');
    await recordChange(tx, actor, {
      action: 'vehicle.catalogue-changed',
      subjectId: vehicleId,
      summary: `Changed the catalogue of ${vehicle.name}: ${describeCounts(plan)} (${names}).`,
      details: { number: vehicle.editNumber, note },
      customerIds: invited.map(({ customerId }) => customerId),
    });
    await refreshMissionsOf(tx, actor, vehicle);
    return vehicle;
  });
}
