import type { FitOutcome, FitProblem, Fitted } from '../../shared/model/fit.ts';
import { InputError } from '../../shared/model/input-error.ts';
import type { SolveOptions } from '../../shared/model/options.ts';
import type { Outcome, Problem, Progress, Unsolved } from '../../shared/model/outcome.ts';
import type { Split, SplitOutcome, SplitProblem } from '../../shared/model/split.ts';
import type { ProposalAnswer, ProposalTask } from '../features/proposals/answer.ts';
import type { OutcomeText, ProblemText, ProgressText } from '../features/solves/solve-text.ts';
import { isLarge } from '../ground/documents/document-job.ts';
import { JsonText } from '../ground/documents/json-text.ts';
import { packInTurns, unpack, type Parcel } from '../ground/documents/parcel.ts';
import { makeRoomForLargeWork } from '../ground/threads/idle-threads.ts';
import { answerAtDeadline, nothingInTime, outcomeTextAtDeadline } from './deadline.ts';
import type { ThreadMessage, ThreadOrder } from './solver-thread.ts';
import { keepAsSpare, takeThread } from './spare-thread.ts';

export interface ThreadOptions<Report> {
  onProgress?: (progress: Report) => void;
  /** Ends the thread at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** For a server: lets its other work go first when cores are short, and keeps the thread for the next solve. */
  background?: boolean;
}

/** How long past its time limit a solver may take to hand in its own outcome. */
const GRACE_MS = 500;

interface Search<Report, Result> {
  order: ThreadOrder;
  timeLimitSeconds: number;
  /** All that is known once a report has come. */
  withReport: (best: Report | undefined, report: Report) => Report;
  atDeadline: (best: Report | undefined) => Result | Promise<Result>;
}

/**
 * Searches without blocking this thread. HiGHS can overrun its time limit and ignore interrupts for a long while,
 * so both the limit and a cancellation are enforced by ending the thread.
 */
async function searchInThread<Report, Result>(
  { order, timeLimitSeconds, withReport, atDeadline }: Search<Report, Result>,
  { onProgress, signal, background = false }: ThreadOptions<Report>,
): Promise<Result> {
  const parcelled = await packInTurns(order);
  signal?.throwIfAborted();
  // Only ending a thread gives its memory back, so a large list is held by one thread at a time.
  const large = isLarge(order);
  const thread = takeThread({ background });
  if (large) makeRoomForLargeWork();
  let idle = false;
  let best: Report | undefined;
  let deadline: NodeJS.Timeout | undefined;
  let abort = (): void => {};
  try {
    return await new Promise<Result>((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      thread.on('error', reject);
      thread.on('exit', () => reject(new Error('The solver ended without an outcome.')));
      thread.on('message', (parcel: Parcel<ThreadMessage<Report, Result>>) => {
        const message = unpack(parcel);
        idle = message.kind === 'outcome';
        if (message.kind === 'outcome') resolve(message.outcome);
        else if (message.kind === 'refused') reject(new InputError(message.message));
        else if (message.kind === 'started') {
          const overrun = (): void => resolve(atDeadline(best));
          deadline = setTimeout(overrun, timeLimitSeconds * 1000 + GRACE_MS);
        } else {
          best = withReport(best, message.progress);
          onProgress?.(best);
        }
      });
      thread.postMessage(parcelled);
    });
  } finally {
    clearTimeout(deadline);
    signal?.removeEventListener('abort', abort);
    thread.removeAllListeners('message');
    await (idle && background && !large ? keepAsSpare(thread) : thread.terminate());
  }
}

export function solveTextInThread(
  problem: ProblemText,
  options: ThreadOptions<ProgressText> = {},
): Promise<OutcomeText> {
  const search: Search<ProgressText, OutcomeText> = {
    order: { problem },
    timeLimitSeconds: problem.options.timeLimitSeconds,
    withReport: (best, report) => ({ ...report, map: report.map ?? best?.map }),
    atDeadline: (best = { lowerBound: 0 }) => outcomeTextAtDeadline(best, problem),
  };
  return searchInThread(search, options);
}

export function proposeInThread(
  task: ProposalTask,
  options: ThreadOptions<ProposalAnswer>,
): Promise<ProposalAnswer> {
  const search: Search<ProposalAnswer, ProposalAnswer> = {
    order: { task },
    timeLimitSeconds: task.options.timeLimitSeconds,
    withReport: (_best, report) => report,
    atDeadline: (best) => answerAtDeadline(best, task.options),
  };
  return searchInThread(search, options);
}

/** As `solveTextInThread`, for a caller whose own thread has nobody else to serve. */
export async function solveInThread(
  { parameters, options, keep }: Problem,
  { onProgress, ...settings }: ThreadOptions<Progress> = {},
): Promise<Outcome> {
  const report = ({ map, lowerBound }: ProgressText): void =>
    onProgress?.({ map: map?.text.parse(), lowerBound });
  const problem = { parameters: JsonText.of(parameters), options, keep: keep && JsonText.of(keep) };
  const outcome = await solveTextInThread(problem, { ...settings, onProgress: onProgress && report });
  return outcome.status === 'solved' ? { ...outcome, map: outcome.map.text.parse() } : outcome;
}

/** Each report is a whole answer, so the last one will do at the deadline. */
function wholeAnswers<Answer>(order: ThreadOrder, options: SolveOptions): Search<Answer, Answer | Unsolved> {
  return {
    order,
    timeLimitSeconds: options.timeLimitSeconds,
    withReport: (_best, report) => report,
    atDeadline: (best) => (best ? { ...best, timedOut: true } : nothingInTime(options)),
  };
}

export function fitInThread(fit: FitProblem, options: ThreadOptions<Fitted>): Promise<FitOutcome> {
  return searchInThread(wholeAnswers<Fitted>({ fit }, fit.options), options);
}

export function splitInThread(split: SplitProblem, options: ThreadOptions<Split>): Promise<SplitOutcome> {
  return searchInThread(wholeAnswers<Split>({ split }, split.options), options);
}
