import { fixedPlacements, type FixedWords } from '../model/fixed-words.ts';
import type { FrameShape, Placement } from '../model/map.ts';
import { forEachSample, wordsTouched, type Cell, type Position } from './position.ts';

export interface Frame extends FrameShape, FixedWords {
  frameIdWord: number | null;
  reservedWords?: number[];
}

export type FixedWord = 'sync' | 'frame ID' | 'reserved';

/** What a word is for in every minor frame, if it is not free for parameters. */
export function fixedWordAt(frame: Frame, word: number): FixedWord | undefined {
  if (word < frame.syncWords) return 'sync';
  if (word === frame.frameIdWord) return 'frame ID';
  return frame.reservedWords?.includes(word) ? 'reserved' : undefined;
}

/** The part of one sample that lies in one word. */
export interface Piece {
  /** An index into the placements. */
  placement: number;
  /** The word in which the sample starts. */
  startWord: number;
  bitOffset: number;
  bits: number;
}

/** Finds what a cell holds. Flat arrays, because the largest frame has half a million cells. */
export class FrameIndex {
  /** The placements in cell `c` are `occupants[starts[c]]` up to `occupants[starts[c + 1]]`. */
  readonly starts: Uint32Array;
  readonly occupants: Uint32Array;
  private fixed?: FrameIndex | null;

  constructor(
    readonly frame: Frame,
    readonly placements: readonly Placement[],
  ) {
    const cells = frame.minorFrameWords * frame.minorFrames;
    const starts = new Uint32Array(cells + 1);
    this.forEachOccupant((cell) => starts[cell + 1]!++);
    for (let cell = 0; cell < cells; cell++) starts[cell + 1]! += starts[cell]!;
    const occupants = new Uint32Array(starts[cells]!);
    const next = starts.slice();
    this.forEachOccupant((cell, placement) => (occupants[next[cell]!++] = placement));
    this.starts = starts;
    this.occupants = occupants;
  }

  /** From the most significant bit on. */
  piecesAt({ word, frame }: Cell): Piece[] {
    const cell = frame * this.frame.minorFrameWords + word;
    const pieces: Piece[] = [];
    for (let at = this.starts[cell]!; at < this.starts[cell + 1]!; at++) {
      pieces.push(this.pieceOf(this.occupants[at]!, word));
    }
    return pieces.sort((a, b) => a.bitOffset - b.bitOffset);
  }

  /** The piece at that bit, or else the nearest in the word, so that a click on padding finds its sample. */
  pieceNear(position: Position): Piece | undefined {
    const pieces = this.piecesAt(position);
    return pieces.findLast((piece) => piece.bitOffset <= position.bitOffset) ?? pieces[0];
  }

  /** What has bits of the cell and is no parameter: a time word, say, or something that an import could not model. */
  fixedNameAt(cell: Cell): string | undefined {
    if (this.fixed === undefined) {
      const placements = fixedPlacements(this.frame);
      this.fixed = placements.length > 0 ? new FrameIndex(this.frame, placements) : null;
    }
    const piece = this.fixed?.piecesAt(cell)[0];
    return piece && this.fixed!.placements[piece.placement]!.name;
  }

  private pieceOf(placement: number, word: number): Piece {
    const { word: firstWord, wordInterval, bitOffset, bits } = this.placements[placement]!;
    const { wordBits } = this.frame;
    const part = (word - firstWord) % wordInterval;
    const from = part === 0 ? bitOffset : 0;
    const to = Math.min(wordBits, bitOffset + bits - part * wordBits);
    return { placement, startWord: word - part, bitOffset: from, bits: to - from };
  }

  private forEachOccupant(visit: (cell: number, placement: number) => void): void {
    const { minorFrameWords } = this.frame;
    this.placements.forEach((placement, index) => {
      const words = wordsTouched(this.frame, placement);
      forEachSample(this.frame, placement, (word, frame) => {
        const end = Math.min(word + words, minorFrameWords);
        for (let at = word; at < end; at++) visit(frame * minorFrameWords + at, index);
      });
    });
  }
}
