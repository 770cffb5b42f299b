import { InputError } from '../../shared/model/input-error.ts';
import type { Outcome, Problem, Progress, ProgressListener } from '../../shared/model/outcome.ts';
import { keepReport } from '../../shared/solver/best/keep/report.ts';
import type { ThreadMessage } from './solver-thread.ts';
import { keepAsSpare, takeThread } from './spare-thread.ts';

export interface ThreadOptions {
  onProgress?: ProgressListener;
  /** Ends the thread at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** For a server: lets its other work go first when cores are short, and keeps the thread for the next solve. */
  background?: boolean;
}

/** How long past its time limit a solver may take to hand in its own outcome. */
const GRACE_MS = 500;

/** What a solver that overran its time limit had found by then. It verified each map before reporting it. */
export function outcomeAtDeadline({ map, lowerBound }: Progress, { options, keep }: Problem): Outcome {
  if (!map) {
    const reason = `No map was found within the time limit of ${options.timeLimitSeconds} s, though one may exist. Allow more time.`;
    return { status: 'timed-out', reason, remedies: [] };
  }
  const bound = Math.min(map.bitRate, Math.max(map.lowerBound, lowerBound));
  return {
    status: 'solved',
    map: { ...map, lowerBound: bound, optimal: bound === map.bitRate },
    alternatives: [],
    ...(keep && { keep: keepReport(keep, map, 'no way to keep it was found') }),
    timedOut: true,
  };
}

/**
 * Solves without blocking this thread. HiGHS can overrun its time limit and ignore interrupts for a long while,
 * so both the limit and a cancellation are enforced by ending the thread.
 */
export async function solveInThread(
  problem: Problem,
  { onProgress, signal, background = false }: ThreadOptions = {},
): Promise<Outcome> {
  signal?.throwIfAborted();
  const { timeLimitSeconds } = problem.options;
  const thread = takeThread({ background });
  let idle = false;
  let best: Progress = { lowerBound: 0 };
  let deadline: NodeJS.Timeout | undefined;
  let abort = (): void => {};
  try {
    return await new Promise<Outcome>((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      thread.on('error', reject);
      thread.on('exit', () => reject(new Error('The solver ended without an outcome.')));
      thread.on('message', (message: ThreadMessage) => {
        idle = message.kind === 'outcome';
        if (message.kind === 'outcome') resolve(message.outcome);
        else if (message.kind === 'refused') reject(new InputError(message.message));
        else if (message.kind === 'started') {
          const overrun = (): void => resolve(outcomeAtDeadline(best, problem));
          deadline = setTimeout(overrun, timeLimitSeconds * 1000 + GRACE_MS);
        } else {
          best = { ...message.progress, map: message.progress.map ?? best.map };
          onProgress?.(best);
        }
      });
      thread.postMessage(problem);
    });
  } finally {
    clearTimeout(deadline);
    signal?.removeEventListener('abort', abort);
    thread.removeAllListeners('message');
    await (idle && background ? keepAsSpare(thread) : thread.terminate());
  }
}
