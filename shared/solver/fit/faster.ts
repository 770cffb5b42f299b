import type { FasterLink } from '../../model/fit.ts';
import type { Problem } from '../../model/outcome.ts';
import { Deadline } from '../best/budget.ts';
import { linkLimitOf } from '../link-limit.ts';
import { RateRules } from '../rate-rules.ts';
import type { Result } from './answer.ts';
import { cutsIn } from './cuts.ts';
import type { Standing } from './kinds.ts';
import { compareScores } from './score.ts';
import { inAnyFrame } from './setting.ts';

const PERCENTAGES = [105, 110, 125];
/** These are a guide, so each search is brief. */
const MOST_ATTEMPTS = 40;

/** What a few faster links would carry, each from a map that was really made. `list` has the given-up lines too. */
export async function fasterLinks(
  problem: Problem,
  list: Problem['parameters'],
  standing: Standing,
  result: Result,
  deadline: Deadline,
): Promise<FasterLink[]> {
  const limit = linkLimitOf(problem.options);
  const { bitRates, maxWidthMhz, ...options } = problem.options;
  const from = problem.keep?.bitRate === result.map.bitRate ? result.map.bitRate : limit;
  if (from === undefined) return [];
  const { listed } = new RateRules(options);
  const rates = new Set(
    PERCENTAGES.map((percentage) => Math.ceil((from * percentage) / 100)).flatMap((rate) =>
      listed ? (listed.find((allowed) => allowed >= rate) ?? []) : rate,
    ),
  );
  const links: FasterLink[] = [];
  let { score } = result;
  for (const [index, maxBitRate] of [...rates].entries()) {
    if (deadline.passed) break;
    const share = new Deadline(deadline.secondsLeft / (rates.size - index));
    const { search, mapOf } = inAnyFrame(
      { ...problem, options: { ...options, maxBitRate } },
      standing,
      share,
    );
    await search.start();
    await search.round(() => share.passed || search.attempts > MOST_ATTEMPTS);
    await search.refine();
    if (!search.best) continue;
    const map = mapOf(search.best);
    const cuts = cutsIn(map, list);
    if (map.bitRate <= from || compareScores(cuts.score, score) <= 0) continue;
    score = cuts.score;
    while (links.length > 0 && links.at(-1)!.bitRate >= map.bitRate) links.pop();
    links.push({
      bitRate: map.bitRate,
      counts: [...score],
      slowed: cuts.slowed.length,
      leftOut: cuts.leftOut.length,
    });
  }
  return links;
}
