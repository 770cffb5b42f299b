import type { FitListener, FitOutcome, FitProblem, Fitted, Unfitted } from '../../model/fit.ts';
import { formatNumber } from '../../model/number-text.ts';
import type { Problem, Solved } from '../../model/outcome.ts';
import { checkProblem } from '../../model/validation/problem.ts';
import { Deadline } from '../best/budget.ts';
import { workloadOf } from '../best/demand/demands.ts';
import { clashIn } from '../best/explain/clashes.ts';
import { Shape } from '../best/shapes/shape.ts';
import { withSyncLength } from '../signal.ts';
import { needsBest, solveWithin } from '../solve.ts';
import { answerOf, askedIn, problemFor, resultOf, type Result } from './answer.ts';
import { fasterLinks } from './faster.ts';
import type { Standing } from './kinds.ts';
import { leastProblem, unfitted } from './must-fly.ts';
import { compareScores, reaches, type Score } from './score.ts';
import { inAnyFrame, inKeptFrame, standingOf, withoutGivenUp, type Setting } from './setting.ts';
import { withCutsSpread } from './spread.ts';

// Each is a share of the time that is left when its step begins.
const SEARCH_SHARE = 0.8;
const BROAD_SHARE = 0.65;
const KEPT_START_SHARE = 0.4;
const LEAST_SHARE = 0.6;
const SPREAD_SHARE = 0.2;
const SOLVE_SHARE = 0.4;
const LAST_SHARE = 0.85;
/** A long list takes a while to verify and to send. */
const SECONDS_BETWEEN_REPORTS = 0.5;

/**
 * Carries as much of the list as the link holds, by priority. docs/fit-and-split.md explains how. Every map that it
 * returns or reports has passed the verifier. It blocks its thread, and throws `InputError` for a problem that makes no sense.
 */
export async function fit(problem: FitProblem, onProgress?: FitListener): Promise<FitOutcome> {
  const deadline = new Deadline(problem.options.timeLimitSeconds);
  checkProblem(problem);
  return problem.options.method === 'best'
    ? new FitRun(problem, deadline, onProgress).outcome()
    : needsBest('Fit');
}

class FitRun {
  private readonly wanted: Problem;
  private readonly standing: Standing;
  private readonly searchTime: Deadline;
  private nextReport = new Deadline(0);

  constructor(
    private readonly problem: FitProblem,
    private readonly deadline: Deadline,
    private readonly onProgress?: FitListener,
  ) {
    this.wanted = withoutGivenUp(problem);
    this.standing = standingOf(problem);
    this.searchTime = this.share(SEARCH_SHARE);
  }

  async outcome(): Promise<FitOutcome> {
    const { wanted, standing, searchTime } = this;
    const { least, isLooser } = leastProblem(wanted, standing);
    const sized = withSyncLength(least);
    const clash = clashIn(sized, workloadOf(sized));
    if (clash && least.parameters.length === 0)
      return { status: 'impossible', reason: `No map exists. ${clash}`, remedies: [] };
    const setting = clash
      ? undefined
      : ((await this.inKeptFrame()) ?? inAnyFrame(wanted, standing, searchTime));
    if (setting && !setting.search.best) await setting.search.start();
    let fallback: Solved | undefined;
    if (!setting?.search.best && least.parameters.length > 0) {
      const outcome = await solveWithin(least, this.share(LEAST_SHARE).secondsLeft);
      if (outcome.status !== 'solved') return unfitted(least, outcome);
      const { minorFrameWords, minorFrames, bitRate } = outcome.map;
      await setting?.search.climbIn({
        shape: new Shape(least.options, minorFrameWords, minorFrames),
        bitRate,
        loose: false,
      });
      if (!isLooser) fallback = outcome;
    }
    if (setting) await this.search(setting);
    if (setting?.search.best) return this.finish(setting);
    if (fallback)
      return { ...answerOf(this.problem, this.resultFrom(fallback), askedIn(wanted)), timedOut: true };
    return this.nothingFits(setting?.search.finished ?? true, least.parameters.length > 0);
  }

  private share(part: number): Deadline {
    return new Deadline(this.deadline.secondsLeft * part);
  }

  private resultFrom({ map }: Solved): Result {
    return resultOf(this.problem, map, { problem: this.wanted, roles: new Map(), stricter: false });
  }

  /** Undefined unless the kept frame holds the lines that must fly. */
  private async inKeptFrame(): Promise<Setting | undefined> {
    const { wanted, standing, searchTime } = this;
    const setting = wanted.keep && inKeptFrame(wanted, wanted.keep, standing, searchTime);
    if (!setting) return undefined;
    const { search } = setting;
    const time = this.share(KEPT_START_SHARE);
    await search.start();
    while (!search.best && !search.finished && !time.passed) await search.round(() => time.passed);
    return search.best && setting;
  }

  private async search(setting: Setting): Promise<void> {
    const { search, posed, mapOf } = setting;
    let reported: Score | undefined;
    const shouldStop = (): boolean => {
      const { best } = search;
      if (this.onProgress && best && best.score !== reported && this.nextReport.passed) {
        reported = best.score;
        this.onProgress(
          answerOf(this.problem, resultOf(this.problem, mapOf(best), posed), askedIn(this.wanted)),
        );
        this.nextReport = new Deadline(SECONDS_BETWEEN_REPORTS);
      }
      return this.searchTime.passed;
    };
    const broadTime = new Deadline(this.searchTime.secondsLeft * BROAD_SHARE);
    const shouldPause = (): boolean => shouldStop() || broadTime.passed;
    while (!shouldPause() && !search.finished) await search.round(shouldPause);
    if (!search.finished) await search.refine();
    while (!shouldStop() && !search.finished) await search.round(shouldStop);
  }

  /** Chooses among the equal answers, and works out what goes with the choice. */
  private async finish({ search, posed, mapOf }: Setting): Promise<Fitted> {
    const { problem, wanted, standing } = this;
    const plan = search.best!;
    const bounds = search.bounds(plan.score) ?? askedIn(wanted);
    let result = resultOf(
      problem,
      mapOf(await withCutsSpread(plan, problem, standing, this.share(SPREAD_SHARE))),
      posed,
    );
    let answer = answerOf(problem, result, bounds);
    this.onProgress?.(answer);

    // A plain solve of what flies finds its lowest bit rate, its best shape and its fewest moves.
    const isWhole = compareScores(result.score, askedIn(wanted)) === 0;
    const solved = await solveWithin(
      problemFor(problem, result),
      this.share(isWhole ? LAST_SHARE : SOLVE_SHARE).secondsLeft,
    );
    if (solved.status === 'solved') {
      const better = this.resultFrom(solved);
      const keepsFrame = solved.keep?.frameKept || !answer.keep?.frameKept;
      if (
        keepsFrame &&
        reaches(better.score, result.score) &&
        (solved.keep || better.map.bitRate <= result.map.bitRate)
      ) {
        result = better;
        answer = {
          ...answerOf(problem, result, bounds),
          ...(answer.keep?.frameKept && { keep: solved.keep }),
        };
        this.onProgress?.(answer);
      }
    }
    const faster = isWhole
      ? []
      : await fasterLinks(wanted, problem.parameters, standing, result, this.share(LAST_SHARE));
    return { ...answer, faster, timedOut: !answer.proven };
  }

  private nothingFits(isProven: boolean, someMustFly: boolean): Unfitted {
    const what = someMustFly ? 'the lines that must fly' : 'even one line';
    const seconds = formatNumber(this.problem.options.timeLimitSeconds);
    return isProven
      ? {
          status: 'impossible',
          reason: `No map exists. No frame that the options allow carries ${what}.`,
          remedies: [],
        }
      : {
          status: 'timed-out',
          reason: `No map for ${what} was found in ${seconds} s, but one may exist.`,
          remedies: [],
        };
  }
}
