import { parentPort, workerData } from 'node:worker_threads';
import type { FitProblem } from '../../shared/model/fit.ts';
import { InputError } from '../../shared/model/input-error.ts';
import type { SplitProblem } from '../../shared/model/split.ts';
import type { ProposalTask } from '../features/proposals/answer.ts';
import { mapText, outcomeText, parseProblem, type ProblemText } from '../features/solves/solve-text.ts';
import { pack, unpack, type Parcel } from '../ground/documents/parcel.ts';
import { giveWay } from '../ground/threads/priority.ts';

export interface ThreadSettings {
  background: boolean;
}

export type ThreadOrder =
  { problem: ProblemText } | { task: ProposalTask } | { fit: FitProblem } | { split: SplitProblem };

export type ThreadMessage<Report, Result> =
  | { kind: 'started' }
  | { kind: 'progress'; progress: Report }
  | { kind: 'outcome'; outcome: Result }
  /** An InputError, whose class would not survive the crossing. */
  | { kind: 'refused'; message: string };

function send(message: ThreadMessage<unknown, unknown>): void {
  parentPort!.postMessage(pack(message));
}

if ((workerData as ThreadSettings).background) giveWay('solve');
// Loading the solver costs more than most solves do, so it waits for the lower priority.
const { solve } = await import('../../shared/solver/solve.ts');

const report = (progress: unknown): void => send({ kind: 'progress', progress });

/** Loads and parses, which the time limit does not cover, and gives the search. */
async function prepare(order: ThreadOrder): Promise<() => Promise<unknown>> {
  if ('task' in order) {
    const { answerProposal } = await import('../features/proposals/answer.ts');
    return () => answerProposal(order.task, report);
  }
  if ('fit' in order) {
    const { fit } = await import('../../shared/solver/fit/fit.ts');
    return () => fit(order.fit, report);
  }
  if ('split' in order) {
    const { split } = await import('../../shared/solver/split/split.ts');
    return () => split(order.split, report);
  }
  const problem = parseProblem(order.problem);
  return async () =>
    outcomeText(
      await solve(problem, ({ map, lowerBound }) => report({ map: map && mapText(map), lowerBound })),
    );
}

async function answer(search: () => Promise<unknown>): Promise<void> {
  try {
    send({ kind: 'started' });
    send({ kind: 'outcome', outcome: await search() });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ kind: 'refused', message: error.message });
  }
}

// A rejection that nobody handles ends the thread, and reaches its owner as an error.
parentPort!.on('message', (parcel: Parcel<ThreadOrder>) => void prepare(unpack(parcel)).then(answer));
