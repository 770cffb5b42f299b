import { groupBy } from './group-by.ts';
import type { FormatClass } from './irig.ts';
import type { Parameter } from './parameter.ts';
import { exactValue, toRate, type Rate } from './rate.ts';
import type { LineCode } from './signal.ts';

export const MAP_FORMAT_VERSION = 1;

export type SolveMethod = 'best' | 'dac' | 'ilp';
type MapOrigin = SolveMethod | 'edited' | 'imported';

/**
 * `bits` adjacent bits from `bitOffset` (0 is the most significant) of `word`, repeated every `wordInterval`
 * words, in `frame` and every `frameInterval` frames after it. Positions count from 0 and include the sync.
 */
export interface Placement {
  name: string;
  bits: number;
  word: number;
  bitOffset: number;
  frame: number;
  /** `minorFrameWords` for once a minor frame. */
  wordInterval: number;
  frameInterval: number;
}

export type Place = Omit<Placement, 'name'>;

/**
 * The bits of something that an imported format has and a placement cannot describe. Each place is within one
 * word, once in its minor frame, and overlaps nothing else, so what lay wholly on another's bits has none.
 */
export interface TakenWords {
  name: string;
  places: Place[];
}

export const OVERHEAD_ROLES = ['timeHigh', 'timeLow', 'timeMicroseconds', 'majorFrameCounter'] as const;
export type OverheadRole = (typeof OVERHEAD_ROLES)[number];

/** A value that the encoder makes itself. */
export interface OverheadWord extends Place {
  role: OverheadRole;
}

export const TIME_FORMATS = ['binary', 'bcd'] as const;
export type TimeFormat = (typeof TIME_FORMATS)[number];

export interface FrameShape {
  wordBits: number;
  bitRate: number;
  /** Every word time of a minor frame, the sync's included. */
  minorFrameWords: number;
  minorFrames: number;
  syncWords: number;
}

/** How an imported format counts its minor frames inside the frame ID word. */
export interface FrameIdCounter {
  /** Of the counter's most significant bit; 0 is the word's. */
  bitOffset: number;
  bits: number;
  firstValue: number;
  /** The minor frame, counted from 0, that holds `firstValue`. */
  firstFrame: number;
  direction: 'up' | 'down';
}

/** What an export says of the version that it came from, so that every file made from it says so too. Never stored. */
export interface Marks {
  /** The version is not approved. */
  draft?: boolean;
  /** Why the version is not fit to fly. */
  warnings?: string[];
  /** The settings that it goes past. */
  departures?: string[];
}

/** A data cycle map, exactly as the map file holds it. */
export interface DataCycleMap extends FrameShape, Marks {
  formatVersion: typeof MAP_FORMAT_VERSION;
  method: MapOrigin;
  /** Null only in an imported format that has no usable frame ID. */
  frameIdWord: number | null;
  /** The sum of requested rate × bits, over the bit rate. */
  efficiency: number;
  /** A proven bit rate below which no map exists under the same options. */
  lowerBound: number;
  optimal: boolean;
  /** One for an evenly spaced parameter; several under one name for a stream or an irregular import. */
  placements: Placement[];
  /** Absent means the lowest class whose limits the frame keeps. */
  formatClass?: FormatClass;
  /** 0s and 1s, first bit on the left. Absent means the recommended pattern. */
  syncPattern?: string;
  /** Absent means NRZ-L. */
  lineCode?: LineCode;
  /** Whether the bits pass through IRIG's 15-stage randomizer. */
  randomized?: boolean;
  /** What unused words hold, in hexadecimal. Absent means alternating bits. */
  fillWord?: string;
  /** Absent means that the word's low bits count up from 0. */
  frameIdCounter?: FrameIdCounter;
  /** Words that stay empty in every minor frame, as map file positions. */
  reservedWords?: number[];
  takenWords?: TakenWords[];
  /** Time words and a major frame counter. */
  overheadWords?: OverheadWord[];
  /** Absent means binary. */
  timeFormat?: TimeFormat;
  /** What was asked for, so that an export from the file alone has rates, units and descriptions. */
  parameters?: Parameter[];
}

/** Minor frames a second. */
export function minorFrameRate(shape: FrameShape): Rate {
  return toRate(exactValue(shape.bitRate).div(shape.minorFrameWords * shape.wordBits));
}

export function samplesPerMajorFrame(shape: FrameShape, placements: readonly Placement[]): number {
  return placements.reduce(
    (sum, { word, frame, wordInterval, frameInterval }) =>
      sum +
      Math.ceil((shape.minorFrameWords - word) / wordInterval) *
        Math.ceil((shape.minorFrames - frame) / frameInterval),
    0,
  );
}

/** Samples a second that these placements, all of one parameter, deliver. */
export function actualRate(shape: FrameShape, placements: readonly Placement[]): Rate {
  const samples = samplesPerMajorFrame(shape, placements);
  return toRate(exactValue(minorFrameRate(shape)).mul(samples).div(shape.minorFrames));
}

/** `actualRate` for many parameters. Exact arithmetic is slow, and a map has only a few dozen rates. */
export function actualRatesIn(shape: FrameShape): (placements: readonly Placement[]) => Rate {
  const rates = new Map<number, Rate>();
  return (placements) => {
    const samples = samplesPerMajorFrame(shape, placements);
    if (!rates.has(samples)) rates.set(samples, actualRate(shape, placements));
    return rates.get(samples)!;
  };
}

/** Each parameter's placements, in the order that the names first appear. */
export function placementsByName(placements: readonly Placement[]): Map<string, Placement[]> {
  return groupBy(placements, ({ name }) => name);
}
