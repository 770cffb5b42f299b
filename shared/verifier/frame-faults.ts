import {
  CLASS_LIMITS,
  className,
  irigWord,
  MAX_ENCODER_FRAME_BITS,
  MAX_MINOR_FRAMES,
  MAX_SYNC_BITS,
  MAX_WORD_BITS,
  MIN_BIT_RATE,
  MIN_SYNC_BITS,
  MIN_WORD_BITS,
  type FormatClass,
} from '../model/irig.ts';
import type { DataCycleMap } from '../model/map.ts';
import { formatNumber } from '../model/number-text.ts';
import type { SolveOptions } from '../model/options.ts';
import type { Fault } from './fault.ts';

/** The largest major frame that any option allows. It is still quick to lay out. */
const MAX_MAJOR_FRAME_BITS = MAX_ENCODER_FRAME_BITS * MAX_MINOR_FRAMES;

/** Faults that leave no frame to lay out, so that nothing else can be checked. */
export function malformedFrameFaults(map: DataCycleMap): Fault[] {
  const { wordBits, minorFrameWords, minorFrames, syncWords, bitRate } = map;
  const messages = Object.entries({ wordBits, minorFrameWords, minorFrames, syncWords })
    .filter(([, value]) => !Number.isSafeInteger(value) || value < 1)
    .map(([field, value]) => `${field} is ${value}; it must be a whole number of at least 1.`);
  if (!(bitRate >= 1 && bitRate <= Number.MAX_SAFE_INTEGER)) {
    messages.push(`${bitRate} bit/s is not a usable bit rate.`);
  }
  if (messages.length === 0 && syncWords > minorFrameWords) {
    messages.push(`The sync pattern takes ${syncWords} words, but the minor frame has ${minorFrameWords}.`);
  }
  if (messages.length === 0 && wordBits * minorFrameWords * minorFrames > MAX_MAJOR_FRAME_BITS) {
    messages.push(
      `A major frame of ${formatNumber(minorFrameWords)} words × ${formatNumber(minorFrames)} frames of ` +
        `${wordBits}-bit words is far past the IRIG limits.`,
    );
  }
  return messages.map((message) => ({ code: 'frame', message }));
}

/** The IRIG rules for the frame itself. An imported format is exempt: it records what another tool built. */
export function irigFrameFaults(
  map: DataCycleMap,
  formatClass: FormatClass,
  options: Partial<SolveOptions>,
): Fault[] {
  const faults = [...classLimitFaults(map, formatClass, options), ...syncFaults(map)];
  const add = (message: string): void => void faults.push({ code: 'frame', message });
  if (map.wordBits < MIN_WORD_BITS || map.wordBits > MAX_WORD_BITS) {
    add(`Words have ${map.wordBits} bits; they must have ${MIN_WORD_BITS} to ${MAX_WORD_BITS}.`);
  }
  if (map.minorFrames > MAX_MINOR_FRAMES) {
    add(`The major frame has ${map.minorFrames} minor frames; the limit is ${MAX_MINOR_FRAMES}.`);
  }
  if (!Number.isInteger(map.bitRate)) add(`The bit rate, ${map.bitRate} bit/s, is not a whole number.`);
  if (map.bitRate < MIN_BIT_RATE) add(`The bit rate is ${map.bitRate} bit/s; the least is ${MIN_BIT_RATE}.`);
  if (map.frameIdWord === null && map.minorFrames > 1) {
    faults.push({
      code: 'frame-id',
      message: 'The map has no frame ID word, which only a single minor frame can do without.',
    });
  }
  return faults;
}

function classLimitFaults(
  map: DataCycleMap,
  formatClass: FormatClass,
  { maxBitRate, maxMinorFrameBits }: Partial<SolveOptions>,
): Fault[] {
  const limits = CLASS_LIMITS[formatClass];
  const faults: Fault[] = [];
  const limit = (subject: string, value: number, most: number, unit: string): void => {
    if (value <= most) return;
    const allowed = `${className(formatClass)} allows ${formatNumber(most)}`;
    faults.push({ code: 'class-limit', message: `${subject} ${formatNumber(value)} ${unit}; ${allowed}.` });
  };
  const irigWords = map.minorFrameWords - map.syncWords + 1;
  if (maxMinorFrameBits === undefined) {
    limit('The minor frame has', map.minorFrameWords * map.wordBits, limits.maxMinorFrameBits, 'bits');
    limit('The minor frame has', irigWords, limits.maxMinorFrameWords, 'words, counting the sync as one');
  }
  if (maxBitRate === undefined) limit('The bit rate is', map.bitRate, limits.maxBitRate, 'bit/s');
  return faults;
}

function syncFaults({ syncWords, wordBits, syncPattern }: DataCycleMap): Fault[] {
  const bits = syncWords * wordBits;
  if (bits < MIN_SYNC_BITS || bits > MAX_SYNC_BITS) {
    const message = `The sync pattern has ${bits} bits; it must have ${MIN_SYNC_BITS} to ${MAX_SYNC_BITS}.`;
    return [{ code: 'sync', message }];
  }
  if (syncPattern !== undefined && (syncPattern.length !== bits || /[^01]/.test(syncPattern))) {
    return [{ code: 'sync', message: `The sync pattern must be ${bits} 0s and 1s, to fill its words.` }];
  }
  return [];
}

export function isDataWord({ syncWords, minorFrameWords }: DataCycleMap, word: number): boolean {
  return Number.isInteger(word) && word >= syncWords && word < minorFrameWords;
}

/** Ends a sentence about a word that is not a data word. */
export function outsideDataWords({ syncWords, minorFrameWords }: DataCycleMap, word: number): string {
  const last = irigWord(minorFrameWords - 1, syncWords);
  return `word ${irigWord(word, syncWords)}, but the data words are 1 to ${last}`;
}
