import {
  CLASS_LIMITS,
  MAX_ENCODER_FRAME_BITS,
  MAX_MINOR_FRAMES,
  MAX_WORD_BITS,
  MIN_BIT_RATE,
  MIN_WORD_BITS,
  recommendedSyncPattern,
} from '../../../model/irig.ts';
import type { FrameShape } from '../../../model/map.ts';
import { parseRate, type Rate } from '../../../model/rate.ts';
import { quoted } from '../../list/problems.ts';
import type { Attributes } from './attributes.ts';
import { Unreadable, type Notes } from './notes.ts';

/** A P group's frame. It gives measurements their rates and sizes even where it cannot be a map. */
export interface LinkFrame {
  bitRate: Rate;
  wordBits: number;
  syncBits: number;
  minorFrameBits: number;
  minorFrames: number;
  /** The IRIG number of a minor frame's last word. */
  lastWord: number;
  /** The words that are not of the common length, by IRIG number. */
  otherWordBits: Map<number, number>;
}

function readBitRate(format: Attributes): Rate {
  const text = format.text('D2');
  const parsed = parseRate(text ?? '');
  if (parsed.ok) return parsed.rate;
  throw new Unreadable(`its bit rate, ${format.label('D2')}, is ${text ? quoted(text) : 'missing'}`);
}

function positive(format: Attributes, code: string, fallback?: number): number {
  const value = format.whole(code, fallback);
  if (value === 0) throw new Unreadable(`${format.label(code)} is 0`);
  return value;
}

function readOtherWordBits(format: Attributes, wordBits: number): Map<number, number> {
  const lengths = format.itemsWith('MFW1').map((word) => [word.whole('MFW1'), word.whole('MFW2')] as const);
  return new Map(lengths.filter(([, bits]) => bits !== wordBits));
}

/** The length in bits, MF2, outranks the count of words, MF1, in which writers disagree about the sync. */
function readLength(
  format: Attributes,
  { wordBits, syncBits, otherWordBits }: Pick<LinkFrame, 'wordBits' | 'syncBits' | 'otherWordBits'>,
  notes: Notes,
): Pick<LinkFrame, 'minorFrameBits' | 'lastWord'> {
  const fixedBits = [...otherWordBits.values()].reduce((sum, bits) => sum + bits - wordBits, syncBits);
  const stated = format.hint('MF2') ?? 0;
  // Past IRIG's limit a length may be a placeholder, such as 32767, so it has to be whole words.
  const longest =
    (stated - fixedBits) % wordBits === 0 ? MAX_ENCODER_FRAME_BITS : CLASS_LIMITS[2].maxMinorFrameBits;
  const plausible = stated > fixedBits && stated <= longest;
  const words = plausible ? format.hint('MF1') : format.whole('MF1');
  const counted = words === undefined ? stated : fixedBits + (words - 1) * wordBits;
  const minorFrameBits = plausible ? stated : counted;
  if (counted !== stated && format.text('MF2')) {
    notes.add(
      `${format.label('MF1')} gives a minor frame of ${counted} bits and ${format.label('MF2')} gives ${quoted(format.text('MF2')!)}; ${minorFrameBits} was used.`,
    );
  }
  const lastWord = Math.floor((minorFrameBits - fixedBits) / wordBits);
  if (lastWord < 1) throw new Unreadable('its minor frame has no word after the sync pattern');
  return { minorFrameBits, lastWord };
}

export function readFrame(format: Attributes, notes: Notes): LinkFrame {
  const bitRate = readBitRate(format);
  const wordBits = positive(format, 'F1');
  const syncBits = positive(format, 'MF4', format.text('MF5')?.replaceAll(' ', '').length);
  const words = { wordBits, syncBits, otherWordBits: readOtherWordBits(format, wordBits) };
  const length = readLength(format, words, notes);
  return { bitRate, ...words, ...length, minorFrames: positive(format, 'MF\\N', 1) };
}

/** The frame as a map has it. Throws where it breaks a rule that every map keeps. */
export function shapeOf(frame: LinkFrame): FrameShape {
  const { wordBits, syncBits, minorFrameBits, minorFrames } = frame;
  const bitRate = Number(frame.bitRate);
  const obstacles: [boolean, string][] = [
    [frame.otherWordBits.size > 0, 'its words are not all of one length'],
    [
      wordBits < MIN_WORD_BITS || wordBits > MAX_WORD_BITS,
      `its words have ${wordBits} bits, and a map's have ${MIN_WORD_BITS} to ${MAX_WORD_BITS}`,
    ],
    [syncBits % wordBits > 0, `its ${syncBits}-bit sync pattern is no whole number of ${wordBits}-bit words`],
    [
      minorFrameBits % wordBits > 0,
      `its ${minorFrameBits}-bit minor frame is no whole number of ${wordBits}-bit words`,
    ],
    [
      minorFrameBits > MAX_ENCODER_FRAME_BITS,
      `its minor frame has ${minorFrameBits} bits, and the limit is ${MAX_ENCODER_FRAME_BITS}`,
    ],
    [
      minorFrames > MAX_MINOR_FRAMES,
      `it has ${minorFrames} minor frames, and the limit is ${MAX_MINOR_FRAMES}`,
    ],
    [bitRate < MIN_BIT_RATE, `its bit rate is under ${MIN_BIT_RATE} bit/s`],
    [String(bitRate) !== frame.bitRate, `a map cannot hold its bit rate, ${frame.bitRate}, exactly`],
  ];
  const obstacle = obstacles.find(([applies]) => applies);
  if (obstacle) throw new Unreadable(obstacle[1]);
  const minorFrameWords = minorFrameBits / wordBits;
  return { wordBits, bitRate, minorFrameWords, minorFrames, syncWords: syncBits / wordBits };
}

/** Any pattern will do, since the standard only recommends its own. */
export function readSyncPattern(format: Attributes, bits: number, notes: Notes): string {
  const pattern = format.keyword('MF5')?.replaceAll(' ', '') ?? '';
  if (pattern.length === bits && /^[01X]{1,1024}$/.test(pattern)) {
    if (pattern.includes('X'))
      notes.add(`The don't-care bits of the sync pattern ${pattern} are 0 in the map.`);
    return pattern.replaceAll('X', '0');
  }
  const fault = `${format.label('MF5')} is no sync pattern of ${bits} bits`;
  const recommended = recommendedSyncPattern(bits);
  if (!recommended) throw new Unreadable(fault);
  notes.add(`${fault}, so the map has the recommended one.`);
  return recommended;
}
