import type { DataCycleMap } from '../../../model/map.ts';
import { formatNumber, formatPercent } from '../../../model/number-text.ts';
import { longestMinorFrameOf, type SolveOptions } from '../../../model/options.ts';
import type { Problem, RuleCost } from '../../../model/outcome.ts';
import { CONSTRAINT_NAMES } from './remedies.ts';
import { changed, type Trial } from './trial.ts';

const RULES = [
  'clock',
  'bitRateStep',
  'powerOfTwo',
  'wholeSecond',
  'maxMinorFrameBits',
  'noFrameId',
] as const;

/** The search sees these only as parameters, so they are priced by whoever put those in. */
export const OVERHEAD_RULES = ['timeWords', 'majorFrameCounter'] as const;

type Rule = (typeof RULES | typeof OVERHEAD_RULES)[number];

const NAMES = {
  ...CONSTRAINT_NAMES,
  timeWords: 'the set of time words',
  majorFrameCounter: 'the major frame counter',
};

/** A longer minor frame than the class allows is leave, not a rule. */
function restricts(rule: Rule, options: SolveOptions): boolean {
  if (rule !== 'maxMinorFrameBits') return Boolean(options[rule]) && options[rule] !== 'none';
  return longestMinorFrameOf(options) < longestMinorFrameOf({ ...options, maxMinorFrameBits: undefined });
}

/** What each encoder rule costs, and all of them together, since one can hide what another costs. */
export async function ruleCostsOf(
  problem: Problem,
  map: DataCycleMap,
  cheapest: (looser: Problem) => Promise<Trial | undefined>,
  priced: readonly Rule[] = RULES,
): Promise<RuleCost[]> {
  const inForce = priced.filter((rule) => restricts(rule, problem.options));
  const costs: RuleCost[] = [];
  for (const rules of [...inForce.map((rule) => [rule]), ...(inForce.length > 1 ? [inForce] : [])]) {
    const without = await cheapest(changed(problem, { unset: rules, set: { maxBitRate: map.bitRate - 1 } }));
    if (!without || (rules.length > 1 && costs.some(({ bitRate }) => bitRate <= without.bitRate))) continue;
    const { bitRate } = without;
    const proven = map.optimal && without.lowerBound >= bitRate;
    const names = new Intl.ListFormat('en-GB').format(rules.map((rule) => NAMES[rule]));
    const price = `${formatNumber(map.bitRate - bitRate)} bit/s (${formatPercent(map.bitRate / bitRate - 1)})`;
    const message =
      `${names.replace(/^t/, 'T')} ${rules.length > 1 ? 'together cost' : 'costs'} ${proven ? '' : 'about '}${price}: ` +
      `without ${rules.length > 1 ? 'them' : 'it'} there is a map at ${formatNumber(bitRate)} bit/s.`;
    costs.push({ rules, bitRate, proven, message });
  }
  return costs;
}
