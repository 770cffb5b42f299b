import { CLASS_LIMITS } from '../../model/irig.ts';
import type { FrameShape } from '../../model/map.ts';
import { formatNumber } from '../../model/number-text.ts';

/** The Class I limit that a frame is past, as a phrase that follows "because". */
export function pastClassOne({
  wordBits,
  minorFrameWords,
  syncWords,
  bitRate,
}: FrameShape): string | undefined {
  const { maxMinorFrameBits, maxMinorFrameWords, maxBitRate } = CLASS_LIMITS[1];
  if (
    minorFrameWords * wordBits > maxMinorFrameBits ||
    minorFrameWords - syncWords + 1 > maxMinorFrameWords
  ) {
    return 'its minor frame is longer than Class I allows';
  }
  return bitRate > maxBitRate ? `it runs above ${formatNumber(maxBitRate)} bit/s` : undefined;
}
