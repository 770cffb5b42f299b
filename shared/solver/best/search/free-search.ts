import type { DataCycleMap } from '../../../model/map.ts';
import type { Problem, ProgressListener } from '../../../model/outcome.ts';
import { buildMap } from '../../build-map.ts';
import { Deadline } from '../budget.ts';
import { mapOf } from './layout.ts';
import { LowestRateSearch } from './lowest-rate.ts';
import { cheaperPaperMaps } from './paper-floor.ts';
import type { Prober } from './prober.ts';

/** The share of the search's time after which the paper's designs get their turn. */
const SHARE_BEFORE_PAPER = 0.7;

export interface SearchResult {
  search: LowestRateSearch;
  /** Set only if it is cheaper than the search's own best. */
  paperMap?: DataCycleMap;
}

/** Searches until the bound is met or the prober's deadline passes, and reports each better map or bound. */
export async function searchAllShapes(
  problem: Problem,
  prober: Prober,
  onProgress?: ProgressListener,
): Promise<SearchResult> {
  const paperTime = new Deadline(prober.deadline.secondsLeft * SHARE_BEFORE_PAPER);
  let fromPaper: DataCycleMap | undefined;
  let reportedBound = 0;
  const paperMap = (): DataCycleMap | undefined =>
    fromPaper && fromPaper.bitRate <= search.ceiling
      ? buildMap(problem, fromPaper, fromPaper.placements, search.lowerBound)
      : undefined;
  const report = (): void => {
    const { best, lowerBound } = search;
    reportedBound = lowerBound;
    onProgress?.({ map: paperMap() ?? (best && mapOf(problem, best, lowerBound)), lowerBound });
  };
  const search: LowestRateSearch = new LowestRateSearch(prober, { onBetter: report });
  const searchUntil = async (end: Deadline): Promise<void> => {
    while (!search.finished && !end.passed) {
      await search.round(() => end.passed);
      if (search.lowerBound > reportedBound && search.lowerBound < Infinity) report();
    }
  };

  await search.start();
  await searchUntil(paperTime);
  if (!search.finished) for await (fromPaper of cheaperPaperMaps(problem, search, prober.deadline)) report();
  await searchUntil(prober.deadline);
  return { search, paperMap: paperMap() };
}
