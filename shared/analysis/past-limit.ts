import { frameLimitPassed, MAX_ENCODER_FRAME_BITS, type FormatClass } from '../model/irig.ts';
import type { DataCycleMap, FrameShape } from '../model/map.ts';
import { formatNumber } from '../model/number-text.ts';

/** Says that a minor frame is longer than IRIG allows its class; undefined if it is not. */
export function pastLimitNotice(
  frame: Pick<DataCycleMap, 'wordBits' | 'minorFrameWords' | 'syncWords' | 'formatClass'>,
): string | undefined {
  const limit = frameLimitPassed(frame, frame.formatClass);
  const bits = formatNumber(frame.minorFrameWords * frame.wordBits);
  return limit && `The minor frame has ${bits} bits, which is past ${limit}.`;
}

/** The `maxMinorFrameBits` that keeping this frame in that class takes; undefined if it needs none, or none will do. */
export function frameBitsToKeep(frame: FrameShape, formatClass: FormatClass): number | undefined {
  const bits = frame.minorFrameWords * frame.wordBits;
  return frameLimitPassed(frame, formatClass) && bits <= MAX_ENCODER_FRAME_BITS ? bits : undefined;
}
