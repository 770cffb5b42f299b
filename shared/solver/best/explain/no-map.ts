import { className } from '../../../model/irig.ts';
import { formatCount, formatNumber, formatPercent } from '../../../model/number-text.ts';
import { isWidthTheLimit, topBitRateOf, type SolveOptions } from '../../../model/options.ts';
import type { Problem, Unsolved } from '../../../model/outcome.ts';
import type { Deadline } from '../budget.ts';
import type { Prober } from '../search/prober.ts';
import { lengthsOf, Shape } from '../shapes/shape.ts';
import { CONSTRAINT_NAMES, findRemedies, type Constraint, type Findings } from './remedies.ts';
import type { Trial } from './trial.ts';

export async function explainClash(problem: Problem, clash: string, deadline: Deadline): Promise<Unsolved> {
  const { remedies } = await findRemedies(problem, deadline);
  return { status: 'impossible', reason: `No map exists. ${clash}`, remedies };
}

export async function explainTimeout(problem: Problem, deadline: Deadline): Promise<Unsolved> {
  const { remedies } = await findRemedies(problem, deadline);
  const reason = `No map was found in ${problem.options.timeLimitSeconds} s, but one may exist: not every frame shape was ruled out. A longer time limit may find it.`;
  return { status: 'timed-out', reason, remedies };
}

/** For a search that refuted every shape. */
export async function explainRefutation(
  problem: Problem,
  prober: Prober,
  deadline: Deadline,
): Promise<Unsolved> {
  const findings = await findRemedies(problem, deadline);
  const { options } = problem;
  const { top } = prober.allowed;
  const unrounded = prober.count.unroundedBitRate(lengthsOf(prober.workload).at(-1)!);
  const tooFast = unrounded > top && unrounded < Infinity && !options.minorFrameRate;
  const needs = findings.atFreeRate ?? (tooFast ? { bitRate: Infinity, lowerBound: unrounded } : undefined);
  const rateIsCause = needs && (needs.bitRate > top || !prober.allowed.monotone);
  const cause = rateIsCause ? bitRateMiss(options, top, needs) : frameMiss(problem, prober);
  return {
    status: 'impossible',
    reason: `No map exists. ${cause}${culprits(findings)}`,
    remedies: findings.remedies,
  };
}

function bitRateMiss(options: SolveOptions, top: number, { bitRate, lowerBound }: Trial): string {
  if (bitRate <= top) {
    const listed =
      options.bitRates?.length === 1 ? `at ${formatNumber(top)} bit/s` : 'at any of the allowed bit rates';
    return `No frame gives the exact rates asked for ${listed}, though one does at ${formatNumber(bitRate)} bit/s.`;
  }
  const needed = Math.max(lowerBound, top + 1);
  let limit =
    options.maxBitRate === top ? 'the top bit rate' : `${className(options.formatClass)}'s top bit rate`;
  if (isWidthTheLimit(options)) limit = `the ${options.maxWidthMhz} MHz limit's top bit rate`;
  if (options.clock && top < topBitRateOf(options)) limit = 'the highest bit rate that the clock gives';
  if (options.bitRates?.includes(top))
    limit = options.bitRates.length > 1 ? 'the highest allowed bit rate' : 'the fixed bit rate';
  if (lowerBound <= top && bitRate < Infinity && needed < bitRate) {
    return `The list needs more than ${limit} of ${formatNumber(top)} bit/s. The cheapest map found takes ${formatNumber(bitRate)} bit/s, which is ${formatPercent(bitRate / top - 1)} more.`;
  }
  return `The list needs ${needed < bitRate ? 'at least ' : ''}${formatNumber(needed)} bit/s, which is ${formatNumber(needed - top)} (${formatPercent(needed / top - 1)}) more than ${limit} of ${formatNumber(top)} bit/s.`;
}

/** Why no bit rate would do: the frame that comes nearest is too small, or has no even spacing. */
function frameMiss({ options, parameters }: Problem, { workload, allowed, count }: Prober): string {
  const misses = lengthsOf(workload).flatMap((length) => {
    const shape = new Shape(options, length, options.minorFrames);
    const bitRate = allowed.highest(shape, allowed.top);
    return bitRate === 0 ? [] : { length, excess: count.payloadShare(shape, bitRate) - count.roomIn(length) };
  });
  const [nearest] = misses.sort((a, b) => a.excess - b.excess);
  if (!nearest && !options.minorFrameRate)
    return 'No allowed frame repeats on the second at an allowed bit rate.';
  if (!nearest)
    return `No allowed minor frame length gives ${options.minorFrameRate} frames a second at an allowed, whole bit rate.`;
  if (nearest.excess === Infinity) return 'A parameter needs more than every word of the link.';
  if (nearest.excess > 1e-9) {
    const { length, excess } = nearest;
    return `The roomiest minor frame allowed has ${formatCount(length, 'word')}, and the list needs ${formatNumber(Math.max(0.01, excess * length))} more in it.`;
  }
  const exactRates = [...new Set(parameters.filter(({ exact }) => exact).map(({ rate }) => rate))];
  const exactly =
    exactRates.length > 0
      ? ` with the exact rates asked for (${exactRates.slice(0, 8).join(', ')}${exactRates.length > 8 ? ', …' : ''} Hz)`
      : '';
  return `The words add up, but no allowed frame can space every sample evenly${exactly}.`;
}

function culprits({ remedies }: Findings): string {
  const names = remedies.flatMap(({ unset, set }) =>
    unset?.length === 1 && !set ? (CONSTRAINT_NAMES[unset[0] as Constraint] ?? []) : [],
  );
  return names.length > 0 ? ` It would fit without ${names.join(', or without ')}.` : '';
}
