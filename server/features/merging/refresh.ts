import type { Transaction } from '../../ground/database/client.ts';
import type { Map as MapRow, Mission, Prisma } from '../../ground/database/generated/client.ts';
import { storeList } from '../../ground/documents/store.ts';
import { asJson } from '../../ground/documents/hash.ts';
import type { MissionWork } from '../missions/lock.ts';
import { namesIn } from '../requests/jobs.ts';
import { readEntries, type EntriesText } from '../vehicles/entries.ts';
import { figuresOf, hashedEntries } from './jobs.ts';
import { hasOwnMerge, readMergeInput, type MergeInput } from './loaders.ts';

async function storedFigures(
  input: MergeInput,
  map?: MapRow,
): Promise<{ inputHash: string; mergeSummary: Prisma.InputJsonValue }> {
  const { inputHash, summary } = await figuresOf(input, map);
  return { inputHash, mergeSummary: asJson(summary) };
}

/** As the catalogue has them now, the restricted ones too. */
export async function entriesAskedFor(
  tx: Transaction,
  vehicleId: string,
  { requests }: MergeInput,
): Promise<EntriesText> {
  return readEntries(tx, { vehicleId, customerId: null }, await namesIn(requests.map(({ list }) => list)));
}

/** The merge reads the mission's own copy of its entries, so that no read can be ahead of the stored figures. */
async function inputWithFreshEntries(tx: Transaction, id: string): Promise<MergeInput> {
  const input = await readMergeInput(tx, id);
  const { vehicleId, catalogueHash: before } = await tx.mission.findUniqueOrThrow({ where: { id } });
  const catalogueHash =
    vehicleId && (await storeList(tx, await hashedEntries(await entriesAskedFor(tx, vehicleId, input))));
  if (catalogueHash === before) return input;
  await tx.mission.updateMany({ where: { id }, data: { catalogueHash } });
  return readMergeInput(tx, id);
}

/** Call it in any transaction that changes what is accepted, what is decided, what a map carries or the catalogue. */
export async function refreshMerges({ tx, mission: { id } }: MissionWork): Promise<Mission> {
  const input = await inputWithFreshEntries(tx, id);
  const whole = await storedFigures(input);
  await tx.map.updateMany({ where: { missionId: id, carriesAll: true }, data: whole });
  const maps = await tx.map.findMany({ where: { missionId: id } });
  for (const map of maps.filter((each) => hasOwnMerge(input, each))) {
    await tx.map.updateMany({ where: { id: map.id }, data: await storedFigures(input, map) });
  }
  return tx.mission.update({ where: { id }, data: { mergeSummary: whole.mergeSummary } });
}
