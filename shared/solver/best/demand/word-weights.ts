import { sumOf } from '../../integers.ts';

/** A size of piece that takes part of a word. */
export interface Part {
  bits: number;
  /** It starts at the word's first bit, so it shares with no other such part. */
  anchored: boolean;
  /** How many such pieces there are. A word holds each at most once. */
  copies: number;
  /** How often they are sent, all together, in any unit. */
  load: number;
}

/** Weights are whole multiples of one over this, so that doubles add them up exactly. */
const SCALE = 2 ** 20;
const NOISE = 1e-9;
const PIVOTS_PER_PART = 8;

/**
 * The share of a word time that each part is charged. Parts that fit in one word never weigh more than 1 together,
 * so no map has fewer word times than its samples weigh. The linear program only proposes the weights: they are
 * rounded to whole numbers and checked against every way to fill a word.
 */
export function weightsOf(parts: readonly Part[], wordBits: number): number[] {
  const proposed = cuttingStockPrices(parts, wordBits).map((price) =>
    price > 0 ? Math.floor(Math.min(1, price + NOISE) * SCALE) : 0,
  );
  const heaviest = Math.max(SCALE, heaviestFill(parts, proposed, wordBits).weight);
  return proposed.map((weight) => Math.floor((weight * SCALE) / heaviest) / SCALE);
}

/** Some parts in one word, as a chain of their indices. */
interface Fill {
  weight: number;
  part?: number;
  rest?: Fill;
}

function heaviestFill(parts: readonly Part[], weights: readonly number[], wordBits: number): Fill {
  // For each number of bits, the heaviest choice so far of parts that are not anchored.
  const fills = new Array<Fill>(wordBits + 1).fill({ weight: 0 });
  const heavier = (fill: Fill, part: number, room: number): Fill => {
    const rest = fills[room - parts[part]!.bits]!;
    const weight = rest.weight + weights[part]!;
    return weight > fill.weight ? { weight, part, rest } : fill;
  };
  for (const [part, { bits, anchored, copies }] of parts.entries()) {
    if (anchored || weights[part]! <= 0) continue;
    for (let copy = 1; copy <= copies && copy * bits <= wordBits; copy++) {
      for (let room = wordBits; room >= bits; room--) fills[room] = heavier(fills[room]!, part, room);
    }
  }
  return parts.reduce(
    (fill, { anchored }, part) => (anchored ? heavier(fill, part, wordBits) : fill),
    fills[wordBits]!,
  );
}

function membersOf({ part, rest }: Fill): number[] {
  return rest ? [part!, ...membersOf(rest)] : [];
}

/**
 * Gilmore and Gomory's linear program for cutting stock finds the fewest word times that carry every part's load.
 * These are its dual prices. It has a few rows and is solved for each shape, so a revised simplex here costs less
 * than a call to HiGHS.
 */
function cuttingStockPrices(parts: readonly Part[], wordBits: number): number[] {
  // Each row is a way to fill a word that is in use, at first with one part alone.
  const mix = parts.map(({ load }, row) => ({
    amount: load,
    inverse: parts.map((_, column) => Number(column === row)),
  }));
  const prices = parts.map(() => 1);
  for (let pivots = 0; pivots < PIVOTS_PER_PART * parts.length; pivots++) {
    // A part with a price below zero is better carried more often than it needs.
    const surplus = prices.findIndex((price) => price < -NOISE);
    const members = surplus < 0 ? membersOf(heaviestFill(parts, prices, wordBits)) : [];
    const sumIn = (values: number[]): number =>
      surplus < 0 ? sumOf(members, (part) => values[part]!) : -values[surplus]!;
    const gain = sumIn(prices) - Number(surplus < 0);
    const steps = mix.map(({ inverse }) => sumIn(inverse));
    const ratios = steps.map((step, row) => (step > NOISE ? mix[row]!.amount / step : Infinity));
    const amount = Math.min(...ratios);
    if (gain <= NOISE || amount === Infinity) break;
    const leaving = ratios.indexOf(amount);
    const inverse = mix[leaving]!.inverse.map((value) => value / steps[leaving]!);
    subtract(prices, inverse, gain);
    for (const [row, step] of steps.entries()) {
      mix[row]!.amount -= step * amount;
      if (step !== 0) subtract(mix[row]!.inverse, inverse, step);
    }
    mix[leaving] = { amount, inverse };
  }
  return prices;
}

function subtract(values: number[], others: readonly number[], times: number): void {
  for (let index = 0; index < values.length; index++) values[index]! -= times * others[index]!;
}
