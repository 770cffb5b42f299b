import type { FrameIdCounter } from '../../model/map.ts';
import type { Parameter } from '../../model/parameter.ts';

export interface Measured {
  parameter: Omit<Parameter, 'rate'>;
  /**
   * Pairs of a start, in bits from that of the major frame, and a length. A sample is as many pairs as make up its
   * bits, the most significant first, and the samples are in the order sent.
   */
  runs: Int32Array;
  /** What TMATS calls it, or its parts where it is too long for one measurement. */
  writtenAs?: string[];
  /** Why its samples can only be counted. Follows "because". */
  unread?: string;
  /** It has a number format or a conversion that is not known here. */
  unconverted?: boolean;
  /** A time word, whose fields are no one number. */
  isTime?: boolean;
}

export interface Counter extends FrameIdCounter {
  /** Of its word, in bits from the start of the minor frame. */
  wordStart: number;
  lowBitFirst?: boolean;
}

/** What a channel is said to hold, by a map or by a setup record. TMATS can describe frames that no map can. */
export interface Layout {
  source: 'the map' | 'the setup record';
  bitRate: number;
  wordBits: number;
  frameBits: number;
  minorFrames: number;
  /** 0s and 1s, with X for a bit that may be either. */
  sync: string;
  /** The lengths of the words after the sync. */
  words: number[];
  counter?: Counter;
  randomized: boolean;
  inverted: boolean;
  measurements: Measured[];
  /** Whether it says what the measurements' bits mean. */
  hasMeanings: boolean;
  /** The names of what it has words for, but cannot place. */
  unplaced: string[];
}

/** A few bytes can describe millions of samples. This keeps the tables of one check within some 50 MB. */
export class Allowance {
  private runs = 2_000_000;

  take(runs: number): boolean {
    if (runs > this.runs) return false;
    this.runs -= runs;
    return true;
  }
}

/** Puts samples in the order sent, each once, with the runs that touch joined. */
export function runsOf(samples: number[][]): Int32Array {
  const runs: number[] = [];
  samples.sort((a, b) => a[0]! - b[0]!);
  samples.forEach((sample, index) => {
    if (sample[0] === samples[index - 1]?.[0]) return;
    for (let at = 0; at < sample.length; at += 2) {
      if (at > 0 && sample[at] === runs.at(-2)! + runs.at(-1)!) runs[runs.length - 1]! += sample[at + 1]!;
      else runs.push(sample[at]!, sample[at + 1]!);
    }
  });
  return Int32Array.from(runs);
}

/** The index in `runs` at which each sample starts. */
export function sampleIndexes({ runs, parameter }: Measured): number[] {
  const indexes: number[] = [];
  for (let at = 0, left = 0; at < runs.length; left -= runs[at + 1]!, at += 2) {
    if (left > 0) continue;
    indexes.push(at);
    left = parameter.bits;
  }
  return indexes;
}

/** In hexadecimal, where that can show it. */
export function syncText(sync: string): string {
  if (sync.includes('X') || sync.length % 4 > 0) return sync;
  return sync.replace(/.{4}/g, (digit) => parseInt(digit, 2).toString(16).toUpperCase());
}
