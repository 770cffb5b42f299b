import fc from 'fast-check';
import type { SolveOptions } from '../../shared/model/options.ts';
import type { Problem } from '../../shared/model/outcome.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { exactValue, toRate } from '../../shared/model/rate.ts';
import { problemOf } from './problems.ts';

/** Uniform, unlike fast-check's own integers, which favour the ends of their range. */
const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));

const RATE_FAMILIES = [
  ['1', '2', '4', '8'],
  ['1', '2', '3', '4', '6', '12'],
  ['1', '2', '2.5', '5', '10'],
  ['0.5', '1', '1.5', '2', '3', '5', '7'],
  ['2/3', '1', '4/3', '2.2', '3', '3.3'],
];

function lists(wordBits: number, least: number, most: number): fc.Arbitrary<Parameter[]> {
  const quarters = fc.constantFrom(4, 4, 4, 4, 4, 1, 2, 2, 3, 5, 6, 8, 8, 12);
  return fc.constantFrom(...RATE_FAMILIES).chain((rates) =>
    fc
      .array(fc.tuple(fc.constantFrom(...rates), quarters), {
        minLength: least,
        maxLength: most,
        size: 'max',
      })
      .map((rows) =>
        rows.map(([rate, size], i) => ({
          name: `P${i + 1}`,
          rate,
          bits: Math.ceil((size * wordBits) / 4),
        })),
      ),
  );
}

type Constrain = (problem: Problem) => fc.Arbitrary<Problem>;

function withOptions(choose: (problem: Problem) => fc.Arbitrary<Partial<SolveOptions>>): Constrain {
  return (problem) =>
    choose(problem).map((set) => problemOf(problem.parameters, { ...problem.options, ...set }));
}

/** Changes up to `most` of the parameters that `eligible` lets through. */
function withSome(most: number, change: Partial<Parameter>, eligible = (_: Parameter) => true): Constrain {
  return (problem) => {
    const candidates = problem.parameters.filter(eligible);
    const size = { minLength: Math.min(1, candidates.length), maxLength: Math.min(most, candidates.length) };
    return fc.subarray(candidates, size).map((chosen) => ({
      ...problem,
      parameters: problem.parameters.map((each) => (chosen.includes(each) ? { ...each, ...change } : each)),
    }));
  };
}

/** From what the words alone need to a few times that, so that some problems have a map and some do not. */
function plausibleBitRate({ parameters, options }: Problem): fc.Arbitrary<number> {
  const { wordBits } = options;
  const words = parameters.reduce(
    (sum, { rate, bits }) => sum + exactValue(rate).valueOf() * Math.ceil(bits / wordBits),
    0,
  );
  const wordRate = between(Math.ceil(words), Math.ceil(words * 2.5) + 8);
  return fc.tuple(wordRate, fc.constantFrom(0, 0, 0, 5)).map(([rate, odd]) => rate * wordBits + odd);
}

const isSampled = ({ kind }: Parameter) => kind !== 'stream';

function pins({ parameters, options }: Problem) {
  const sampled = parameters.filter(isSampled);
  const place = fc.record({
    word: between(1, 6),
    frame: fc.constantFrom(1, 1, 1, 2, 3),
    atEnd: fc.boolean(),
  });
  return fc
    .tuple(fc.shuffledSubarray(sampled, { minLength: Math.min(1, sampled.length) }), place, place)
    .map(([chosen, ...places]) => ({
      pins: chosen.slice(0, 2).map(({ name, bits }, index) => {
        const { word, frame, atEnd } = places[index]!;
        return {
          name,
          word,
          frame,
          bitOffset: options.pack && atEnd ? Math.max(0, options.wordBits - bits) : 0,
        };
      }),
    }));
}

/** Every depth gives a stream a different rate, so the brute force can seldom finish unless the frame is bounded. */
const STREAM_FRAMES = [
  {},
  { minorFrames: 1 },
  { minorFrames: 2 },
  { maxMajorFrameSeconds: '3' },
  { minorFrameWords: 12 },
].map((bound): Partial<SolveOptions> => ({ formatClass: 2, ...bound }));

/** In the order that they are applied, which keeps every combination valid input. */
const CONSTRAINTS = {
  pack: withOptions(() => fc.constant({ pack: true })),
  stream: (problem) =>
    withSome(
      2,
      { kind: 'stream' },
      ({ bits }) => bits <= 2 * problem.options.wordBits,
    )(problem).chain(withOptions(() => fc.constantFrom(...STREAM_FRAMES))),
  group: withSome(3, { group: 'G' }, isSampled),
  exact: withSome(2, { exact: true }),
  pins: withOptions(pins),
  reserved: withOptions(() =>
    fc.record({ reservedWords: fc.array(between(1, 7), { minLength: 1, maxLength: 2 }) }),
  ),
  frameIdWord: withOptions(() => fc.record({ frameIdWord: between(1, 5) })),
  spare: withOptions(() => fc.record({ sparePercent: between(1, 45) })),
  bitRates: withOptions((problem) =>
    fc.record({ bitRates: fc.array(plausibleBitRate(problem), { minLength: 1, maxLength: 3 }) }),
  ),
  maxBitRate: withOptions((problem) => fc.record({ maxBitRate: plausibleBitRate(problem) })),
  minorFrameRate: withOptions(() =>
    fc.record({ minorFrameRate: fc.constantFrom('0.5', '1', '4/3', '2', '2.5', '3', '4') }),
  ),
  minorFrameWords: withOptions(() => fc.record({ minorFrameWords: between(4, 24) })),
  minorFrames: withOptions(() => fc.record({ minorFrames: between(1, 8) })),
  maxMajorFrameSeconds: withOptions(() =>
    fc.record({ maxMajorFrameSeconds: fc.constantFrom('0.25', '1/3', '0.5', '1', '2') }),
  ),
  clock: withOptions(() => fc.record({ clock: fc.constantFrom(4096, 5040, 9600, 10_000, 40_000_000) })),
  bitRateStep: withOptions(() => fc.record({ bitRateStep: fc.constantFrom(7, 16, 50, 96, 250) })),
  powerOfTwoDepth: withOptions(() => fc.constant({ powerOfTwo: 'depth' })),
  powerOfTwoRates: withOptions(() => fc.constant({ powerOfTwo: 'rates' })),
  wholeSecond: withOptions(() => fc.constant({ wholeSecond: true })),
  maxMinorFrameBits: withOptions(({ options }) =>
    fc.record({ maxMinorFrameBits: between(5 * options.wordBits, 30 * options.wordBits) }),
  ),
  noFrameId: withOptions(() => fc.constant({ noFrameId: true })),
} satisfies Record<string, Constrain>;

export type Constraint = keyof typeof CONSTRAINTS;

export const ALL_CONSTRAINTS = Object.keys(CONSTRAINTS) as Constraint[];

export const ENCODER_RULES = ALL_CONSTRAINTS.slice(ALL_CONSTRAINTS.indexOf('clock'));

/** Random problems of `least` to `most` parameters, each with the constraints that are drawn for it. */
export function problems(
  constraints: fc.Arbitrary<Constraint[]>,
  least: number,
  most: number,
): fc.Arbitrary<Problem> {
  const frames = fc.constantFrom<Partial<SolveOptions>>(
    { wordBits: 32 },
    { wordBits: 16 },
    { wordBits: 16, syncBits: 16 },
    { wordBits: 12 },
    { wordBits: 8, syncBits: 24 },
  );
  return fc.tuple(constraints, frames).chain(([drawn, options]) =>
    ALL_CONSTRAINTS.filter((constraint) => drawn.includes(constraint)).reduce(
      (problem, constraint) => problem.chain(CONSTRAINTS[constraint]),
      lists(options.wordBits!, least, most).map((list) =>
        problemOf(list, { ...options, timeLimitSeconds: 0.5 }),
      ),
    ),
  );
}

export function upTo(most: number, constraints: Constraint[] = ALL_CONSTRAINTS): fc.Arbitrary<Constraint[]> {
  return fc.subarray(constraints, { maxLength: most });
}

/** Those that DaC and DCM-Opt honour. */
export const PAPER_CONSTRAINTS = ALL_CONSTRAINTS.filter((each) => !['pack', 'stream', 'pins'].includes(each));

/** A problem, and the next flight's: some parameters dropped, some faster or slower, and some new. */
export function successiveProblems(
  constraints: fc.Arbitrary<Constraint[]>,
): fc.Arbitrary<[Problem, Problem]> {
  const fates = fc.constantFrom('same', 'same', 'same', 'new', 'new', 'dropped', 'dropped', 'was slower');
  return fc
    .tuple(problems(constraints, 3, 7), fc.array(fates, { minLength: 7, maxLength: 7 }))
    .map(([problem, fate]) => {
      const pinned = (name: string) => problem.options.pins?.some((pin) => pin.name === name);
      const fateOf = (index: number) =>
        index === 0 || pinned(problem.parameters[index]!.name) ? 'same' : fate[index];
      const before = problem.parameters.flatMap((each, index) => {
        if (fateOf(index) === 'new') return [];
        return fateOf(index) === 'was slower'
          ? { ...each, rate: toRate(exactValue(each.rate).div(2)) }
          : each;
      });
      const after = problem.parameters.filter((_, index) => fateOf(index) !== 'dropped');
      return [
        { ...problem, parameters: before },
        { ...problem, parameters: after },
      ];
    });
}
