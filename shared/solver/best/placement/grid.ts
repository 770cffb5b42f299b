import { maskOf } from '../demand/footprint.ts';

/** Where a piece starts: every `period` words from word `offset` of the major frame, moved `shift` bits along. */
export interface Spot {
  period: number;
  offset: number;
  shift: number;
}

/** The used bits of each word of a major frame. A column is one word position of the minor frame. */
export class Grid {
  readonly fullMask: number;
  /** For each column, the frames in which it holds anything. */
  readonly usedFrames: Int32Array;
  /** For each column, the bits that every frame uses, and the bits that some frame uses. */
  private readonly always: Int32Array;
  private readonly ever: Int32Array;
  /** The subcommutated bits of each frame, kept only for the columns that have any. */
  private readonly cells: (Int32Array | undefined)[];

  constructor(
    readonly minorFrameWords: number,
    readonly minorFrames: number,
    readonly wordBits: number,
  ) {
    this.fullMask = maskOf(wordBits);
    this.usedFrames = new Int32Array(minorFrameWords);
    this.always = new Int32Array(minorFrameWords);
    this.ever = new Int32Array(minorFrameWords);
    this.cells = new Array<Int32Array | undefined>(minorFrameWords).fill(undefined);
  }

  /** The bits used by any word that lies a multiple of `period` after `offset`. */
  usedBits(period: number, offset: number): number {
    const { minorFrameWords } = this;
    let used = 0;
    if (period <= minorFrameWords) {
      for (let column = offset; column < minorFrameWords; column += period) used |= this.ever[column]!;
      return used;
    }
    const column = offset % minorFrameWords;
    const cells = this.cells[column];
    if (cells) {
      const step = period / minorFrameWords;
      for (let frame = (offset - column) / minorFrameWords; frame < cells.length; frame += step)
        used |= cells[frame]!;
    }
    return used | this.always[column]!;
  }

  /** Whether every one of those words holds something already, so that sharing them uses up no empty word. */
  isOpened(period: number, offset: number): boolean {
    const { minorFrameWords, minorFrames } = this;
    for (let word = offset; word < minorFrameWords * minorFrames; word += period) {
      const column = word % minorFrameWords;
      if (this.always[column] === 0 && !this.cells[column]?.[(word - column) / minorFrameWords]) return false;
    }
    return true;
  }

  isEmptyAt(period: number, offset: number, width: number): boolean {
    for (let word = offset; word < offset + width; word++)
      if (this.usedBits(period, word) !== 0) return false;
    return true;
  }

  isFull(column: number): boolean {
    return this.always[column] === this.fullMask;
  }

  fits({ period, offset, shift }: Spot, masks: readonly number[]): boolean {
    const { minorFrameWords } = this;
    if ((offset % minorFrameWords) + masks.length > Math.min(period, minorFrameWords) || offset >= period)
      return false;
    return masks.every((mask, word) => (this.usedBits(period, offset + word) & (mask << shift)) === 0);
  }

  take({ period, offset, shift }: Spot, masks: readonly number[]): void {
    for (let word = 0; word < masks.length; word++) {
      if (period <= this.minorFrameWords) this.takeColumns(period, offset + word, masks[word]! << shift);
      else this.takeFrames(period, offset + word, masks[word]! << shift);
    }
  }

  get usedWords(): number {
    return this.usedFrames.reduce((sum, frames) => sum + frames, 0);
  }

  private takeColumns(period: number, offset: number, mask: number): void {
    for (let column = offset; column < this.minorFrameWords; column += period) {
      this.always[column]! |= mask;
      this.ever[column]! |= mask;
      this.usedFrames[column] = this.minorFrames;
    }
  }

  private takeFrames(period: number, offset: number, mask: number): void {
    const { minorFrameWords, minorFrames } = this;
    const column = offset % minorFrameWords;
    const cells = (this.cells[column] ??= new Int32Array(minorFrames));
    for (
      let frame = (offset - column) / minorFrameWords;
      frame < minorFrames;
      frame += period / minorFrameWords
    ) {
      if ((cells[frame]! | this.always[column]!) === 0) this.usedFrames[column]!++;
      cells[frame]! |= mask;
    }
    this.ever[column]! |= mask;
  }
}

export interface Run {
  start: number;
  length: number;
}

/** The stretches of adjacent positions below `end` that are free, from left to right. */
export function freeRuns(end: number, isFree: (position: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let position = 0; position < end; position++) {
    if (!isFree(position)) continue;
    const last = runs.at(-1);
    if (last && last.start + last.length === position) last.length++;
    else runs.push({ start: position, length: 1 });
  }
  return runs;
}
