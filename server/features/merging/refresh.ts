import type { Merge } from '../../../shared/merge/merge.ts';
import { summarise } from '../../../shared/merge/summary.ts';
import type { Mission, Prisma } from '../../ground/database/generated/client.ts';
import { asJson, hashOf } from '../../ground/documents/hash.ts';
import type { MissionWork } from '../missions/lock.ts';
import { mergeFor, readMergeInput } from './loaders.ts';

function storedFigures(merge: Merge): { inputHash: string; mergeSummary: Prisma.InputJsonValue } {
  return { inputHash: hashOf(merge.parameters), mergeSummary: asJson(summarise(merge)) };
}

/** Call it in any transaction that changes what is accepted, what is decided or what a map carries. */
export async function refreshMerges({ tx, mission: { id } }: MissionWork): Promise<Mission> {
  const input = await readMergeInput(tx, id);
  const whole = storedFigures(mergeFor(input));
  await tx.map.updateMany({ where: { missionId: id, carriesAll: true }, data: whole });
  for (const map of await tx.map.findMany({ where: { missionId: id, carriesAll: false } })) {
    await tx.map.updateMany({ where: { id: map.id }, data: storedFigures(mergeFor(input, map)) });
  }
  return tx.mission.update({ where: { id }, data: { mergeSummary: whole.mergeSummary } });
}
