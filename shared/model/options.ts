import { CLASS_LIMITS, className, MAX_SYNC_BITS, type FormatClass } from './irig.ts';
import type { SolveMethod, TimeFormat } from './map.ts';
import { formatNumber } from './number-text.ts';
import { bitRateWithinWidth, type RadioOptions } from './radio.ts';
import type { Rate } from './rate.ts';
import { syncPatternBits, type LineCode } from './signal.ts';

/** Fixes a parameter's first sample. People set pins, so they are in IRIG numbering. */
export interface Pin {
  name: string;
  /** Word 1 follows the sync pattern. */
  word: number;
  /** Frames count from 1. Absent means 1. */
  frame?: number;
  /** 0 is the most significant bit. Absent means 0; any other value needs `pack`. */
  bitOffset?: number;
}

/** What an engineer asks of a map. Plain JSON, so that a run can freeze it. */
export interface SolveOptions extends RadioOptions {
  method: SolveMethod;
  wordBits: number;
  formatClass: FormatClass;
  /** Lets parameters shorter than a word share one. */
  pack: boolean;
  timeLimitSeconds: number;
  /** A whole number of words. Absent means the most that fit in 33 bits. */
  syncBits?: number;
  /** The map runs at the lowest of these that works. */
  bitRates?: number[];
  /** Replaces the class's top bit rate, upward or downward. */
  maxBitRate?: number;
  minorFrameRate?: Rate;
  /** Word times in a minor frame, the sync's included, as in the map file. */
  minorFrameWords?: number;
  minorFrames?: number;
  /** An exact decimal or fraction, written like a rate. */
  maxMajorFrameSeconds?: string;
  /** In IRIG numbering: word 1 follows the sync pattern. */
  frameIdWord?: number;
  /** At least this whole percentage of the major frame's words stays wholly empty and unreserved. */
  sparePercent?: number;
  pins?: Pin[];
  /** IRIG word numbers that stay empty in every minor frame. */
  reservedWords?: number[];
  /** In Hz. The bit rate divides it. */
  clock?: number;
  /** The bit rate is a multiple of this. */
  bitRateStep?: number;
  /** `depth`: the number of minor frames is a power of two. `rates`: so is each rate over the minor frame rate. */
  powerOfTwo?: 'depth' | 'rates';
  /** A whole number of major frames a second, or of seconds a major frame. */
  wholeSecond?: boolean;
  /** Replaces the class's limits on a minor frame, upward or downward. */
  maxMinorFrameBits?: number;
  /** One minor frame, with no frame ID word. */
  noFrameId?: boolean;
  // Where one of the rest is absent, a kept map keeps what it has.
  /** The high, low and microsecond time words, side by side. */
  timeWords?: TimeFormat | 'none';
  /** At least this many sets of time words a second. Absent means one in each major frame. */
  timeWordsRate?: Rate;
  /** One word that counts major frames. */
  majorFrameCounter?: boolean;
  /** Hex, or 0s and 1s. It sets the sync length too. Absent means the recommended pattern. */
  syncPattern?: string;
  lineCode?: LineCode;
  randomize?: boolean;
  /** What unused words hold, in hex. */
  fillWord?: string;
}

export const DEFAULT_OPTIONS: SolveOptions = {
  method: 'best',
  wordBits: 16,
  formatClass: 1,
  pack: false,
  timeLimitSeconds: 10,
};

export function syncWordsOf({ syncBits, syncPattern = '', wordBits }: SolveOptions): number {
  return Math.floor((syncBits ?? syncPatternBits(syncPattern, wordBits)?.length ?? MAX_SYNC_BITS) / wordBits);
}

export function topBitRateOf(options: SolveOptions): number {
  const top = options.maxBitRate ?? CLASS_LIMITS[options.formatClass].maxBitRate;
  return Math.min(top, bitRateWithinWidth(options));
}

/** Whether it is the limit in MHz that sets the top bit rate. */
export function isWidthTheLimit(options: SolveOptions): boolean {
  return options.maxWidthMhz !== undefined && bitRateWithinWidth(options) === topBitRateOf(options);
}

/** The options that decide which maps are right: not how one is sought, nor a radio that only labels it. */
export function constraintsOf({ method, timeLimitSeconds, ...others }: SolveOptions): Partial<SolveOptions> {
  const { modulation, widthMeasure, widthFactor, ...withoutRadio } = others;
  return others.maxWidthMhz === undefined ? withoutRadio : others;
}

/** The longest legal minor frame, in word times. */
export function longestMinorFrameOf(options: SolveOptions): number {
  if (options.maxMinorFrameBits) return Math.floor(options.maxMinorFrameBits / options.wordBits);
  const { maxMinorFrameBits, maxMinorFrameWords } = CLASS_LIMITS[options.formatClass];
  return Math.min(
    Math.floor(maxMinorFrameBits / options.wordBits),
    maxMinorFrameWords + syncWordsOf(options) - 1,
  );
}

/** What sets the longest minor frame, as the subject of "allows". */
export function frameLimitNameOf({ maxMinorFrameBits, formatClass }: SolveOptions): string {
  return maxMinorFrameBits ? `the limit of ${formatNumber(maxMinorFrameBits)} bits` : className(formatClass);
}
