import { sumOf } from '../../integers.ts';
import type { Budget } from '../budget.ts';
import type { Batch } from '../shapes/pieces.ts';
import {
  gapsHoldWidePieces,
  leavesRoomFor,
  residuesAddUp,
  squeezeSettles,
  talliesOf,
} from './residue-tests.ts';

/** `count` pieces of `width` whole words, each free to take any of `periods`, which lists the longest first. */
export interface Claim {
  id: number;
  width: number;
  count: number;
  /** The word times that one sample is charged. */
  weight: number;
  periods: readonly number[];
}

/** The ID of the one claim that stands for words which guests have opened. */
export const HOST_WORDS = -1;

/** Short pieces that may share words with each other but with no other claim, and the weight of them all. */
export type Guest = Pick<Claim, 'weight' | 'periods'>;

interface Choice extends Batch {
  id: number;
  weight: number;
}

export interface PeriodSearch {
  majorFrameWords: number;
  usableWords: number;
  budget: Budget;
  /** Asked at each branch: try the shorter periods before the longest? */
  shorterFirst?: () => boolean;
  /** A costlier test of the choices so far, for when the cheap ones pass. False must be a proof. */
  mayFit?: (settled: readonly Choice[], unsettled: readonly Batch[]) => boolean;
}

/** `refuted` is a proof that no choice of periods fits. Choices only pass every test; they may still not fit. */
export type PeriodVerdict = Choice[] | 'refuted' | 'unknown';

interface State {
  settled: Choice[];
  open: Claim[];
  guests: readonly Guest[];
}

/** Branches over how many pieces of each claim take each period, the fastest claims first. */
export function choosePeriods(
  claims: readonly Claim[],
  guests: readonly Guest[],
  search: PeriodSearch,
): PeriodVerdict {
  const open = claims.toSorted((a, b) => (a.periods[0] ?? 0) - (b.periods[0] ?? 0) || b.width - a.width);
  return branch({ settled: [], open, guests }, search);
}

function branch(start: State, search: PeriodSearch): PeriodVerdict {
  if (!search.budget.spend()) return 'unknown';
  const state = narrowed(start, search);
  if (!state || search.mayFit?.(state.settled, atLongestPeriods(state.open)) === false) return 'refuted';
  const [claim, ...others] = state.open;
  if (!claim) return state.settled;
  const { id, width, weight, count, periods } = claim;
  const split = (atLongest: number, restPeriods: readonly number[]): State => ({
    guests: state.guests,
    settled:
      atLongest > 0
        ? [...state.settled, { id, width, weight, count: atLongest, period: periods[0]! }]
        : state.settled,
    open:
      atLongest < count
        ? [{ id, width, weight, count: count - atLongest, periods: restPeriods }, ...others]
        : others,
  });
  for (const atLongest of search.shorterFirst?.() ? [0, count] : [count, 0]) {
    const verdict = branch(split(atLongest, periods.slice(1)), search);
    if (verdict !== 'refuted') return verdict;
  }
  for (let atLongest = 1; atLongest < count && narrowed(split(atLongest, periods), search); atLongest++) {
    const verdict = branch(split(atLongest, periods.slice(1)), search);
    if (verdict !== 'refuted') return verdict;
  }
  return 'refuted';
}

/** Drops the periods that cannot work and settles what has no choice left. Undefined when a test fails. */
function narrowed(start: State, { majorFrameWords, usableWords }: PeriodSearch): State | undefined {
  const wordsAt = (weight: number, period: number): number => weight * (majorFrameWords / period);
  const settled = [...start.settled];
  let { open, guests } = start;
  if (open.some(({ periods }) => periods.length === 0)) return undefined;
  for (let changed = true; changed;) {
    const slack =
      usableWords -
      sumOf(settled, ({ weight, count, period }) => count * wordsAt(weight, period)) -
      sumOf(open, ({ weight, count, periods }) => count * wordsAt(weight, periods[0]!)) -
      sumOf(guests, ({ weight, periods }) => wordsAt(weight, periods[0]!));
    if (slack < 0) return undefined;
    const tallies = talliesOf(settled);
    const stillOpen: Claim[] = [];
    changed = false;
    for (const { id, width, weight, count, periods: before } of open) {
      const extraWords = (period: number): number => wordsAt(weight, period) - wordsAt(weight, before[0]!);
      const periods = before.filter(
        (period) => extraWords(period) <= slack && leavesRoomFor(tallies, width, period),
      );
      const [longest, second] = periods;
      if (!longest) return undefined;
      const free = !second
        ? 0
        : weight === 0
          ? count
          : Math.min(count, Math.floor(slack / extraWords(second)));
      if (free < count) settled.push({ id, width, weight, count: count - free, period: longest });
      if (free > 0) stillOpen.push({ id, width, weight, count: free, periods });
      changed ||= free < count || longest !== before[0];
    }
    open = stillOpen;
    const barred = guests.length > 0 ? talliesOf(settled.filter(({ id }) => id !== HOST_WORDS)) : [];
    for (const [index, { weight, periods }] of guests.entries()) {
      const first = periods.findIndex((period) => leavesRoomFor(barred, 1, period));
      if (first < 0) return undefined;
      if (first > 0) guests = guests.with(index, { weight, periods: periods.slice(first) });
      changed ||= first > 0;
    }
  }
  const tallies = talliesOf(settled);
  const unsettled = atLongestPeriods(open);
  const fits =
    tallies.every(({ period }) => gapsHoldWidePieces(period, settled, unsettled)) &&
    residuesAddUp(tallies) &&
    squeezeSettles(tallies);
  return fits ? { settled, open, guests } : undefined;
}

function atLongestPeriods(claims: readonly Claim[]): Batch[] {
  return claims.map(({ width, count, periods }) => ({ width, count, period: periods[0]! }));
}
