import { formatNumber } from '../../../shared/model/number-text.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Map as MapRow, MapVersion, VersionOrigin } from '../../ground/database/generated/client.ts';
import { storeLayout, storeList } from '../../ground/documents/store.ts';
import { asJson } from '../../ground/documents/hash.ts';
import type { MissionWork } from '../missions/lock.ts';
import type { VerifiedContent } from './jobs.ts';

/** The only way in for a version, whether solved, edited, imported, restored or copied. */
export async function storeVersion(
  { tx, actor, mission }: MissionWork,
  map: Pick<MapRow, 'id' | 'name'> & { inputHash?: string },
  { layout, list, options, summary }: VerifiedContent,
  record: {
    origin: VersionOrigin;
    note: string;
    settingsHash: string;
    parentId?: string | null;
    runId?: string;
  },
): Promise<MapVersion> {
  const version = await tx.mapVersion.create({
    data: {
      ...record,
      mapId: map.id,
      number: (await tx.mapVersion.count({ where: { mapId: map.id } })) + 1,
      authorId: actor.id,
      inputHash: typeof list === 'string' ? list : await storeList(tx, list),
      contentHash: await storeLayout(tx, layout),
      options: asJson(options),
      summary: asJson({ ...summary, ...(summary.frame.method === 'imported' && { madeFor: map.inputHash }) }),
    },
  });
  const figures = `${record.origin.toLowerCase()}, ${formatNumber(summary.frame.bitRate)} bit/s`;
  await recordChange(tx, actor, {
    action: 'version.created',
    mission,
    subjectId: version.id,
    summary: `Stored version ${version.number} of ${map.name} (${figures}).`,
    details: { contentHash: version.contentHash, parentId: record.parentId, note: record.note },
  });
  return version;
}
