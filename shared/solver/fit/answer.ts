import { efficiencyOf } from '../../analysis/bit-usage.ts';
import type { FitCount, FitProblem, Fitted } from '../../model/fit.ts';
import type { DataCycleMap } from '../../model/map.ts';
import type { Problem } from '../../model/outcome.ts';
import { keepReport } from '../best/keep/report.ts';
import { sumOf } from '../integers.ts';
import { linkLimitOf } from '../link-limit.ts';
import { optionsForPart, verifiedMap } from '../posed-map.ts';
import type { Posed } from '../stand-ins.ts';
import { cutsIn, type Cuts } from './cuts.ts';
import { tierOf, TIERS, type Score } from './score.ts';

/** A verified map, and what it makes of the list. */
export interface Result extends Cuts {
  map: DataCycleMap;
}

/** The lines that fly, as a plain solve takes them. */
export function problemFor({ options, keep }: FitProblem, { parameters }: Cuts): Problem {
  return { parameters, options: optionsForPart(options, parameters), ...(keep && { keep }) };
}

export function resultOf(problem: FitProblem, found: DataCycleMap, posed: Posed): Result {
  const cuts = cutsIn(found, problem.parameters);
  const { parameters } = cuts;
  const map = { ...found, parameters, efficiency: efficiencyOf(found.bitRate, parameters) };
  return { ...cuts, map: verifiedMap(map, posed, problemFor(problem, cuts)) };
}

/** How many lines there are for each aim. */
export function askedIn({ parameters }: Pick<Problem, 'parameters'>): Score {
  return TIERS.flatMap((_, tier) =>
    Array<number>(2).fill(sumOf(parameters, (line) => Number(tierOf(line) === tier))),
  );
}

/** `bounds` may be those for a score that is lower on some aims and higher on none. */
export function answerOf(problem: FitProblem, { score, ...result }: Result, bounds: Score): Fitted {
  const { keep, options } = problem;
  const counts = askedIn(problem).map((asked, aim): FitCount => ({
    priority: TIERS[aim >> 1]!,
    aim: aim % 2 === 0 ? 'carried' : 'full-rate',
    count: score[aim]!,
    bound: bounds[aim]!,
    asked,
  }));
  if (counts.some(({ count, bound }) => count > bound))
    throw new Error('Fit found a map that passes its own bound.');
  const limit = linkLimitOf(options);
  return {
    status: 'fitted',
    ...result,
    counts,
    proven: counts.every(({ count, bound }) => count === bound),
    ...(limit !== undefined && { limit }),
    faster: [],
    ...(keep && {
      keep: keepReport(
        keep,
        result.map,
        'the options rule it out, or it has no room for the lines that must fly',
      ),
    }),
    timedOut: false,
  };
}
