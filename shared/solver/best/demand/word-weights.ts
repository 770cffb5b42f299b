import { coveringPrices, NOISE } from '../../covering-prices.ts';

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
const PIVOTS_PER_PART = 8;

/**
 * The share of a word time that each part is charged. Parts that fit in one word never weigh more than 1 together,
 * so no map has fewer word times than its samples weigh. The linear program only proposes the weights: they are
 * rounded to whole numbers and checked against every way to fill a word.
 */
export function weightsOf(parts: readonly Part[], wordBits: number): number[] {
  const proposed = coveringPrices(
    parts.map(({ load }) => load),
    (prices) => membersOf(heaviestFill(parts, prices, wordBits)),
    PIVOTS_PER_PART * parts.length,
  ).map((price) => (price > 0 ? Math.floor(Math.min(1, price + NOISE) * SCALE) : 0));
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
