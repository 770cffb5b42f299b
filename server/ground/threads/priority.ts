import { getPriority, setPriority } from 'node:os';

/** A job has a user waiting for it, and often holds a mission's lock. A solve takes whatever is left. */
const NICENESS = { job: 10, solve: 15 };

/** Lets the server's requests go before the calling thread when cores are short. */
export function giveWay(work: keyof typeof NICENESS): void {
  // Only on Linux has a thread a priority of its own; elsewhere this would slow the whole process.
  if (process.platform === 'linux') setPriority(Math.max(getPriority(), NICENESS[work]));
}
