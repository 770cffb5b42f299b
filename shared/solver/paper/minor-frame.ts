import { wordFromIrig } from '../../model/irig.ts';
import type { Placement } from '../../model/map.ts';
import type { SolveOptions } from '../../model/options.ts';
import { wordsFor } from '../../model/parameter.ts';
import type { Design } from './frame-design.ts';

/** Slots of one period and width. They are interchangeable, so they share one set of tours. */
export interface SlotClass {
  period: number;
  words: number;
  count: number;
}

/** What both methods have to solve: one minor frame, which the major frame repeats. */
export interface MinorFrame {
  /** 1 for each word that is spoken for: the sync, reserved words, and a frame ID with a fixed place. */
  fixed: Uint8Array;
  /** Shortest period first, then widest. */
  slotClasses: SlotClass[];
}

/** The first word of each slot, for each slot class. */
export type SlotOffsets = Map<SlotClass, number[]>;

export function minorFrameOf(design: Design, options: SolveOptions): MinorFrame {
  const { minorFrameWords, syncWords } = design;
  const fixed = new Uint8Array(minorFrameWords).fill(1, 0, syncWords);
  for (const word of [options.frameIdWord, ...(options.reservedWords ?? [])]) {
    if (word !== undefined) fixed[wordFromIrig(word, syncWords)] = 1;
  }
  const slotClasses = new Map<string, SlotClass>();
  const add = (period: number, words: number, count: number): void => {
    const key = slotKey(period, words);
    slotClasses.set(key, { period, words, count: count + (slotClasses.get(key)?.count ?? 0) });
  };
  if (options.frameIdWord === undefined && !options.noFrameId) add(minorFrameWords, 1, 1);
  for (const { samplesPerFrame, words, slots } of design.commutation.classes) {
    add(minorFrameWords / samplesPerFrame, words, slots);
  }
  const ordered = [...slotClasses.values()].sort((a, b) => a.period - b.period || b.words - a.words);
  return { fixed, slotClasses: ordered };
}

/** The paper's tour: every word of the minor frame that a slot at this offset covers. */
export function tourOf({ period, words }: SlotClass, offset: number, minorFrameWords: number): number[] {
  const tour: number[] = [];
  for (let start = offset; start < minorFrameWords; start += period) {
    for (let word = start; word < start + words; word++) tour.push(word);
  }
  return tour;
}

/** Hands the placed slots to the frame ID and the signals, earliest first. */
export function fillSlots(
  design: Design,
  offsets: SlotOffsets,
  options: SolveOptions,
): { frameIdWord: number | null; placements: Placement[] } {
  const { minorFrameWords, syncWords, wordBits } = design;
  const latestFirst = new Map(
    Array.from(offsets, ([{ period, words }, each]) => [
      slotKey(period, words),
      each.toSorted((a, b) => b - a),
    ]),
  );
  const takeSlot = (period: number, words: number): number => latestFirst.get(slotKey(period, words))!.pop()!;
  let frameIdWord: number | null = null;
  if (options.frameIdWord !== undefined) frameIdWord = wordFromIrig(options.frameIdWord, syncWords);
  else if (!options.noFrameId) frameIdWord = takeSlot(minorFrameWords, 1);

  const placements: Placement[] = [];
  for (const { signals, words, samplesPerFrame, frameInterval } of design.commutation.classes) {
    const wordInterval = minorFrameWords / samplesPerFrame;
    let slot = 0;
    signals.forEach((signal, index) => {
      const frame = index % frameInterval;
      if (frame === 0) slot = takeSlot(wordInterval, words);
      let word = slot;
      for (const { name, bits } of signal) {
        placements.push({ name, bits, word, bitOffset: 0, frame, wordInterval, frameInterval });
        word += wordsFor(bits, wordBits);
      }
    });
  }
  return { frameIdWord, placements };
}

function slotKey(period: number, words: number): string {
  return `${period} ${words}`;
}
