import type { Map as MapRow, Mission, Prisma } from '../../ground/database/generated/client.ts';
import { asJson } from '../../ground/documents/hash.ts';
import type { MissionWork } from '../missions/lock.ts';
import { figuresOf } from './jobs.ts';
import { hasOwnMerge, readMergeInput, type MergeInput } from './loaders.ts';

async function storedFigures(
  input: MergeInput,
  map?: MapRow,
): Promise<{ inputHash: string; mergeSummary: Prisma.InputJsonValue }> {
  const { inputHash, summary } = await figuresOf(input, map);
  return { inputHash, mergeSummary: asJson(summary) };
}

/** Call it in any transaction that changes what is accepted, what is decided or what a map carries. */
export async function refreshMerges({ tx, mission: { id } }: MissionWork): Promise<Mission> {
  const input = await readMergeInput(tx, id);
  const whole = await storedFigures(input);
  await tx.map.updateMany({ where: { missionId: id, carriesAll: true }, data: whole });
  const maps = await tx.map.findMany({ where: { missionId: id } });
  for (const map of maps.filter((each) => hasOwnMerge(input, each))) {
    await tx.map.updateMany({ where: { id: map.id }, data: await storedFigures(input, map) });
  }
  return tx.mission.update({ where: { id }, data: { mergeSummary: whole.mergeSummary } });
}
