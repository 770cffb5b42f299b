import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Deadline } from '../../../../shared/solver/best/budget.ts';
import { workloadOf } from '../../../../shared/solver/best/demand/demands.ts';
import { weightsOf, type Part } from '../../../../shared/solver/best/demand/word-weights.ts';
import { mapOf } from '../../../../shared/solver/best/search/layout.ts';
import { Prober } from '../../../../shared/solver/best/search/prober.ts';
import { Shape } from '../../../../shared/solver/best/shapes/shape.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { verifyMap } from '../../../../shared/verifier/verify.ts';
import { generateMixedLists } from '../../../bench/solver/mixed-lists.ts';
import { problemOf, solvedOf } from '../../../support/problems.ts';

describe('the weights of parts of a word', () => {
  const cases = fc.integer({ min: 8, max: 32 }).chain((wordBits) => {
    const part = fc.record({
      bits: fc.integer({ min: 1, max: wordBits - 1 }),
      anchored: fc.boolean(),
      copies: fc.integer({ min: 1, max: 5 }),
      load: fc.integer({ min: 1, max: 100_000 }),
    });
    return fc.tuple(fc.array(part, { minLength: 1, maxLength: 8 }), fc.constant(wordBits));
  });

  /** Tries every way to fill a word. */
  function heaviest(
    [part, ...rest]: (Part & { weight: number })[],
    room: number,
    mayAnchor: boolean,
  ): number {
    if (!part) return 0;
    const most = Math.min(Math.floor(room / part.bits), part.anchored ? Number(mayAnchor) : part.copies);
    const withCopies = (copies: number) =>
      copies * part.weight +
      heaviest(rest, room - copies * part.bits, mayAnchor && !(part.anchored && copies > 0));
    return Math.max(...Array.from({ length: most + 1 }, (_, copies) => withCopies(copies)));
  }

  it('never add up to more than the word that holds them', () => {
    fc.assert(
      fc.property(cases, ([parts, wordBits]) => {
        const weights = weightsOf(parts, wordBits);
        const weighed = parts.map((part, index) => ({ ...part, weight: weights[index]! }));
        expect(heaviest(weighed, wordBits, true)).toBeLessThanOrEqual(1);
      }),
      { numRuns: 400 },
    );
  });

  it('charge at least as much as the bits, the tails, or any of the usual dual feasible functions', () => {
    fc.assert(
      fc.property(cases, ([parts, wordBits]) => {
        const weights = weightsOf(parts, wordBits);
        const total = (weigh: (part: Part, index: number) => number) =>
          parts.reduce((sum, part, index) => sum + part.load * weigh(part, index), 0);
        const rivals = [total(({ anchored }) => Number(anchored))];
        for (let k = 1; k <= wordBits / 2; k++) {
          rivals.push(
            total(({ bits }) => (bits > wordBits - k ? 1 : bits < k ? 0 : bits / wordBits)),
            total(({ bits }) =>
              ((k + 1) * bits) % wordBits === 0
                ? bits / wordBits
                : Math.floor(((k + 1) * bits) / wordBits) / k,
            ),
          );
        }
        expect(total((_, index) => weights[index]!)).toBeGreaterThan(0.9999 * Math.max(...rivals));
      }),
      { numRuns: 400 },
    );
  });
});

/** The verdict on one minor frame a second, for rows of [rate, bits, count], at the least effort that proves things. */
async function verdictOn(rows: number[][], words: number, frames = 1) {
  const parameters = rows
    .flatMap(([rate, bits, count = 1]) =>
      Array.from({ length: count }, () => ({ rate: String(rate), bits: bits! })),
    )
    .map((parameter, index) => ({ name: `P${index}`, ...parameter }));
  const problem = problemOf(parameters, { pack: true });
  const prober = new Prober(workloadOf(problem), new Deadline(3600));
  const { verdict } = await prober.probe(new Shape(problem.options, words, frames), 16 * words, 0);
  if (typeof verdict === 'string') return verdict;
  expect(verifyMap(mapOf(problem, verdict, 0), parameters, problem.options)).toEqual([]);
  return 'placed';
}

describe('a frame whose bits add up, with 3 words for the sync and the frame ID', () => {
  it('has no room for three 6-bit samples in a word', async () => {
    expect(await verdictOn([[1, 6, 9]], 3 + 4)).toBe('refuted');
    expect(await verdictOn([[1, 6, 8]], 3 + 4)).toBe('placed');
  });

  it('cannot let a sample share a word with itself', async () => {
    expect(
      await verdictOn(
        [
          [1, 8],
          [0.5, 16],
        ],
        3 + 1,
        2,
      ),
    ).toBe('refuted');
    expect(
      await verdictOn(
        [
          [0.5, 8, 2],
          [0.5, 16],
        ],
        3 + 1,
        2,
      ),
    ).toBe('placed');
  });

  it('keeps even a discrete off the residues of whole words', async () => {
    // A period of 5 meets every period of 6, so the discrete must take 3, which leaves the 32-bit samples no room.
    const rest = [
      [5, 16, 2],
      [1, 32, 6],
      [1, 12, 5],
    ];
    expect(await verdictOn([[6, 1], ...rest], 30)).toBe('refuted');
    expect(await verdictOn([[1, 1], ...rest], 30)).toBe('placed');
  });

  it('ends slow long samples beside a faster short one', async () => {
    expect(
      await verdictOn(
        [
          [1, 8],
          [0.5, 24],
          [0.25, 24],
          [0.25, 16],
          [0.25, 8],
        ],
        3 + 2,
        4,
      ),
    ).toBe('placed');
  });

  it('parts two halves of a word where tails need them', async () => {
    expect(
      await verdictOn(
        [
          [1, 8, 2],
          [0.5, 24, 4],
        ],
        3 + 4,
        2,
      ),
    ).toBe('placed');
  });
});

it('proves the lowest bit rate of a large list of discretes, analogs and bus words', async () => {
  const { parameters } = generateMixedLists(2, 1)[1]!;
  const { map } = solvedOf(await solve(problemOf(parameters, { pack: true, timeLimitSeconds: 120 })));
  expect(map.optimal).toBe(true);
  expect(map.efficiency).toBeGreaterThan(0.85);
});
