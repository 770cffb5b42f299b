import { demandByCustomer, type CustomerDemand } from '../../../shared/merge/demand.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Map as MapRow, MapVersion, VersionOrigin } from '../../ground/database/generated/client.ts';
import { storeList } from '../../ground/documents/documents.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { refuseIf } from '../../ground/policy/refusal.ts';
import type { MissionWork } from '../missions/lock.ts';
import { storeLayout, type Content } from './content.ts';
import { contentFaults, faultRefusal } from './verify.ts';

const FRAME_FIELDS = [
  'method',
  'wordBits',
  'bitRate',
  'minorFrameWords',
  'minorFrames',
  'syncWords',
  'efficiency',
  'lowerBound',
  'optimal',
] as const;

export type Frame = Pick<DataCycleMap, (typeof FRAME_FIELDS)[number]>;

/** What a list of versions shows, so that it need not load them. */
export interface VersionSummary {
  frame: Frame;
  parameterCount: number;
  demand: CustomerDemand[];
}

export function frameOf(map: DataCycleMap): Frame {
  return Object.fromEntries(FRAME_FIELDS.map((field) => [field, map[field]])) as Frame;
}

/** The only way in for a version, whether solved, edited, imported, restored or copied. It verifies first. */
export async function storeVersion(
  { tx, actor, mission }: MissionWork,
  map: Pick<MapRow, 'id' | 'name'>,
  content: Content,
  record: {
    origin: VersionOrigin;
    note: string;
    settingsHash: string;
    parentId?: string | null;
    runId?: string;
    /** Of `content.parameters`, where they are stored already. */
    inputHash?: string;
  },
): Promise<MapVersion> {
  refuseIf(faultRefusal('INVALID_MAP', contentFaults(content)));
  const { layout, parameters, options } = content;
  const summary: VersionSummary = {
    frame: frameOf(layout),
    parameterCount: parameters.length,
    demand: demandByCustomer(parameters),
  };
  const version = await tx.mapVersion.create({
    data: {
      ...record,
      mapId: map.id,
      number: (await tx.mapVersion.count({ where: { mapId: map.id } })) + 1,
      authorId: actor.id,
      inputHash: record.inputHash ?? (await storeList(tx, parameters)),
      contentHash: await storeLayout(tx, content),
      options: asJson(options),
      summary: asJson(summary),
    },
  });
  const figures = `${record.origin.toLowerCase()}, ${formatNumber(layout.bitRate)} bit/s`;
  await recordChange(tx, actor, {
    action: 'version.created',
    mission,
    subjectId: version.id,
    summary: `Stored version ${version.number} of ${map.name} (${figures}).`,
    details: { contentHash: version.contentHash, parentId: record.parentId, note: record.note },
  });
  return version;
}
