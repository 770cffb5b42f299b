import type { DataCycleMap } from '../../../model/map.ts';
import type { Problem } from '../../../model/outcome.ts';
import { solveDac } from '../../paper/dac.ts';
import { solveDcmOpt } from '../../paper/dcm-opt.ts';
import { paperDesigns } from '../../paper/frame-design.ts';
import type { Deadline } from '../budget.ts';
import type { LowestRateSearch } from './lowest-rate.ts';

/**
 * Maps by the paper's methods that beat the search's best, each cheaper than the last. A search that is cut short
 * can miss a frame of theirs; running them on the designs that it has not refuted keeps it from being the worse.
 */
export async function* cheaperPaperMaps(
  problem: Problem,
  search: LowestRateSearch,
  deadline: Deadline,
): AsyncGenerator<DataCycleMap> {
  const dac = await solveDac(problem);
  if (dac.status === 'unsupported') return;
  let { ceiling } = search;
  if (dac.status === 'solved' && dac.map.bitRate <= ceiling) {
    ceiling = dac.map.bitRate - 1;
    yield dac.map;
  }
  for (const { bitRate, minorFrameWords } of paperDesigns(problem, 'ilp')) {
    if (bitRate > ceiling || deadline.passed) return;
    if (!search.isOpen(minorFrameWords, bitRate)) continue;
    const design = { bitRates: [bitRate], minorFrameWords, timeLimitSeconds: deadline.secondsLeft };
    const outcome = await solveDcmOpt({ ...problem, options: { ...problem.options, ...design } });
    if (outcome.status === 'solved') return yield outcome.map;
  }
}
