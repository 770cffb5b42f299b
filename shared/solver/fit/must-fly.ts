import type { Unfitted } from '../../model/fit.ts';
import { formatCount } from '../../model/number-text.ts';
import type { Problem, Unsolved } from '../../model/outcome.ts';
import type { Parameter } from '../../model/parameter.ts';
import { priorityOf } from '../../model/priority.ts';
import { blocksOf } from '../best/demand/blocks.ts';
import { linkLimitOf } from '../link-limit.ts';
import { levelsOf, lowestRateUnder, mustFly, type Standing } from './kinds.ts';

/** The least that any answer has. An exact line with a choice of rates is not exact in it, so `isLooser` is set. */
export function leastProblem(problem: Problem, standing: Standing): { least: Problem; isLooser: boolean } {
  const lines = new Map<string, Parameter>();
  let isLooser = false;
  for (const block of blocksOf(problem).filter((each) => mustFly(standing, each))) {
    const levels = levelsOf(standing, block);
    const hasChoice = block.exact && levels.length > 1;
    isLooser ||= hasChoice;
    for (const { parameter } of block.members) {
      const { minRate, exact, ...line } = parameter;
      const rate = (exact && levels[0]) || lowestRateUnder(standing, parameter);
      lines.set(line.name, { ...line, rate, ...(exact && !hasChoice && { exact }) });
    }
  }
  return {
    least: { ...problem, parameters: problem.parameters.flatMap(({ name }) => lines.get(name) ?? []) },
    isLooser,
  };
}

/** From a solve of the lines that must fly. To leave one of them out is no remedy. */
export function unfitted({ parameters, options }: Problem, outcome: Unsolved): Unfitted {
  const safety = parameters.filter((line) => priorityOf(line) === 'safety').length;
  const others = parameters.length - safety;
  const lines = [
    safety > 0 && formatCount(safety, 'safety line'),
    others > 0 && `${formatCount(others, 'line')} protected, pinned or grouped with one`,
  ];
  const remedies = outcome.remedies.filter(({ exclude }) => !exclude);
  const limit = linkLimitOf(options);
  const needed = remedies.find(
    ({ set, bitRate }) =>
      (set?.bitRates ?? set?.maxBitRate ?? set?.maxWidthMhz) && bitRate > (limit ?? Infinity),
  )?.bitRate;
  return {
    status: outcome.status,
    reason: `What must fly was tried alone: ${lines.filter(Boolean).join(', and ')}. ${outcome.reason}`,
    remedies,
    ...(needed && limit && { miss: { limit, needed } }),
  };
}
