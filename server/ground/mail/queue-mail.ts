// A job says which mail is owed, and holds neither its text nor a secret. The mail is written as it is sent.
import type { Transaction } from '../database/client.ts';
import { addJob } from '../queue/add-job.ts';

export interface MailJobs {
  /** An invitation or a reset that an admin made, for as long as its link stands. */
  'mail-link': { tokenHash: string };
  /** Someone typed this address under "Forgot your password?". It may be nobody's. */
  'mail-reset': { email: string; expiresAt: string };
  'mail-news': { userId: string; threads: number[] };
}

/** The queue's pauses grow from 3 seconds to 6 hours, so these span four days. */
const ATTEMPTS = 25;

/** The caller knows that mail is set up. The job is queued if the transaction commits. */
export function queueMail<Task extends keyof MailJobs>(
  tx: Transaction,
  task: Task,
  payload: MailJobs[Task],
): Promise<void> {
  return addJob(tx, task, { payload, maxAttempts: ATTEMPTS });
}
