import { irigWord } from '../model/irig.ts';
import type { FrameShape, Placement } from '../model/map.ts';

/** One word of one minor frame. Both count from 0, and the word count includes the sync, as in the map file. */
export interface Cell {
  word: number;
  frame: number;
}

export interface Position extends Cell {
  bitOffset: number;
}

/** The remainder that is never negative. */
export function wrap(value: number, period: number): number {
  return ((value % period) + period) % period;
}

export function samePosition(a: Position, b: Position): boolean {
  return a.word === b.word && a.frame === b.frame && a.bitOffset === b.bitOffset;
}

/** In IRIG numbering: "word 7, frame 3, bit 5". */
export function describePosition(shape: FrameShape, position: Cell & { bitOffset?: number }): string {
  const { word, frame, bitOffset } = position;
  return [
    word < shape.syncWords ? 'sync' : `word ${irigWord(word, shape.syncWords)}`,
    ...(shape.minorFrames > 1 ? [`frame ${frame + 1}`] : []),
    ...(bitOffset ? [`bit ${bitOffset + 1}`] : []),
  ].join(', ');
}

export function describeRepeat(shape: FrameShape, { wordInterval, frameInterval }: Placement): string {
  const words = wordInterval < shape.minorFrameWords ? `every ${wordInterval} words` : '';
  const frames = frameInterval > 1 ? `every ${frameInterval} frames` : '';
  return [words, frames].filter(Boolean).join(', ') || 'every frame';
}

/** Calls `visit` with the first word of every sample, in the order that they are sent. */
export function forEachSample(
  shape: FrameShape,
  placement: Placement,
  visit: (word: number, frame: number) => void,
): void {
  for (let frame = placement.frame; frame < shape.minorFrames; frame += placement.frameInterval) {
    for (let word = placement.word; word < shape.minorFrameWords; word += placement.wordInterval) {
      visit(word, frame);
    }
  }
}

/** The words that one sample touches. */
export function wordsTouched({ wordBits }: FrameShape, { bitOffset, bits }: Placement): number {
  return Math.ceil((bitOffset + bits) / wordBits);
}
