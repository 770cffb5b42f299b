// The inner loops of a check: every sample of every frame passes through here.
import { WIDEST_NUMBER } from '../../model/meaning/meaning.ts';
import { sampleIndexes, type Layout, type Measured } from '../declared/layout.ts';
import { bitsAt } from '../frames/bits.ts';
import { Tally, type MeasurementReport } from './tally.ts';

const TOP_BIT = 1 << 31;
/** An entry of `extremes`: the bits to drop, the bit to flip, and the lowest and highest so far. */
const ENTRY = 4;
const FLOAT_EXPONENT = 0x7f800000;
const MOST_REMEMBERED_BITS = 16;
const MOST_REMEMBERED_BYTES = 8 * 2 ** 20;

/** The samples of one minor frame, or those that every minor frame has. */
interface Schedule {
  /** How often it has been run. */
  count: number;
  /** Pairs of a start in the minor frame and an entry of `extremes`. */
  quick: Int32Array;
  floats: Int32Array;
  /** Triples of a start, the bits to drop, and a measurement whose patterns are remembered. */
  short: Int32Array;
  /** Triples of a measurement, an index in its runs, and the start of the minor frame that they are counted from. */
  slow: Int32Array;
  /** The measurement of each sample, read or not. */
  owners: Int32Array;
}

/** Makes the bits of a float rank as its value does, and back. */
const ranked = (bits: number): number => bits ^ ((bits >> 31) & ~TOP_BIT);

function isInEveryFrame({ runs }: Measured, { frameBits, minorFrames }: Layout): boolean {
  const each = runs.length / minorFrames;
  return (
    each % 2 === 0 &&
    runs.every((value, at) => at < each || value === runs[at - each]! + (at % 2 ? 0 : frameBits))
  );
}

/** Takes a sample's value, with where it starts in its minor frame. */
type Watcher = (start: number, value: number) => void;

/** Keeps the statistics of a layout's measurements. */
export class Sampler {
  private readonly tallies: Tally[];
  /** By minor frame, and last the one for all frames. */
  private readonly schedules: Schedule[];
  private readonly extremes: Int32Array;
  /** For each short measurement that is costly to convert, a bit for each pattern that has been. */
  private readonly seen: (Uint8Array | undefined)[];

  constructor(
    layout: Layout,
    measurements: Measured[],
    private readonly watcher?: Watcher,
  ) {
    const { minorFrames, frameBits } = layout;
    this.tallies = measurements.map((measured) => new Tally(measured));
    this.extremes = new Int32Array(ENTRY * measurements.length);
    const lists = Array.from({ length: minorFrames + 1 }, () => ({
      quick: [] as number[],
      floats: [] as number[],
      short: [] as number[],
      slow: [] as number[],
      owners: [] as number[],
    }));
    let remembered = 0;
    this.seen = this.tallies.map(({ measured, order, bits }, index) => {
      const { runs, unread } = measured;
      const samples = sampleIndexes(measured);
      const isWhole = !watcher && runs.length === 2 * samples.length;
      const isShort = isWhole && !order && bits <= MOST_REMEMBERED_BITS && remembered < MOST_REMEMBERED_BYTES;
      const isCommon = isInEveryFrame(measured, layout);
      this.extremes.set([32 - bits, order === 'flipped' ? TOP_BIT : 0, ~TOP_BIT, TOP_BIT], ENTRY * index);
      for (const at of samples) {
        const frame = Math.floor(runs[at]! / frameBits);
        if (isCommon && frame > 0) break;
        const { quick, floats, short, slow, owners } =
          lists[isCommon ? minorFrames : Math.min(frame, minorFrames - 1)]!;
        owners.push(index);
        if (unread) continue;
        if (isWhole && order) (order === 'float' ? floats : quick).push(runs[at]! % frameBits, ENTRY * index);
        else if (isShort) short.push(runs[at]! % frameBits, 32 - bits, index);
        else slow.push(index, at, frame * frameBits);
      }
      if (!isShort) return undefined;
      const seen = new Uint8Array(Math.ceil(2 ** bits / 8));
      remembered += seen.length;
      return seen;
    });
    this.schedules = lists.map(({ quick, floats, short, slow, owners }) => ({
      count: 0,
      quick: Int32Array.from(quick),
      floats: Int32Array.from(floats),
      short: Int32Array.from(short),
      slow: Int32Array.from(slow),
      owners: Int32Array.from(owners),
    }));
  }

  /** With no frame number, only what every minor frame has can be read. */
  read(view: DataView, bit: number, frame: number): void {
    this.run(this.schedules[this.schedules.length - 1]!, view, bit);
    if (frame >= 0) this.run(this.schedules[frame]!, view, bit);
  }

  /** To be called once, at the end. */
  report(): MeasurementReport[] {
    for (const { owners, count } of this.schedules)
      for (const owner of owners) this.tallies[owner]!.samples += count;
    return this.tallies.map((tally, index) => {
      const [drop = 0, flip = 0, lowest = 0, highest = 0] = this.extremes.subarray(
        ENTRY * index,
        ENTRY * (index + 1),
      );
      for (const key of lowest <= highest ? [lowest, highest] : [])
        tally.add(0, tally.order === 'float' ? ranked(key) : ((key << drop) ^ flip) >>> drop);
      return tally.report();
    });
  }

  private run(schedule: Schedule, view: DataView, bit: number): void {
    const { quick, floats, short, slow } = schedule;
    const { extremes } = this;
    schedule.count++;
    for (let at = 0; at < quick.length; at += 2) {
      const entry = quick[at + 1]!;
      const key = (bitsAt(view, bit + quick[at]!) ^ extremes[entry + 1]!) >> extremes[entry]!;
      if (key < extremes[entry + 2]!) extremes[entry + 2] = key;
      if (key > extremes[entry + 3]!) extremes[entry + 3] = key;
    }
    for (let at = 0; at < floats.length; at += 2) {
      const entry = floats[at + 1]!;
      const pattern = bitsAt(view, bit + floats[at]!);
      // An infinity or a NaN is no extreme, but a sample with no value.
      if ((pattern & FLOAT_EXPONENT) === FLOAT_EXPONENT) this.tallies[entry / ENTRY]!.add(0, pattern);
      else {
        const key = ranked(pattern);
        if (key < extremes[entry + 2]!) extremes[entry + 2] = key;
        if (key > extremes[entry + 3]!) extremes[entry + 3] = key;
      }
    }
    for (let at = 0; at < short.length; at += 3) {
      const pattern = bitsAt(view, bit + short[at]!) >>> short[at + 1]!;
      const seen = this.seen[short[at + 2]!]!;
      if (seen[pattern >>> 3]! & (1 << (pattern & 7))) continue;
      seen[pattern >>> 3]! |= 1 << (pattern & 7);
      this.tallies[short[at + 2]!]!.add(0, pattern);
    }
    for (let at = 0; at < slow.length; at += 3)
      this.readSample(view, bit, slow[at]!, slow[at + 1]!, slow[at + 2]!);
  }

  private readSample(view: DataView, frameBit: number, index: number, first: number, origin: number): void {
    const tally = this.tallies[index]!;
    const { runs } = tally.measured;
    let high = 0;
    let low = 0;
    for (let at = first, left = tally.bits; left > 0; left -= runs[at + 1]!, at += 2) {
      for (let bit = frameBit + runs[at]! - origin, end = bit + runs[at + 1]!; bit < end; bit += 32) {
        const taken = Math.min(32, end - bit);
        // What is too long to be a number is only hashed, to tell whether it changes.
        const carried = tally.bits > WIDEST_NUMBER ? Math.imul(high, 0x01000193) : (high << 1) << (taken - 1);
        high = carried ^ (low >>> (32 - taken));
        low = ((low << 1) << (taken - 1)) | (bitsAt(view, bit) >>> (32 - taken));
      }
    }
    tally.add(high, low);
    if (tally.bits <= WIDEST_NUMBER) this.watcher?.(runs[first]! - origin, tally.valueOf(high, low));
  }
}
