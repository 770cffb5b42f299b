import type { CustomerDemand } from '../../../shared/merge/demand.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';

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
  'formatClass',
  'lineCode',
] as const;

export type Frame = Pick<DataCycleMap, (typeof FRAME_FIELDS)[number]>;

/** What a list of versions shows, so that it need not load them. */
export interface VersionSummary {
  frame: Frame;
  parameterCount: number;
  demand: CustomerDemand[];
  /** For an import, whose own list is another tool's: the hash of the map's merged list when it was stored. */
  madeFor?: string;
}

export function frameOf(map: DataCycleMap): Frame {
  return Object.fromEntries(FRAME_FIELDS.map((field) => [field, map[field]])) as Frame;
}

export function summaryOf({ summary }: MapVersion): VersionSummary {
  return summary as unknown as VersionSummary;
}
