import type { Accounts } from '../features/accounts/accounts.ts';
import type { Services } from '../ground/context/services.ts';
import type { PagesMode } from '../ground/pages/pages.ts';
import { tuneGarbageCollector } from '../ground/runtime/garbage-collector.ts';
import { createLog } from '../ground/runtime/log.ts';
import { readSettings } from '../ground/runtime/settings.ts';
import { runUntilStopped } from '../ground/runtime/stop-signal.ts';
import { lowerHelperThreads } from '../ground/threads/priority.ts';
import { startServer } from './start-server.ts';

export interface ServeOptions {
  demo: boolean;
  worker: boolean;
  pages: PagesMode;
}

/** From the start of the process, which should be ready within 5 s on a slow machine too. */
const WARM_UP_UNTIL_MS = 4500;

async function demoLines(services: Services): Promise<string[]> {
  const { loadDemo } = await import('./sample/demo.ts');
  const accounts = await loadDemo(services);
  const widest = (column: 'email' | 'role'): number =>
    Math.max(...accounts.map((account) => account[column].length));
  const rows = accounts.map(
    ({ role, email, password, name }) =>
      `  ${role.toLowerCase().padEnd(widest('role'))}  ${email.padEnd(widest('email'))}  ${password}  ${name}`,
  );
  return [
    '',
    'Sample accounts (role, email, password, name). Each start with --demo gives new passwords.',
    ...rows,
  ];
}

async function setupLines(accounts: Accounts): Promise<string[]> {
  const link = await accounts.setupLink();
  return link ? ['', 'Open this one-time link to create the admin account:', `  ${link}`] : [];
}

/** Runs the platform until a signal stops it. The greeting holds secrets, so it goes to the terminal and not the log. */
export async function serve({ demo, worker, pages }: ServeOptions): Promise<void> {
  tuneGarbageCollector();
  lowerHelperThreads();
  const settings = readSettings();
  const log = createLog(settings.logLevel);
  const greet = async (services: Services, accounts: Accounts): Promise<void> => {
    const lines = [
      `Cyclemap is running at ${services.settings.publicUrl}`,
      settings.databaseUrl
        ? 'Its data is in the database in DATABASE_URL.'
        : `Its data is in ${settings.dataFolder}`,
      ...(demo ? await demoLines(services) : []),
      ...(await setupLines(accounts)),
    ];
    process.stdout.write(`\n${lines.join('\n')}\n\n`);
  };
  await runUntilStopped(log, async () => {
    const server = await startServer(settings, {
      log,
      worker,
      pages,
      warmUpUntil: WARM_UP_UNTIL_MS,
      beforeReady: greet,
    });
    log.info({ url: server.url, worker }, 'server ready');
    return server;
  });
}
