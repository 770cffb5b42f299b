import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { FitProblem, Fitted } from '../../shared/model/fit.ts';
import { actualRate } from '../../shared/model/map.ts';
import type { Problem } from '../../shared/model/outcome.ts';
import { PRIORITIES, type Parameter } from '../../shared/model/parameter.ts';
import { compareRates, exactValue, toRate } from '../../shared/model/rate.ts';
import type { SplitProblem } from '../../shared/model/split.ts';
import { fit } from '../../shared/solver/fit/fit.ts';
import { split } from '../../shared/solver/split/split.ts';
import { verifyMap } from '../../shared/verifier/verify.ts';
import { ALL_CONSTRAINTS, problems, upTo } from './arbitraries.ts';
import { everyChoice, everyPartition, hasMap, linesOnFlight, withPinsOf } from './brute-force/plans.ts';
import { TOO_LARGE } from './brute-force/search.ts';

/** What the brute force was able to confirm, so that a caller can insist that it confirmed enough. */
export type PlanVerdict = 'proven' | 'bounds hold' | 'impossible' | 'undecided';

const RULES = ALL_CONSTRAINTS.filter((rule) => rule !== 'bitRates' && rule !== 'maxBitRate');
const oneOf = <Item>(...items: Item[]) => fc.noBias(fc.constantFrom(...items));
const several = <Item>(item: fc.Arbitrary<Item>, count: number) =>
  fc.array(item, { minLength: count, maxLength: count });

/** With a link that carries some of the list, but seldom all. */
function overloaded(least: number, most: number): fc.Arbitrary<Problem> {
  return fc
    .tuple(problems(upTo(2, RULES), least, most), oneOf(0.5, 0.7, 0.9, 1.1, 1.3), oneOf(true, false))
    .map(([{ parameters, options }, share, isFixed]) => {
      const { wordBits } = options;
      const words = parameters.reduce(
        (sum, { rate, bits }) => sum + exactValue(rate).valueOf() * Math.ceil(bits / wordBits),
        0,
      );
      const limit = (Math.ceil(words * share) + 4) * wordBits;
      return {
        parameters,
        options: {
          ...options,
          ...(isFixed ? { bitRates: [limit] } : { maxBitRate: limit }),
          timeLimitSeconds: 2,
        },
      };
    });
}

const slowed = (line: Parameter, by: number) => toRate(exactValue(line.rate).div(by));

export const smallFits: fc.Arbitrary<FitProblem> = fc
  .tuple(
    overloaded(3, 6),
    several(
      fc.tuple(
        oneOf(...PRIORITIES, ...PRIORITIES.slice(1), 'required' as const),
        oneOf(1, 1, 2, 3, 4),
        oneOf('A', 'B'),
      ),
      6,
    ),
    oneOf('neither', 'neither', 'neither', 'protect', 'giveUp'),
  )
  .map(([problem, needs, wish]) => {
    const parameters = problem.parameters.map((line, at): Parameter => {
      const [priority, by] = needs[at]!;
      return { ...line, priority, ...(by > 1 && { minRate: slowed(line, by) }) };
    });
    const customers = ['A', 'B'].map((id) => ({
      id,
      names: parameters.filter((_, at) => needs[at]![2] === id).map(({ name }) => name),
    }));
    const names = parameters
      .filter(({ priority, group }) => priority !== 'safety' && !group)
      .map(({ name }) => name);
    return { ...problem, parameters, customers, ...(wish !== 'neither' && { [wish]: names.slice(0, 1) }) };
  });

/** The answer must be one of the choices that the rules allow, with the counts that its map really gives. */
function assertAnswerIsTrue(problem: FitProblem, { map, parameters, counts, slowed, leftOut }: Fitted): void {
  assert.deepEqual(verifyMap(map, parameters, withPinsOf(problem.options, parameters)), []);
  const rates = (list: Parameter[]) => list.map(({ name, rate }) => `${name} ${rate}`).join();
  const choice = everyChoice(problem).find((each) => rates(each.parameters) === rates(parameters));
  assert.deepEqual(
    counts.map(({ count }) => count),
    choice?.score,
  );
  const placed = (name: string) => map.placements.filter((placement) => placement.name === name);
  const named = (holds: (line: Parameter) => boolean) =>
    problem.parameters.filter(holds).map(({ name }) => name);
  assert.deepEqual(
    leftOut,
    named(({ name }) => placed(name).length === 0),
  );
  assert.deepEqual(
    slowed.map(({ name }) => name),
    named(
      ({ name, rate }) => !leftOut.includes(name) && compareRates(actualRate(map, placed(name)), rate) < 0,
    ),
  );
}

/** Fits, and holds every count and bound to the brute force. A kept frame is the only one that it tries. */
export async function judgeFit(problem: FitProblem): Promise<PlanVerdict> {
  const outcome = await fit(problem, (report) => assertAnswerIsTrue(problem, report));
  if (outcome.status === 'timed-out') return 'undecided';
  assert.notEqual(outcome.status, 'unsupported');
  let { options } = problem;
  let ruledOut = everyChoice(problem);
  if (outcome.status === 'fitted') {
    assertAnswerIsTrue(problem, outcome);
    const { counts, map, keep } = outcome;
    const { minorFrameWords, minorFrames, bitRate } = map;
    if (keep?.frameKept) options = { ...options, minorFrameWords, minorFrames, bitRates: [bitRate] };
    assert.equal(
      outcome.proven,
      counts.every(({ count, bound }) => count === bound),
    );
    ruledOut = ruledOut.filter(({ score }) =>
      counts.some(
        ({ bound }, aim) =>
          score[aim]! > bound && counts.slice(0, aim).every(({ count }, at) => score[at]! >= count),
      ),
    );
  }
  for (const { parameters, score } of ruledOut) {
    const found = hasMap(parameters, options);
    if (found === TOO_LARGE) return 'undecided';
    assert.ok(
      !found,
      `there is a map with the counts ${score.join()}, yet Fit says ${JSON.stringify(outcome)}`,
    );
  }
  return outcome.status !== 'fitted' ? 'impossible' : outcome.proven ? 'proven' : 'bounds hold';
}

export interface SmallSplit {
  problem: SplitProblem;
  /** Every name once, in the order that groups keep. */
  order: Parameter[];
}

export const smallSplits: fc.Arbitrary<SmallSplit> = fc
  .tuple(
    overloaded(4, 7),
    several(
      fc.tuple(
        oneOf('A', 'B', 'C', 'D', 'E'),
        oneOf('', '', 'A', 'C', 'E'),
        oneOf(1, 2),
        oneOf(0, 1, 2, 3, 4, 5, 6, 7, 8),
      ),
      7,
    ),
    oneOf(
      {},
      {},
      { together: [['A', 'B']] },
      { apart: [['A', 'B', 'D']] },
      { together: [['C', 'D']], apart: [['A', 'C']] },
    ),
  )
  .map(([{ parameters, options }, askers, wishes]) => {
    const linesOf = (id: string) =>
      parameters.flatMap((line, at): Parameter[] => {
        const [first, second, by, dice] =
          askers[line.group ? parameters.findIndex(({ group }) => group) : at]!;
        if (id === first) return [line];
        const rate = line.exact ? line.rate : slowed(line, by);
        return id === second ? [{ ...line, rate, ...(dice < 3 && { priority: 'safety' }) }] : [];
      });
    const requests = ['A', 'B', 'C', 'D', 'E']
      .map((id) => ({ id, parameters: linesOf(id) }))
      .filter((one) => one.parameters.length > 0);
    const present = (sets: string[][] = []) =>
      sets.map((ids) => ids.filter((id) => requests.some((one) => one.id === id)));
    const { together, apart } = wishes as Partial<SplitProblem>;
    return {
      problem: { requests, options, together: present(together), apart: present(apart) },
      order: parameters,
    };
  });

/** Splits, and holds the flights, the bound and each request that is too big to the brute force. */
export async function judgeSplit({ problem, order }: SmallSplit): Promise<PlanVerdict> {
  const { requests, options, together = [], apart = [] } = problem;
  const known = new Map<string, ReturnType<typeof hasMap>>();
  const flies = (ids: string[]) => {
    if (!known.has(ids.join())) known.set(ids.join(), hasMap(linesOnFlight(problem, ids, order), options));
    return known.get(ids.join());
  };
  const outcome = await split(problem);
  if (outcome.status === 'timed-out') return 'undecided';
  if (outcome.status !== 'split') {
    assert.notEqual(flies([]), true, outcome.reason);
    return flies([]) ? 'undecided' : 'impossible';
  }
  const { flights, tooBig, lowerBound, optimal } = outcome;
  const placed = flights.flatMap((flight) => flight.requests);
  const on = (flight: string[], ids: string[]) => ids.filter((id) => flight.includes(id)).length;
  const isAllowed = (flight: string[]) =>
    together.every((ids) => [0, ids.length].includes(on(flight, ids))) &&
    apart.every((ids) => on(flight, ids) < 2);
  assert.deepEqual(
    [...placed, ...tooBig.flatMap((each) => each.requests)].sort(),
    requests.map(({ id }) => id),
  );
  assert.equal(optimal, flights.length === lowerBound);
  for (const flight of flights) {
    const lines = linesOnFlight(problem, flight.requests, order);
    assert.ok(isAllowed(flight.requests));
    assert.deepEqual(verifyMap(flight.map, lines, withPinsOf(options, lines)), []);
  }
  const ruledOut = [
    ...tooBig.filter(({ proven }) => proven).map((each) => [each.requests]),
    ...everyPartition(placed.sort()).filter((sets) => sets.length < lowerBound && sets.every(isAllowed)),
  ];
  for (const sets of ruledOut) {
    if (sets.some((ids) => flies(ids) === false)) continue;
    if (sets.some((ids) => flies(ids) === TOO_LARGE)) return 'undecided';
    assert.fail(`${JSON.stringify(sets)} can fly, yet Split says ${JSON.stringify({ lowerBound, tooBig })}`);
  }
  return optimal ? 'proven' : 'bounds hold';
}
