import { entryOf, isSameEntry } from '../../../shared/catalogue/changes.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import { meaningCells, type MeaningCells } from '../../../shared/model/meaning/cells.ts';
import { meaningFaults } from '../../../shared/model/meaning/meaning.ts';
import { shown } from '../../../shared/model/text.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Mission, Vehicle } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { found } from '../../ground/policy/access-error.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { readMergeInput } from '../merging/loaders.ts';
import { entriesAskedFor } from '../merging/refresh.ts';
import { findMission } from '../missions/loaders.ts';
import { checkLines } from '../requests/check-lines.ts';
import { readEntries } from '../vehicles/entries.ts';
import { changeCatalogue, refuseStaleChange } from './change.ts';
import { additionsFrom } from './merge-jobs.ts';
import { planOf } from './plan.ts';

export interface EntryFields extends MeaningCells {
  name: string;
  bits: number;
  units?: string;
  description?: string;
  maxRate?: string;
  restrictedTo?: string[] | null;
}

/** As strict as a request's line. A meaning that cannot be so is refused too, since its author is there to mend it. */
function checkedEntry({
  maxRate,
  restrictedTo,
  name,
  bits,
  units,
  description,
  ...cells
}: EntryFields): CatalogueEntry {
  const highest = maxRate?.trim() || undefined;
  const { parameters, problems } = checkLines([
    { name, bits, units, description, rate: highest ?? '1', ...meaningCells(cells) },
  ]);
  const [parameter] = parameters;
  const problem = parameter ? meaningFaults(parameter)[0] : problems[0];
  if (problem) throw invalidInput('entry', problem.message.replace(/ The [a-z ]+ is not used\.$/, ''));
  return entryOf({
    ...parameter!,
    maxRate: highest && parameter!.rate,
    restrictedTo: restrictedTo ?? undefined,
  });
}

async function entriesNamed(tx: Transaction, vehicleId: string, names: string[]): Promise<CatalogueEntry[]> {
  return (await readEntries(tx, { vehicleId, customerId: null }, JsonText.of(names))).parse();
}

/** Without `baseEdit` the entry must be new, so that nobody replaces one that they have not seen. */
export function saveEntry(
  context: Context,
  vehicleId: string,
  fields: EntryFields,
  baseEdit: number | null | undefined,
  note?: string | null,
): Promise<Vehicle> {
  return changeCatalogue(context, vehicleId, note, async (tx, vehicle) => {
    const given = checkedEntry(fields);
    const { name, restrictedTo = [] } = given;
    for (const id of restrictedTo) found(await tx.customer.findUnique({ where: { id } }), 'customer');
    const [before] = await entriesNamed(tx, vehicleId, [name]);
    if (baseEdit != null) await refuseStaleChange(tx, vehicle, baseEdit, [name]);
    else if (before) throw invalidInput('entry', `The catalogue already has ${shown(name)}.`);
    const after = fields.restrictedTo ? given : entryOf({ ...given, restrictedTo: before?.restrictedTo });
    return planOf(before && isSameEntry(before, after) ? [] : [{ name, before, after }]);
  });
}

export function removeEntry(
  context: Context,
  vehicleId: string,
  name: string,
  baseEdit: number,
  note?: string | null,
): Promise<Vehicle> {
  return changeCatalogue(context, vehicleId, note, async (tx, vehicle) => {
    await refuseStaleChange(tx, vehicle, baseEdit, [name]);
    const [before] = await entriesNamed(tx, vehicleId, [name]);
    if (!before) throw invalidInput('name', `The catalogue has no ${shown(name)}.`);
    return planOf([{ name, before }]);
  });
}

export async function addToCatalogue(
  context: Context,
  missionId: string,
  names: string[] | undefined,
  restricted: boolean,
): Promise<Mission> {
  const { vehicleId, name } = found(await findMission(context, missionId), 'mission');
  if (vehicleId === null) throw invalidInput('missionId', 'The mission names no vehicle.');
  await changeCatalogue(context, vehicleId, `From the requests of ${name}.`, async (tx) => {
    const input = await readMergeInput(tx, missionId);
    return additionsFrom(input, await entriesAskedFor(tx, vehicleId, input), names, restricted);
  });
  return context.database.mission.findUniqueOrThrow({ where: { id: missionId } });
}
