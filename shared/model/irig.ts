import { formatNumber } from './number-text.ts';

export type FormatClass = 1 | 2;

export interface ClassLimits {
  maxMinorFrameBits: number;
  /** Counted as IRIG counts: the whole sync pattern is one word. */
  maxMinorFrameWords: number;
  maxBitRate: number;
  allowsStreams: boolean;
}

/** IRIG 106-99 chapter 4. The `maxBitRate` option replaces the top rate, for ranges that follow a later edition. */
export const CLASS_LIMITS: Record<FormatClass, ClassLimits> = {
  1: { maxMinorFrameBits: 8192, maxMinorFrameWords: 1024, maxBitRate: 5_000_000, allowsStreams: false },
  2: { maxMinorFrameBits: 16384, maxMinorFrameWords: Infinity, maxBitRate: Infinity, allowsStreams: true },
};

export const MIN_BIT_RATE = 10;
export const MAX_MINOR_FRAMES = 256;
/** Past IRIG's limit, but some encoders go this far. */
export const MAX_ENCODER_FRAME_BITS = 65_536;
export const MIN_WORD_BITS = 8;
export const MAX_WORD_BITS = 32;
export const MIN_SYNC_BITS = 16;
export const MAX_SYNC_BITS = 33;

/** The recommended frame sync patterns, right-aligned, from 16 bits up. */
const SYNC_PATTERNS = [
  0xeb90, 0x1e6a0, 0x3cd40, 0x7cca0, 0xede20, 0x1dd2c0, 0x3cda80, 0x7ae680, 0xfaf320, 0x1f2dc40, 0x3e9acc0,
  0x7d69980, 0xf5e5980, 0x1ebccd00, 0x3ebccd00, 0x7f37d420, 0xfe6b2840, 0x1f74e9498,
];

/** The recommended pattern as 0s and 1s, first bit sent on the left; undefined outside 16 to 33 bits. */
export function recommendedSyncPattern(bits: number): string | undefined {
  return SYNC_PATTERNS[bits - MIN_SYNC_BITS]?.toString(2);
}

export function className(formatClass: FormatClass): string {
  return formatClass === 1 ? 'Class I' : 'Class II';
}

/** The limit that a minor frame is too long for, such as "IRIG's limit of 16,384 bits"; undefined if none. */
export function frameLimitPassed(
  frame: { wordBits: number; minorFrameWords: number; syncWords: number },
  formatClass: FormatClass = 2,
): string | undefined {
  const bits = frame.minorFrameWords * frame.wordBits;
  const widest = CLASS_LIMITS[2].maxMinorFrameBits;
  if (bits > widest) return `IRIG's limit of ${formatNumber(widest)} bits`;
  const { maxMinorFrameBits, maxMinorFrameWords } = CLASS_LIMITS[formatClass];
  const limit = `IRIG's ${className(formatClass)} limit of`;
  if (bits > maxMinorFrameBits) return `${limit} ${formatNumber(maxMinorFrameBits)} bits`;
  return frame.minorFrameWords - frame.syncWords + 1 > maxMinorFrameWords
    ? `${limit} ${formatNumber(maxMinorFrameWords)} words`
    : undefined;
}

/** IRIG calls the first word after the sync pattern word 1. Map files count from 0 and include the sync. */
export function irigWord(word: number, syncWords: number): number {
  return word - syncWords + 1;
}

/** The map file position of an IRIG word number. */
export function wordFromIrig(wordNumber: number, syncWords: number): number {
  return wordNumber + syncWords - 1;
}
