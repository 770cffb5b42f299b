import { join } from 'node:path';
import { loadList } from '../../../server/cli/load-list.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { countAsAsked } from '../../support/map-merit.ts';
import { readSection } from './list-folder.ts';
import { keptTimeLimit, mostProven, onEvery, printRow, type Target } from './targets.ts';
import { timedSolve, type TimedSolve } from './timed-solve.ts';

/** By their names in a reference. */
const RULES = {
  wholeSecond: { heading: 'whole s', name: 'whole second', options: { wholeSecond: true } },
  powerOfTwoDepth: { heading: '2^n depth', name: 'power-of-two depth', options: { powerOfTwo: 'depth' } },
  clockAndPowerOfTwoDepth: {
    heading: '+ clock',
    name: 'that with a 40 MHz clock',
    options: { powerOfTwo: 'depth', clock: 40_000_000 },
  },
  powerOfTwoRates: {
    heading: '2^n rates',
    name: 'power-of-two rates in Class II',
    options: { powerOfTwo: 'rates', formatClass: 2 },
  },
} satisfies Record<string, { heading: string; name: string; options: Partial<SolveOptions> }>;

type Rule = keyof typeof RULES;

const RULE_NAMES = Object.keys(RULES) as Rule[];
const LEAST_PROVEN = 0.9;

/** The bit rates to match or beat, and how many parameters can fly at exactly their rate with no rule. */
type Reference = Partial<Record<Rule | 'free' | 'wordBits' | 'asAskedReachable', number>>;

export interface RulesList {
  name: string;
  parameters: Parameter[];
  reference: Reference;
}

interface RulesRun {
  list: RulesList;
  solves: Record<Rule | 'free', TimedSolve>;
  asAsked: number;
}

/** The lists that the `rules` section of a folder's reference.json names. */
export async function readRulesLists(folder: string, listFolder: string): Promise<RulesList[]> {
  const lists: RulesList[] = [];
  for (const [name, reference] of Object.entries((await readSection<Reference>(folder, 'rules')) ?? {}))
    lists.push({
      name,
      reference,
      parameters: await loadList(join(listFolder, `${name}.csv`), {}, reference.wordBits ?? 16),
    });
  return lists;
}

async function run(list: RulesList, timeLimitSeconds: number): Promise<RulesRun> {
  const { parameters, reference } = list;
  const options = { wordBits: reference.wordBits, timeLimitSeconds };
  const solves = { free: await timedSolve(parameters, options) } as RulesRun['solves'];
  for (const rule of RULE_NAMES)
    solves[rule] = await timedSolve(parameters, { ...options, ...RULES[rule].options });
  const asAsked = solves.free.map ? countAsAsked(solves.free.map, parameters) : 0;
  const all = Object.values(solves);
  printRow(list.name, [
    ...all.map(({ map, status }) => (map ? `${map.optimal ? '' : '~'}${formatNumber(map.bitRate)}` : status)),
    `${asAsked}/${parameters.length}`,
    String(reference.asAskedReachable ?? ''),
    formatNumber(1000 * Math.max(...all.map(({ seconds }) => seconds)), 0),
  ]);
  return { list, solves, asAsked };
}

/** Solves each list with no rule and under each set of encoder rules, and prints a row for each. */
export async function ruleTargets(lists: RulesList[], timeLimit: number): Promise<Target[]> {
  if (lists.length === 0) return [];
  console.log();
  printRow('rules (~ is not proven)', [
    'free',
    ...RULE_NAMES.map((rule) => RULES[rule].heading),
    'as asked',
    'reachable',
    'slowest ms',
  ]);
  const runs: RulesRun[] = [];
  for (const list of lists) runs.push(await run(list, timeLimit));

  const matched = (rule: Rule | 'free', name: string): Target[] =>
    onEvery(
      `${name}: at or below the reference`,
      runs.filter(({ list }) => list.reference[rule] !== undefined),
      ({ list, solves }) => (solves[rule].map?.bitRate ?? Infinity) <= list.reference[rule]!,
    );
  const sum = (count: (each: RulesRun) => number) =>
    formatNumber(runs.reduce((total, each) => total + count(each), 0));
  return [
    ...matched('free', 'no rule'),
    ...RULE_NAMES.flatMap((rule) => [
      ...matched(rule, RULES[rule].name),
      mostProven(
        `${RULES[rule].name}: `,
        runs.map(({ solves }) => solves[rule].map?.optimal === true),
        LEAST_PROVEN,
      ),
    ]),
    ...onEvery(
      'ties: as many parameters at their requested rate as the reference',
      runs.filter(({ list }) => list.reference.asAskedReachable !== undefined),
      ({ list, asAsked }) => asAsked >= list.reference.asAskedReachable!,
    ),
    {
      name: 'ties: parameters at their requested rate',
      result: `${sum(({ asAsked }) => asAsked)} of ${sum(({ list }) => list.parameters.length)}`,
    },
    keptTimeLimit(
      'rules: ',
      runs.flatMap(({ solves }) => Object.values(solves).map(({ seconds }) => seconds)),
      timeLimit,
    ),
  ];
}
