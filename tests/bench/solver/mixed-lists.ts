import type { BenchList } from './list-folder.ts';
import { seededRandom, weightedDraw } from './list-generator.ts';

/** Discretes, analogs and bus words: each size in bits, with its lines in a hundred. */
const SIZES = new Map([
  [1, 15],
  [2, 4],
  [4, 4],
  [8, 4],
  [10, 4],
  [12, 17],
  [14, 5],
  [16, 25],
  [19, 4],
  [24, 4],
  [32, 9],
  [64, 5],
]);

const RATES = {
  decimal: [1, 5, 10, 20, 25, 50, 100, 200, 400, 1000],
  binary: [1, 2, 4, 8, 16, 32, 64, 128, 256, 512],
  avionics: [1, 3.125, 6.25, 10, 12.5, 20, 25, 50, 80, 200, 800],
};

const WORD_BITS = [16, 16, 12, 16, 16, 24, 16, 10, 16, 32, 16];
const FEWEST_LINES = 60;
const MOST_LINES = 2400;

/** The index chooses the kind of rates. The greater the slowness, the fewer lines are fast. */
export function drawMixedLines(lines: number, index: number, random: () => number, slowness = 0.2) {
  const [kind, rates] = Object.entries(RATES)[index % 3]!;
  const drawBits = weightedDraw([...SIZES.keys()], [...SIZES.values()], random);
  // Housekeeping, at 1 Hz, is about a third of a list.
  const rateWeights = rates.map((rate) => (rate === 1 ? 2.5 : rate ** -slowness));
  const drawRate = weightedDraw(rates, rateWeights, random);
  const parameters = Array.from({ length: lines }, (_, line) => ({
    name: `P${line + 1}`,
    rate: String(drawRate()),
    bits: drawBits(),
  }));
  return { kind, parameters };
}

/** A series of lists to pack. The kinds of rates and the word lengths take turns, and the lists grow on a log scale. */
export function generateMixedLists(count: number, seed: number): BenchList[] {
  return Array.from({ length: count }, (_, index) => {
    const random = seededRandom(seed * 1_000_033 + index);
    const wordBits = WORD_BITS[index % WORD_BITS.length]!;
    const lines = Math.round(FEWEST_LINES * (MOST_LINES / FEWEST_LINES) ** (index / Math.max(1, count - 1)));
    const { kind, parameters } = drawMixedLines(lines, index, random);
    return { name: `packed-${kind}-${lines}`, parameters, reference: { wordBits } };
  });
}
