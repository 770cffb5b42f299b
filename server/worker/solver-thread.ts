import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../shared/model/input-error.ts';
import type { Outcome, Problem, Progress } from '../../shared/model/outcome.ts';
import { solve } from '../../shared/solver/solve.ts';

export type ThreadMessage =
  | { kind: 'started' }
  | { kind: 'progress'; progress: Progress }
  | { kind: 'outcome'; outcome: Outcome }
  /** An InputError, whose class would not survive the crossing. */
  | { kind: 'refused'; message: string };

function send(message: ThreadMessage): void {
  parentPort!.postMessage(message);
}

try {
  send({ kind: 'started' });
  const outcome = await solve(workerData as Problem, (progress) => send({ kind: 'progress', progress }));
  send({ kind: 'outcome', outcome });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ kind: 'refused', message: error.message });
}
