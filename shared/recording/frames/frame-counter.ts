import { counterValue } from '../../model/frame-id.ts';
import { formatCount } from '../../model/number-text.ts';
import type { Counter, Layout } from '../declared/layout.ts';
import { bitsAt } from './bits.ts';
import type { Listener, Spot } from './findings.ts';

export const UNKNOWN_FRAME = -1;
const BREAKS = 'breaks in the frame counter';
/** Four turns of the deepest major frame. */
const MOST_WATCHED = 1024;

function reversed(value: number, bits: number): number {
  let result = 0;
  for (let bit = 0; bit < bits; bit++) result = result * 2 + ((value >>> bit) & 1);
  return result;
}

export function readCounter(view: DataView, frameStart: number, counter: Counter): number {
  const value = bitsAt(view, frameStart + counter.wordStart + counter.bitOffset) >>> (32 - counter.bits);
  return counter.lowBitFirst ? reversed(value, counter.bits) : value;
}

/** The span of a count that goes round and round by ones, if it was seen to start again. */
function cycleOf(values: number[]): { from: number; to: number; depth: number } | undefined {
  if (values.length === 0) return undefined;
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const depth = high - low + 1;
  for (const [from, to, step] of [
    [low, high, 1],
    [high, low, -1],
  ] as const) {
    const follows = values
      .slice(1)
      .filter((value, at) => value === (values[at] === to ? from : values[at]! + step));
    if (values.length > depth && follows.length >= 0.95 * (values.length - 1)) return { from, to, depth };
  }
  return undefined;
}

/** Numbers the minor frames by their counter, and checks that it counts as declared. */
export class FrameCounter {
  private readonly frameOf = new Map<number, number>();
  private readonly values: number[];
  /** The counter with the bits above it in its word, into which a deeper major frame counts. */
  private readonly wide: Counter;
  private watched: number[][] = [[], []];
  private first: Spot | undefined;
  private due = UNKNOWN_FRAME;

  constructor(
    private readonly layout: Layout,
    private readonly counter: Counter,
    private readonly listener: Listener,
  ) {
    this.values = Array.from({ length: layout.minorFrames }, (_, frame) =>
      counterValue(counter, frame, layout.minorFrames),
    );
    this.values.forEach((value, frame) => this.frameOf.set(value, frame));
    const bits = Math.min(32, counter.bitOffset + counter.bits);
    this.wide = counter.lowBitFirst
      ? counter
      : { ...counter, bits, bitOffset: counter.bitOffset + counter.bits - bits };
  }

  /** The frame's number from 0. It is unknown at a break, where the counter itself may be what is wrong. */
  next(view: DataView, bit: number, offset: number, ticks: number): number {
    const value = readCounter(view, bit, this.counter);
    if (this.watched[0]!.length < MOST_WATCHED) {
      this.first ??= { offset, ticks };
      this.watched[0]!.push(value);
      this.watched[1]!.push(readCounter(view, bit, this.wide));
    }
    const { due, values } = this;
    const frame = due >= 0 && value === values[due] ? due : (this.frameOf.get(value) ?? UNKNOWN_FRAME);
    const counted = frame >= 0 ? frame : due;
    this.due = counted < 0 ? UNKNOWN_FRAME : (counted + 1) % values.length;
    if (frame >= 0 && (frame === due || due < 0)) return frame;
    this.noteBreak(value, due, { offset, ticks });
    return UNKNOWN_FRAME;
  }

  interrupt(): void {
    this.due = UNKNOWN_FRAME;
  }

  /** A counter that goes round in good order, but not as declared, is one fault and not many breaks. */
  finish(): void {
    const { minorFrames, source } = this.layout;
    const [narrow, wide] = this.watched.map(cycleOf);
    // A count that fills its word is one that runs freely, and only its low bits number the frames.
    const isDeeper = wide && wide.depth > minorFrames && wide.depth < 2 ** this.wide.bits;
    const cycle = isDeeper ? wide : narrow;
    if (!cycle) return;
    const [from, to] = [0, minorFrames - 1].map(
      (step) => this.values[(this.counter.firstFrame + step) % minorFrames],
    );
    const countsOtherwise =
      !this.frameOf.has(cycle.from) ||
      !this.frameOf.has(cycle.to) ||
      (minorFrames > 2 && cycle.from === to && cycle.to === from);
    if (cycle.depth === minorFrames && !countsOtherwise) return;
    const { faults, describe } = this.listener;
    const counts = `The frame counter runs from ${cycle.from} to ${cycle.to}, starting ${describe(this.first!)}`;
    faults.drop(BREAKS);
    faults.add(
      'depths',
      cycle.depth === minorFrames
        ? `${counts}, but ${source} says from ${from} to ${to}.`
        : `The depth is ${formatCount(cycle.depth, 'minor frame')}, but ${source} says ${minorFrames}. ${counts}.`,
    );
  }

  private noteBreak(value: number, due: number, spot: Spot): void {
    const { faults, describe } = this.listener;
    const wanted = due < 0 ? 'which is no frame of the major frame' : `where ${this.values[due]} is due`;
    faults.add(BREAKS, () => `The frame counter breaks ${describe(spot)}: it reads ${value}, ${wanted}.`);
  }
}
