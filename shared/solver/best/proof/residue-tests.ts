import { gcd, lcm, sumOf } from '../../integers.ts';
import type { Batch } from '../shapes/pieces.ts';

/** Everything of one period. `blocks[k - 1]` counts the runs of k adjacent words that its pieces hold. */
export interface Tally {
  period: number;
  widest: number;
  blocks: number[];
}

export const BLOCK_WIDTHS = [1, 2, 3, 4];

/** Shares are sums of fractions whose denominators divide a major frame, so a real excess is far above this. */
export const TOLERANCE = 1e-8;

/** The shortest period first. */
export function talliesOf(batches: readonly Batch[]): Tally[] {
  const tallies: Tally[] = [];
  for (const { width, count, period } of batches) {
    let tally = tallies.find((other) => other.period === period);
    if (!tally) tallies.push((tally = { period, widest: 0, blocks: [0, 0, 0, 0] }));
    tally.widest = Math.max(tally.widest, width);
    for (const size of BLOCK_WIDTHS) tally.blocks[size - 1]! += count * Math.floor(width / size);
  }
  return tallies.sort((a, b) => a.period - b.period);
}

/** The fewest residues modulo `modulus` that the pieces of these periods touch. */
function residuesTouched(tallies: readonly Tally[], modulus: number): number {
  let residues = 0;
  for (const size of BLOCK_WIDTHS) {
    let share = 0;
    for (const { period, blocks } of tallies) share += blocks[size - 1]! / period;
    residues = Math.max(residues, size * Math.ceil(share * modulus - TOLERANCE));
  }
  for (const tally of tallies) {
    const common = gcd(tally.period, modulus);
    const touched = common === modulus ? tally.widest : residuesTouched([tally], common);
    residues = Math.max(residues, (touched * modulus) / common);
  }
  return residues;
}

/** Two periods can share no residue modulo their greatest common divisor. */
export function leavesRoomFor(tallies: readonly Tally[], width: number, period: number): boolean {
  return tallies.every((tally) => {
    const common = gcd(tally.period, period);
    return residuesTouched([tally], common) + width <= common;
  });
}

/**
 * The same idea for many periods at once. Modulo any number, two periods whose greatest common divisor divides
 * it have their residues to themselves, so the residues of each family of periods must add up.
 */
export function residuesAddUp(tallies: readonly Tally[]): boolean {
  const common = commonDivisors(tallies);
  const moduli = new Set<number>();
  for (const [index, row] of common.entries())
    for (let other = 0; other < index; other++) moduli.add(row[other]!);
  for (const modulus of moduli) {
    const apart = familiesOf(tallies, common, modulus, false);
    if (!familiesFit(apart, modulus)) return false;
    if (apart.widestLeftOut > 0 && !familiesFit(familiesOf(tallies, common, modulus, true), modulus))
      return false;
  }
  return true;
}

function commonDivisors(tallies: readonly Tally[]): number[][] {
  return tallies.map((a) => tallies.map((b) => gcd(a.period, b.period)));
}

/**
 * A period that is kept to a few residues by one neighbour must spread over more residues of another, which
 * squeezes that one in turn. Follows the squeeze round until it stops or some pair no longer fits.
 */
export function squeezeSettles(tallies: readonly Tally[]): boolean {
  const common = commonDivisors(tallies);
  const touched = tallies.map((tally, own) =>
    common[own]!.map((modulus) => residuesTouched([tally], modulus)),
  );
  for (let changed = true; changed;) {
    changed = false;
    for (const [own, { period, blocks }] of tallies.entries()) {
      for (const [neighbour, modulus] of common[own]!.entries()) {
        if (neighbour === own) continue;
        const free = modulus - touched[neighbour]![own]!;
        if (touched[own]![neighbour]! > free) return false;
        for (const [third, otherModulus] of common[own]!.entries()) {
          if (third === own || modulus % otherModulus === 0) continue;
          const needed = Math.ceil((blocks[0]! * lcm(modulus, otherModulus)) / (free * period));
          if (needed <= touched[own]![third]!) continue;
          touched[own]![third] = needed;
          changed = true;
        }
      }
    }
  }
  return true;
}

interface Families {
  families: Tally[][];
  widestLeftOut: number;
}

/** A period that links two families either joins them, or is left out so that they stay apart. */
function familiesOf(tallies: readonly Tally[], common: number[][], modulus: number, join: boolean): Families {
  const homes: (Tally[] | undefined)[] = [];
  let families: Tally[][] = [];
  let widestLeftOut = 0;
  for (let own = 0; own < tallies.length; own++) {
    let home: Tally[] | undefined;
    let leftOut = false;
    for (let other = 0; other < own && !leftOut; other++) {
      const linked = homes[other];
      if (!linked || linked === home || modulus % common[own]![other]! === 0) continue;
      if (!home) home = linked;
      else if (!join) leftOut = true;
      else {
        home.push(...linked);
        families = families.filter((family) => family !== linked);
        for (let member = 0; member < own; member++) if (homes[member] === linked) homes[member] = home;
      }
    }
    if (leftOut) widestLeftOut = Math.max(widestLeftOut, tallies[own]!.widest);
    else if (home) home.push(tallies[own]!);
    else families.push((home = [tallies[own]!]));
    homes.push(leftOut ? undefined : home);
  }
  return { families, widestLeftOut };
}

function familiesFit({ families, widestLeftOut }: Families, modulus: number): boolean {
  if (families.length < 2) return true;
  const touched = families.map((family) => residuesTouched(family, modulus));
  const untouched = modulus - sumOf(touched, (residues) => residues);
  if (untouched < 0) return false;
  // A piece that was left out needs a free word in as many different residues as it is wide.
  let withRoom = 0;
  let mostSlots = 1;
  for (const [index, family] of families.entries()) {
    const cycle = family.reduce((words, { period }) => lcm(words, period), modulus);
    const used = sumOf(family, ({ period, blocks }) => (blocks[0]! * cycle) / period);
    withRoom += Math.min(touched[index]!, (touched[index]! * cycle) / modulus - used);
    mostSlots = Math.max(mostSlots, cycle / modulus);
  }
  return withRoom + untouched * mostSlots >= Math.min(widestLeftOut, modulus);
}

/**
 * Whatever repeats every `period` words leaves the same gaps in each stretch of that length, and wide pieces
 * must fit those gaps whole. `others` gives each unsettled piece the longest period that it could have.
 */
export function gapsHoldWidePieces(
  period: number,
  settled: readonly Batch[],
  others: readonly Batch[],
): boolean {
  let gap = period;
  const wide = others.filter(({ width }) => width > 1);
  for (const batch of settled) {
    if (period % batch.period === 0) gap -= (batch.width * batch.count * period) / batch.period;
    else if (batch.width > 1) wide.push(batch);
  }
  if (gap < 0 || wide.some(({ width }) => width > gap)) return false;
  return [...new Set(wide.map(({ width }) => width))].every((size) => {
    const blocksInGap = Math.floor(gap / size);
    let needed = 0;
    for (const batch of wide) {
      if (batch.width < size) continue;
      const blocks = batch.width > gap - size ? blocksInGap : Math.floor(batch.width / size);
      needed += (blocks * batch.count * period) / batch.period;
    }
    return needed <= blocksInGap + TOLERANCE;
  });
}
