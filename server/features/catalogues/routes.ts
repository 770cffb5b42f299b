import { z } from 'zod';
import { CATALOGUE_FORMATS } from '../../../shared/catalogue/catalogue-file.ts';
import type { ChangeCounts } from '../../../shared/catalogue/changes.ts';
import type { ExportedFile } from '../../../shared/formats/export/formats.ts';
import { mustBe, wholeNumber } from '../../../shared/model/validation/fields.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Vehicle } from '../../ground/database/generated/client.ts';
import {
  pathFormat,
  pathId,
  queryNumber,
  queryText,
  readQuery,
  readUpload,
  type FileCall,
  type FileRoute,
} from '../../ground/http/file-call.ts';
import { found } from '../../ground/policy/access-error.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { jobRunner } from '../../ground/threads/run-job.ts';
import { customerNames } from '../customers/service.ts';
import { exportRoutes } from '../exports/routes.ts';
import { LIST_QUERY, listOptionsOf } from '../imports/list-query.ts';
import { readMergeInput } from '../merging/loaders.ts';
import { namesIn } from '../requests/jobs.ts';
import { readEntries } from '../vehicles/entries.ts';
import { findVehicle } from '../vehicles/service.ts';
import { changeCatalogue, refuseStaleChange } from './change.ts';
import type { ImportOrder, JOBS } from './file-jobs.ts';

const runJob = jobRunner<typeof JOBS>(new URL('./file-jobs.ts', import.meta.url));

const READING = {
  ...LIST_QUERY,
  removeMissing: z.enum(['true', 'false'], mustBe('true or false')).optional(),
};

async function vehicleOf(call: FileCall): Promise<Vehicle> {
  return found(await findVehicle(call.context, pathId(call)), 'vehicle');
}

async function orderOf(
  tx: Transaction,
  { id }: Vehicle,
  bytes: Uint8Array,
  { removeMissing, ...settings }: z.output<z.ZodObject<typeof READING>>,
): Promise<ImportOrder> {
  return {
    bytes,
    catalogue: (await readEntries(tx, { vehicleId: id, customerId: null })).text,
    customers: await customerNames(tx),
    options: listOptionsOf(settings),
    removeMissing: removeMissing === 'true',
  };
}

async function previewImport(call: FileCall): Promise<void> {
  const { database } = call.context;
  const settings = readQuery(call, READING);
  // Read before the entries, so that a change in between makes the preview stale and not wrong.
  const vehicle = await vehicleOf(call);
  const order = await orderOf(database, vehicle, await readUpload(call), settings);
  const missions = [];
  const where = { vehicleId: vehicle.id, state: { not: 'ARCHIVED' as const } };
  for (const { id, name } of await database.mission.findMany({ where, orderBy: { id: 'desc' } })) {
    const { requests } = await readMergeInput(database, id);
    missions.push({ id, name, names: (await namesIn(requests.map(({ list }) => list))).text });
  }
  call.response.json({ baseEdit: vehicle.editNumber, ...(await runJob('previewImport', order, missions)) });
}

async function importCatalogue(call: FileCall): Promise<void> {
  const { baseEdit, note, ...settings } = readQuery(call, {
    ...READING,
    baseEdit: queryNumber(wholeNumber(0, 2 ** 31 - 1)),
    note: queryText,
  });
  const { id } = await vehicleOf(call);
  if (baseEdit === undefined) throw invalidInput('baseEdit', 'Give the baseEdit of the preview.');
  const bytes = await readUpload(call);
  let counts: ChangeCounts | undefined;
  const { editNumber } = await changeCatalogue(call.context, id, note, async (tx, vehicle) => {
    await refuseStaleChange(tx, vehicle, baseEdit);
    const plan = await runJob('planImport', await orderOf(tx, vehicle, bytes, settings));
    counts = { added: plan.added, changed: plan.changed, removed: plan.removed };
    return plan;
  });
  call.response.json({ editNumber, ...counts });
}

async function catalogueFile(call: FileCall): Promise<ExportedFile> {
  const { database } = call.context;
  const format = pathFormat(call, CATALOGUE_FORMATS);
  readQuery(call, {});
  const { id, name } = await vehicleOf(call);
  const entries = await readEntries(database, { vehicleId: id, customerId: null });
  return runJob('writeCatalogue', entries.text, format, name, await customerNames(database));
}

export const CATALOGUE_ROUTES: FileRoute[] = [
  ...exportRoutes('/vehicles/:id/catalogue/:format', 'catalogue.read-whole', catalogueFile),
  {
    method: 'post',
    path: '/vehicles/:id/catalogue/preview',
    permission: 'catalogue.read-whole',
    answer: previewImport,
  },
  {
    method: 'post',
    path: '/vehicles/:id/catalogue',
    permission: 'catalogue.manage',
    answer: importCatalogue,
  },
];
