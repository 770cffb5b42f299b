import { topBitRateOf } from '../../../model/options.ts';
import type { Alternative, Offer, Problem } from '../../../model/outcome.ts';
import { exactValue } from '../../../model/rate.ts';
import { lcm } from '../../integers.ts';
import type { Deadline } from '../budget.ts';
import type { Workload } from '../demand/demands.ts';
import type { Layout } from '../search/layout.ts';
import { Merits, type Merit } from '../search/merit.ts';
import { preferredLayout } from '../search/tie-break.ts';
import { lengthsOf } from '../shapes/shape.ts';
import { trial } from './trial.ts';

/** The most that an offer may add to the bit rate. */
const HIGHEST_PRICE = 0.25;

export interface OtherLayout extends Layout {
  offer?: Pick<Alternative, 'offers' | 'set'>;
}

/** The cheapest maps that a short search finds on the second, and with every rate as asked, where `chosen` is not. */
export async function offeredLayouts(
  problem: Problem,
  workload: Workload,
  chosen: Layout,
  provenBound: number,
  deadline: Deadline,
): Promise<OtherLayout[]> {
  const maxBitRate = Math.min(
    topBitRateOf(problem.options),
    Math.floor(chosen.bitRate * (1 + HIGHEST_PRICE)),
  );
  const cheapest = async (stricter: Problem): Promise<Layout | undefined> => {
    const found = await trial({ ...stricter, options: { ...stricter.options, maxBitRate } }, deadline, {
      provenBound,
    });
    return found && preferredLayout(found.prober, found.layout, lengthsOf(workload));
  };
  const meritOf = (layout: Layout): Merit => new Merits(workload, layout.bitRate).of(layout);
  const { onTheSecond, asAsked } = meritOf(chosen);
  const requested = problem.parameters.length - (problem.overhead?.length ?? 0);
  const exact = asAsked < requested ? allExact(problem, maxBitRate) : undefined;
  const everyRate = exact && (await cheapest(exact));
  const everySecond = onTheSecond
    ? undefined
    : await cheapest({ ...problem, options: { ...problem.options, wholeSecond: true } });

  const offered: OtherLayout[] = [];
  const hasBoth = everyRate && !onTheSecond && meritOf(everyRate).onTheSecond;
  if (everySecond && !(hasBoth && everyRate.bitRate <= everySecond.bitRate))
    offered.push({ ...everySecond, offer: { offers: ['on-the-second'], set: { wholeSecond: true } } });
  if (everyRate) {
    const offers: Offer[] = hasBoth ? ['on-the-second', 'as-asked'] : ['as-asked'];
    // With its bit rate and shape fixed, the ties give every rate as asked.
    offered.push({ ...everyRate, offer: { offers, set: { bitRates: [everyRate.bitRate] } } });
  }
  return offered;
}

/** Undefined if no bit rate up to `top` gives every parameter a whole number of words between its samples. */
function allExact({ parameters, options, overhead = [] }: Problem, top: number): Problem | undefined {
  const exact = parameters.map((each) => (overhead.includes(each.name) ? each : { ...each, exact: true }));
  let bitRateStep = options.bitRateStep ?? 1;
  for (const rate of new Set(
    exact.flatMap(({ rate, kind, exact }) => (exact && kind !== 'stream' ? rate : [])),
  )) {
    const unit = Number(exactValue(rate).mul(options.wordBits).n);
    if (unit > top || (bitRateStep = lcm(bitRateStep, unit)) > top) return undefined;
  }
  return { parameters: exact, options: { ...options, bitRateStep }, overhead };
}
