import type { Log } from './log.ts';

const SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;

/**
 * Starts a service and keeps it until the process is told to stop. A signal during the start waits for it, and
 * a repeated one changes nothing: npm passes on a Ctrl-C that the terminal has already delivered.
 */
export async function runUntilStopped(
  log: Log,
  start: () => Promise<{ stop(): Promise<void> }>,
): Promise<void> {
  const signalled = new Promise<string>((resolve) =>
    SIGNALS.forEach((signal) => process.on(signal, resolve)),
  );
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
