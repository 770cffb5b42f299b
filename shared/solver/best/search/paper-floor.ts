import type { DataCycleMap } from '../../../model/map.ts';
import type { Problem } from '../../../model/outcome.ts';
import { solveDac } from '../../paper/dac.ts';
import { solveDcmOpt } from '../../paper/dcm-opt.ts';
import { paperDesigns } from '../../paper/frame-design.ts';
import type { Deadline } from '../budget.ts';
import type { LowestRateSearch } from './lowest-rate.ts';

/**
 * A map by the paper's methods that beats the search's best, if there is one. A search that is cut short can
 * miss a frame of theirs; running them on the designs that it has not refuted keeps it from being the worse.
 */
export async function betterPaperMap(
  problem: Problem,
  search: LowestRateSearch,
  deadline: Deadline,
): Promise<DataCycleMap | undefined> {
  const dac = await solveDac(problem);
  if (dac.status === 'unsupported') return undefined;
  const dacMap = dac.status === 'solved' && dac.map.bitRate <= search.ceiling ? dac.map : undefined;
  for (const { bitRate, minorFrameWords } of paperDesigns(problem, 'ilp')) {
    if (bitRate > search.ceiling || bitRate >= (dacMap?.bitRate ?? Infinity) || deadline.passed) break;
    if (!search.isOpen(minorFrameWords, bitRate)) continue;
    const design = { bitRates: [bitRate], minorFrameWords, timeLimitSeconds: deadline.secondsLeft };
    const outcome = await solveDcmOpt({ ...problem, options: { ...problem.options, ...design } });
    if (outcome.status === 'solved') return outcome.map;
  }
  return dacMap;
}
