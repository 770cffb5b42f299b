import type { RowPiece } from '../shapes/pieces.ts';

/** What varies between greedy attempts at one packing. */
export interface Style {
  /** Places wide pieces before faster narrow ones: nowhere, among the subcommutated, or everywhere. */
  wideFirst: 'never' | 'subcommutated' | 'always';
  /** Trims a gap to a length that later wide pieces fill, rather than filling the smallest gap first. */
  trimGaps: boolean;
  /** Places the sync first, even where it could wait for a gap. */
  pinSync?: boolean;
  /** Breaks near ties at random. */
  random?: () => number;
  /** Positions to take before any others. */
  row?: readonly RowPiece[];
}

export const STYLES: readonly Style[] = [
  { wideFirst: 'subcommutated', trimGaps: false, pinSync: true },
  { wideFirst: 'subcommutated', trimGaps: false },
  { wideFirst: 'never', trimGaps: true },
  { wideFirst: 'always', trimGaps: false, pinSync: true },
  { wideFirst: 'subcommutated', trimGaps: true },
  { wideFirst: 'never', trimGaps: false, pinSync: true },
];

/** Lehmer's generator: the same sequence on every run. */
export function seededRandom(seed: number): () => number {
  let state = 1_000_003 * (seed + 1);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
