import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../shared/model/input-error.ts';
import type { Problem } from '../../shared/model/outcome.ts';
import {
  mapText,
  outcomeText,
  parseProblem,
  type OutcomeText,
  type ProblemText,
  type ProgressText,
} from '../features/solves/solve-text.ts';
import { pack, unpack, type Parcel } from '../ground/documents/parcel.ts';
import { giveWay } from '../ground/threads/priority.ts';

export interface ThreadSettings {
  background: boolean;
}

export type ThreadMessage =
  | { kind: 'started' }
  | { kind: 'progress'; progress: ProgressText }
  | { kind: 'outcome'; outcome: OutcomeText }
  /** An InputError, whose class would not survive the crossing. */
  | { kind: 'refused'; message: string };

function send(message: ThreadMessage): void {
  parentPort!.postMessage(pack(message));
}

if ((workerData as ThreadSettings).background) giveWay('solve');
// Loading the solver costs more than most solves do, so it waits for the lower priority.
const { solve } = await import('../../shared/solver/solve.ts');

async function answer(problem: Problem): Promise<void> {
  try {
    send({ kind: 'started' });
    const outcome = await solve(problem, ({ map, lowerBound }) =>
      send({ kind: 'progress', progress: { map: map && mapText(map), lowerBound } }),
    );
    send({ kind: 'outcome', outcome: outcomeText(outcome) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ kind: 'refused', message: error.message });
  }
}

// A rejection that nobody handles ends the thread, and reaches its owner as an error.
parentPort!.on('message', (parcel: Parcel<ProblemText>) => void answer(parseProblem(unpack(parcel))));
