import type { Services } from '../ground/context/services.ts';
import { LIMITS } from '../ground/runtime/limits.ts';
import { waitAtMost } from '../ground/runtime/teardown.ts';
import { attemptRun } from './attempt.ts';
import { claimRun, type Lease } from './leases.ts';

interface Attempt {
  lease: Lease;
  controller: AbortController;
  done: Promise<void>;
}

/** How long a stopping worker lets its solves finish before it hands them back to the queue. */
const DRAIN_MS = 5000;

/** The solves that one process runs at once. */
export class Slots {
  private readonly attempts = new Set<Attempt>();
  private lastClaim: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly services: Services,
    private readonly count: number,
  ) {}

  get hasRoom(): boolean {
    return !this.closed && this.attempts.size < this.count;
  }

  /** Solves queued runs one after another, until none is left that this process may take. */
  async work(): Promise<void> {
    for (let attempt = await this.takeTurn(); attempt; attempt = await this.takeTurn()) await attempt.done;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.lastClaim;
    const allDone = Promise.all([...this.attempts].map(({ done }) => done));
    await waitAtMost(DRAIN_MS, allDone);
    for (const { controller } of this.attempts) controller.abort();
    await allDone;
  }

  /** One claim at a time, because the rules of each depend on what the last one took. */
  private takeTurn(): Promise<Attempt | undefined> {
    const claim = this.lastClaim.then(() => this.claim());
    this.lastClaim = claim.catch(() => {});
    return claim;
  }

  private async claim(): Promise<Attempt | undefined> {
    if (!this.hasRoom) return undefined;
    const lease = await claimRun(this.services.database, {
      // The last free slot is kept for a user with nothing running, so that long solves cannot fill a worker.
      allowSecond: this.attempts.size < this.count - 1,
      // A run that kills its worker takes its neighbours along. Two last attempts never meet, so only it fails.
      allowLastAttempt: [...this.attempts].every(({ lease }) => lease.attempt < LIMITS.solveAttempts),
    });
    if (!lease) return undefined;
    const controller = new AbortController();
    const done = attemptRun(this.services, lease, controller).then(() => void this.attempts.delete(attempt));
    const attempt: Attempt = { lease, controller, done };
    this.attempts.add(attempt);
    return attempt;
  }
}
