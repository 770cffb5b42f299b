import type { SolveOptions } from '../../shared/model/options.ts';
import type { Outcome, Problem, Progress, Unsolved } from '../../shared/model/outcome.ts';
import { keepReport } from '../../shared/solver/best/keep/report.ts';
import type { ProposalAnswer } from '../features/proposals/answer.ts';
import {
  outcomeText,
  parseProblem,
  type OutcomeText,
  type ProblemText,
  type ProgressText,
} from '../features/solves/solve-text.ts';
import { toStoredOutcome } from '../features/solves/stored-outcome.ts';
import { documentJob } from '../ground/documents/document-job.ts';

export function nothingInTime({ timeLimitSeconds }: SolveOptions): Unsolved {
  const reason = `No map was found within the time limit of ${timeLimitSeconds} s, though one may exist. Allow more time.`;
  return { status: 'timed-out', reason, remedies: [] };
}

/** Each report of a Fit or a Split is a whole answer, with bounds that hold. */
export function answerAtDeadline(best: ProposalAnswer | undefined, options: SolveOptions): ProposalAnswer {
  if (!best) return { outcome: toStoredOutcome(nothingInTime(options)), summary: {} };
  return { ...best, outcome: { ...best.outcome, timedOut: true } };
}

/** What a solver that overran its time limit had found by then. It verified each map before reporting it. */
export function outcomeAtDeadline({ map, lowerBound }: Progress, { options, keep }: Problem): Outcome {
  if (!map) return nothingInTime(options);
  const bound = Math.min(map.bitRate, Math.max(map.lowerBound, lowerBound));
  return {
    status: 'solved',
    map: { ...map, lowerBound: bound, optimal: bound === map.bitRate },
    alternatives: [],
    ...(keep && { keep: keepReport(keep, map, 'no way to keep it was found') }),
    timedOut: true,
  };
}

export const outcomeTextAtDeadline = documentJob(
  import.meta.url,
  function atDeadline({ map, lowerBound }: ProgressText, problem: ProblemText): OutcomeText {
    return outcomeText(outcomeAtDeadline({ map: map?.text.parse(), lowerBound }, parseProblem(problem)));
  },
);
