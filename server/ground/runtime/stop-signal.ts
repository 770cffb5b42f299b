import type { Log } from './log.ts';

const SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;
/** Above what the steps of a stop allow themselves, so that only one that hangs meets it. */
const STOP_DEADLINE_MS = 13_000;

/**
 * Starts a service and keeps it until the process is told to stop. A signal during the start waits for it, and
 * a repeated one changes nothing: npm passes on a Ctrl-C that the terminal has already delivered. Whatever
 * hangs, the process ends by the deadline.
 */
export async function runUntilStopped(
  log: Log,
  start: () => Promise<{ stop(): Promise<void> }>,
): Promise<void> {
  const signalled = new Promise<string>((resolve) =>
    SIGNALS.forEach((signal) => process.on(signal, resolve)),
  );
  const giveUp = (): never => {
    log.error('could not stop in good order');
    process.exit(1);
  };
  void signalled.then(() => setTimeout(giveUp, STOP_DEADLINE_MS).unref());
  const service = await start();
  // One request's stray error must not end everyone's work.
  for (const event of ['uncaughtException', 'unhandledRejection'] as const) {
    process.removeAllListeners(event);
    process.on(event, (err) => log.error({ err }, event));
  }
  log.info({ signal: await signalled }, 'stopping');
  await service.stop();
  log.info('stopped');
  // A library's retry timer may outlive a database that went first.
  setTimeout(() => process.exit(), 200).unref();
}
