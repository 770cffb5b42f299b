import type { Command } from 'commander';
import { HIGHEST_PORT, readSettings, wholeNumber } from '../ground/runtime/settings.ts';
import { runUntilStopped } from '../ground/runtime/stop-signal.ts';

export function register(program: Command): void {
  program
    .command('worker')
    .description('run solves only, for servers that share its database')
    .option('--health-port <port>', 'answer /healthz on this port', (text) =>
      wholeNumber('--health-port', text, 0, HIGHEST_PORT),
    )
    .action(async ({ healthPort }: { healthPort?: number }) => {
      const settings = readSettings();
      const { createLog } = await import('../ground/runtime/log.ts');
      const { startWorkerProcess } = await import('../app/start-worker-process.ts');
      const log = createLog(settings.logLevel);
      await runUntilStopped(log, () => startWorkerProcess(settings, log, healthPort));
    });
}
