import type { CustomerDemand } from '../../../shared/merge/demand.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';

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
