import { frameLimitPassed } from '../model/irig.ts';
import type { DataCycleMap } from '../model/map.ts';
import { formatNumber } from '../model/number-text.ts';

/** Says that a minor frame is longer than IRIG allows its class; undefined if it is not. */
export function pastLimitNotice(
  frame: Pick<DataCycleMap, 'wordBits' | 'minorFrameWords' | 'syncWords' | 'formatClass'>,
): string | undefined {
  const limit = frameLimitPassed(frame, frame.formatClass);
  const bits = formatNumber(frame.minorFrameWords * frame.wordBits);
  return limit && `The minor frame has ${bits} bits, which is past ${limit}.`;
}
