import type { MergedParameter } from '@shared/merge/types.ts';
import type { DataCycleMap } from '@shared/model/map.ts';
import type { SolveOptions } from '@shared/model/options.ts';

export interface Customer {
  id: string;
  name: string;
}

/** A version's map, with the input that was frozen beside it. */
export interface PlannedMap {
  map: DataCycleMap;
  parameters: readonly MergedParameter[];
  options: SolveOptions;
  customers: readonly Customer[];
}

/** "128 words × 50 frames". */
export function describeShape(shape: { minorFrameWords: number; minorFrames: number }): string {
  const words = shape.minorFrameWords.toLocaleString('en-US');
  return `${words} words × ${shape.minorFrames} ${shape.minorFrames === 1 ? 'frame' : 'frames'}`;
}
