import type { Mission } from '../database/generated/client.ts';
import { asJson, hashOf } from '../maps/hash.ts';
import type { MissionWork } from '../missions/lock.ts';
import { mergeFor, readMergeInput } from './loaders.ts';
import { summarise } from './summary.ts';

/** Call it in any transaction that changes what is accepted, what is decided or what a map carries. */
export async function refreshMerges({ tx, mission: { id } }: MissionWork): Promise<Mission> {
  const input = await readMergeInput(tx, id);
  for (const map of await tx.map.findMany({ where: { missionId: id } })) {
    const merge = mergeFor(input, map);
    await tx.map.updateMany({
      where: { id: map.id },
      data: { inputHash: hashOf(merge.parameters), mergeSummary: asJson(summarise(merge)) },
    });
  }
  return tx.mission.update({ where: { id }, data: { mergeSummary: asJson(summarise(mergeFor(input))) } });
}
