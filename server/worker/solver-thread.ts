import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../shared/model/input-error.ts';
import type { Problem } from '../../shared/model/outcome.ts';
import { solve } from '../../shared/solver/solve.ts';
import {
  mapText,
  outcomeText,
  parseProblem,
  type OutcomeText,
  type ProblemText,
  type ProgressText,
} from '../features/solves/solve-text.ts';
import { pack, unpack, type Parcel } from '../ground/documents/parcel.ts';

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

const BACKGROUND_NICENESS = 10;
const { background } = workerData as ThreadSettings;
// Only on Linux has a thread a priority of its own; elsewhere this would slow the whole process.
if (background && process.platform === 'linux') setPriority(Math.max(getPriority(), BACKGROUND_NICENESS));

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
