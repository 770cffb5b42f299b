import type { Parameter } from '../../../shared/model/parameter.ts';

/** The rates that each kind of list draws a few of, in Hz. */
const RATES = {
  binary: [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512],
  decimal: [0.5, 1, 2, 5, 10, 20, 25, 40, 50, 100, 200, 250, 500],
  avionics: [1, 1.5625, 3.125, 6.25, 10, 12.5, 20, 25, 40, 50, 80, 100, 200],
  mixed: [1, 2, 5, 6, 10, 12, 15, 16, 24, 25, 30, 33, 50, 60, 100, 120, 128, 150, 300, 400],
};

type ListKind = keyof typeof RATES;

const KINDS = Object.keys(RATES) as ListKind[];
export const LARGE_KINDS = [...KINDS, 'scattered'] as const;
export type LargeKind = (typeof LARGE_KINDS)[number];

const WORD_BITS = 16;

/** The range of the paper's own 2,292 lists, in required bit/s. */
const SMALLEST = 6352;
const LARGEST = 416_832;

/** A list of slow rates alone would otherwise need tens of thousands of parameters to reach its size. */
const MOST_PARAMETERS = 2000;

type Random = () => number;

/** A linear congruential generator, which gives the same lists on every platform. */
export function seededRandom(seed: number): Random {
  let state = seed;
  const next = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  // Neighbouring seeds would otherwise start with nearly the same number.
  state = Math.imul(seed ^ (seed >>> 15), 0x9e3779b1);
  next();
  return next;
}

/** Four in five samples are one word; the rest are two to four. */
function drawBits(random: Random): number {
  const draw = random();
  return WORD_BITS * (1 + [0.82, 0.94, 0.97].filter((share) => draw > share).length);
}

export function weightedDraw(values: number[], weights: number[], random: Random): () => number {
  const total = weights.reduce((sum, weight) => sum + weight);
  return () => {
    let draw = random() * total;
    return values.find((_, index) => (draw -= weights[index]!) < 0) ?? values[0]!;
  };
}

/** Three to ten of a kind's rates, and a way to draw one in which slow rates are the more common. */
function drawRates(kind: ListKind, fastest: number, random: Random): () => number {
  const pool = RATES[kind].filter((rate) => rate <= fastest);
  const count = Math.min(pool.length, 3 + Math.floor(random() * 8));
  const rates = Array.from({ length: count }, () => pool.splice(Math.floor(random() * pool.length), 1)[0]!);
  const weights = rates.map((rate) => (0.5 + random()) / Math.sqrt(rate));
  return weightedDraw(rates, weights, random);
}

function parameterOf(index: number, rate: number, bits: number): Parameter {
  return { name: `P${index + 1}`, rate: String(rate), bits };
}

/** List number `index` of a series. The kinds take turns, and the sizes are spread evenly on a log scale. */
export function generateList(index: number, seed: number): { name: string; parameters: Parameter[] } {
  const random = seededRandom(seed * 1_000_003 + index);
  const kind = KINDS[index % KINDS.length]!;
  const size = SMALLEST * (LARGEST / SMALLEST) ** random();
  for (;;) {
    // No one rate may take more than a tenth of the list with a single word.
    const drawRate = drawRates(kind, size / WORD_BITS / 10, random);
    const parameters: Parameter[] = [];
    let required = 0;
    while (required < size && parameters.length <= MOST_PARAMETERS) {
      const [rate, bits] = [drawRate(), drawBits(random)];
      parameters.push(parameterOf(parameters.length, rate, bits));
      required += rate * bits;
    }
    if (required >= size && required <= LARGEST) return { name: `${kind}-${index}`, parameters };
  }
}

/** Many slow parameters and a few fast ones; or, when scattered, any rate from 0.5 to 20 Hz in steps of 0.001. */
export function generateLargeList(count: number, kind: LargeKind, seed: number): Parameter[] {
  const random = seededRandom(seed + count);
  const slowFirst = (rates: number[]) =>
    weightedDraw(
      rates,
      rates.map((rate) => rate ** -1.25),
      random,
    );
  const drawRate =
    kind === 'scattered'
      ? () => Math.round(500 * 40 ** random()) / 1000
      : slowFirst(RATES[kind].filter((rate) => rate >= 1 && rate <= 200));
  return Array.from({ length: count }, (_, index) => parameterOf(index, drawRate(), drawBits(random)));
}
