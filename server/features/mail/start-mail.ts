import type { Services } from '../../ground/context/services.ts';
import { openMailer } from '../../ground/mail/mailer.ts';
import type { MailJobs } from '../../ground/mail/queue-mail.ts';
import { runQueue } from '../../ground/queue/run-queue.ts';
import { repeat } from '../../ground/runtime/repeat.ts';
import { waitAtMost } from '../../ground/runtime/teardown.ts';
import { mailLink, mailReset } from './link-mail.ts';
import { mailNews, queueNewsMail } from './news-mail.ts';

const SWEEP_INTERVAL_MS = 2000;
/** A mail that is cut off stays in the queue. */
const STOP_MS = 2000;

/**
 * Sends mail until stopped, if it is set up. The queue is not the solves', so that neither waits for the other.
 * Gives the way to stop.
 */
export async function startMail(services: Services, databaseUrl: string): Promise<() => Promise<unknown>> {
  const { database, log, settings } = services;
  if (!settings.mail) return async () => {};
  const send = await openMailer(settings.mail, settings.publicUrl, log);
  const tasks: Record<keyof MailJobs, (job: unknown) => Promise<void>> = {
    'mail-link': (job) => mailLink(services, send, job as MailJobs['mail-link']),
    'mail-reset': (job) => mailReset(services, send, job as MailJobs['mail-reset']),
    'mail-news': (job) => mailNews(services, send, job as MailJobs['mail-news']),
  };
  const queue = runQueue(databaseUrl, tasks, { concurrency: 2, log });
  const stopSweeping = repeat(SWEEP_INTERVAL_MS, () =>
    queueNewsMail(database).catch((err: unknown) => log.warn({ err }, 'could not queue mail about news')),
  );
  return () => waitAtMost(STOP_MS, Promise.all([queue.stop(), stopSweeping()]));
}
