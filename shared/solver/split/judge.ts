import type { DataCycleMap } from '../../model/map.ts';
import type { Problem } from '../../model/outcome.ts';
import type { SplitProblem } from '../../model/split.ts';
import type { Deadline } from '../best/budget.ts';
import { workloadOf } from '../best/demand/demands.ts';
import { clashIn } from '../best/explain/clashes.ts';
import { mapOf, type Layout } from '../best/search/layout.ts';
import { LowestRateSearch } from '../best/search/lowest-rate.ts';
import { Prober } from '../best/search/prober.ts';
import { depthsOf, lengthsOf, Shape } from '../best/shapes/shape.ts';
import { optionsForPart, verifiedMap } from '../posed-map.ts';
import { withSyncLength } from '../signal.ts';
import { withStandIns } from '../stand-ins.ts';
import type { Campaign } from './campaign.ts';

export type Ruling = 'fits' | 'refuted' | 'unknown';

/** How many of the shapes that worked before are tried before a search. */
const SHAPES_REMEMBERED = 3;
const BRIEF_ATTEMPTS = 400;

function maskOf(parties: readonly number[]): bigint {
  return parties.reduce((mask, party) => mask | (1n << BigInt(party)), 0n);
}

/** Asks the solver whether a set of parties has a map, and never works on one question twice. */
export class Judge {
  private readonly maps = new Map<bigint, () => DataCycleMap>();
  private readonly refuted: bigint[] = [];
  /** The greatest effort that failed to settle each set. */
  private readonly undecided = new Map<bigint, number>();
  private shapes: Shape[] = [];

  constructor(
    private readonly campaign: Campaign,
    private readonly problem: SplitProblem,
  ) {}

  /** One flight, as a plain solve takes it. */
  problemFor(parties: readonly number[]): Problem {
    const { options, keep } = this.problem;
    const parameters = this.campaign.linesOf(parties);
    return { parameters, options: optionsForPart(options, parameters), ...(keep && { keep }) };
  }

  /** For a set that was ruled to fit. */
  mapOf(parties: readonly number[]): DataCycleMap {
    return this.maps.get(maskOf(parties))!();
  }

  /** What has no map has none with more on board. */
  isRefuted(parties: readonly number[]): boolean {
    if (this.refuted.length === 0) return false;
    const mask = maskOf(parties);
    return this.refuted.some((known) => (known & mask) === known);
  }

  /** Effort 0 is a brief look. Each further level is a whole round of the solver's search. */
  async rule(parties: readonly number[], effort: number, deadline: Deadline): Promise<Ruling> {
    const mask = maskOf(parties);
    if (this.maps.has(mask)) return 'fits';
    if (this.isRefuted(parties)) return 'refuted';
    if ((this.undecided.get(mask) ?? -1) >= effort || deadline.passed) return 'unknown';
    const problem = this.problemFor(parties);
    const posed = withStandIns(withSyncLength(problem));
    const found = await this.search(posed.problem, effort, deadline);
    if (found === 'refuted') this.refuted.push(mask);
    if (found === 'unknown' && !deadline.passed) this.undecided.set(mask, effort);
    if (typeof found === 'string') return found;
    let map: DataCycleMap | undefined;
    this.maps.set(mask, () => (map ??= verifiedMap(mapOf(posed.problem, found, 0), posed, problem)));
    return 'fits';
  }

  private async search(
    problem: Problem,
    effort: number,
    deadline: Deadline,
  ): Promise<Layout | 'refuted' | 'unknown'> {
    const workload = workloadOf(problem);
    if (clashIn(problem, workload)) return 'refuted';
    const prober = new Prober(workload, deadline);
    const { allowed, count } = prober;
    for (const shape of this.shapes) {
      const bitRate = allowed.highest(shape, allowed.top);
      const suits =
        lengthsOf(workload).includes(shape.minorFrameWords) &&
        bitRate > 0 &&
        allowed.lowest(shape, bitRate, bitRate) === bitRate;
      if (!suits || !count.fits(shape, bitRate)) continue;
      const { verdict } = await prober.probe(shape, bitRate, 0);
      if (typeof verdict !== 'string') return verdict;
    }
    const search = new LowestRateSearch(prober);
    await search.start();
    const isSettled = (): boolean => search.best !== undefined || search.finished || deadline.passed;
    if (effort === 0 && !isSettled())
      await search.round(() => isSettled() || prober.attempts > BRIEF_ATTEMPTS);
    for (let round = 0; round < effort && !isSettled(); round++) await search.round(isSettled);
    if (!search.best) return search.finished ? 'refuted' : 'unknown';
    const { minorFrameWords, minorFrames } = search.best.shape;
    const depth = depthsOf(workload).findLast((each) => each % minorFrames === 0);
    this.shapes = [new Shape(workload.options, minorFrameWords, depth), ...this.shapes].slice(
      0,
      SHAPES_REMEMBERED,
    );
    return search.best;
  }
}
