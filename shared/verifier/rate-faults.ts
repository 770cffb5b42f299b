import type { DataCycleMap, Placement } from '../model/map.ts';
import { formatNumber } from '../model/number-text.ts';
import type { Parameter } from '../model/parameter.ts';
import { exactValue, toRate } from '../model/rate.ts';
import { parameterFault, type Fault } from './fault.ts';

/** A rate that is faster than another by this factor is faster whatever the rounding of doubles. */
const CLEAR_MARGIN = 1 + 1e-9;

export function rateFaults(
  map: DataCycleMap,
  parameters: readonly Parameter[],
  placed: ReadonlyMap<string, readonly Placement[]>,
): Fault[] {
  const faults: Fault[] = [];
  // Exact arithmetic is slow, and thousands of parameters share a handful of rates.
  const knownGood = new Set<string>();
  const majorFramesPerSecond = map.bitRate / (map.wordBits * map.minorFrameWords * map.minorFrames);
  for (const parameter of parameters) {
    const placements = placed.get(parameter.name);
    if (!placements) continue;
    const samples = samplesPerMajorFrame(map, placements);
    if (!parameter.exact && samples * majorFramesPerSecond > Number(parameter.rate) * CLEAR_MARGIN) continue;
    const key = `${samples} ${parameter.rate} ${parameter.exact}`;
    const fault = knownGood.has(key) ? undefined : rateFault(map, parameter, samples);
    if (fault) faults.push(fault);
    else knownGood.add(key);
  }
  return faults;
}

export function samplesPerMajorFrame(map: DataCycleMap, placements: readonly Placement[]): number {
  let samples = 0;
  for (const { word, frame, wordInterval, frameInterval } of placements) {
    const perMinorFrame = 1 + Math.floor((map.minorFrameWords - 1 - word) / wordInterval);
    samples += perMinorFrame * (1 + Math.floor((map.minorFrames - 1 - frame) / frameInterval));
  }
  return samples;
}

function rateFault(map: DataCycleMap, { name, rate, exact }: Parameter, samples: number): Fault | undefined {
  const majorFrameBits = map.wordBits * map.minorFrameWords * map.minorFrames;
  const delivered = exactValue(map.bitRate).mul(samples).div(majorFrameBits);
  const comparison = delivered.compare(exactValue(rate));
  if (comparison === 0 || (comparison > 0 && !exact)) return undefined;

  const exactly = toRate(delivered);
  const about = exactly.includes('/') ? ` (about ${formatNumber(delivered.valueOf(), 4)})` : '';
  const sampled = `is sampled at ${exactly} Hz${about}`;
  return comparison < 0
    ? parameterFault('too-slow', name, `${sampled}, slower than the ${rate} Hz asked for`)
    : parameterFault('not-exact', name, `${sampled}, but must be at exactly ${rate} Hz`);
}
