import { createAccounts, type Accounts } from '../features/accounts/accounts.ts';
import { startMail } from '../features/mail/start-mail.ts';
import { watchFitness } from '../features/news/fitness-watch.ts';
import type { Services } from '../ground/context/services.ts';
import type { DatabaseOptions } from '../ground/database/client.ts';
import { openPort } from '../ground/http/port.ts';
import { openPages, type PagesMode } from '../ground/pages/pages.ts';
import type { Log } from '../ground/runtime/log.ts';
import type { Settings } from '../ground/runtime/settings.ts';
import { startUp } from '../ground/runtime/teardown.ts';
import { startWorker } from '../worker/worker.ts';
import { createApplication } from './application.ts';
import { openServices } from './open-services.ts';
import { loadSampleMission } from './sample/load-sample.ts';
import { WarmUp } from './warm-up.ts';

export interface ServerOptions extends DatabaseOptions {
  log: Log;
  pages: PagesMode;
  /** Whether this process also runs solves. */
  worker: boolean;
  /** Until when, by `performance.now()`, it may run queries of its own to be quick for its first users. */
  warmUpUntil?: number;
  /** Runs when all is started, before the first request is answered. */
  beforeReady?: (services: Services, accounts: Accounts) => Promise<void>;
}

export interface RunningServer {
  /** Where the server listens, which behind a proxy is not where users find it. */
  url: string;
  databaseUrl: string;
  services: Services;
  accounts: Accounts;
  stop(): Promise<void>;
}

export function startServer(settings: Settings, options: ServerOptions): Promise<RunningServer> {
  return startUp(async (teardown) => {
    // The port comes first, so that a taken one is reported before anything is touched.
    const port = await openPort(settings.host, settings.port);
    teardown.add(port.close);
    const pages = await openPages(options.pages, options.log);
    teardown.add(pages.close);
    const listening = { ...settings, port: port.number };
    const { services, databaseUrl } = await openServices(
      listening,
      { ...options, embedded: 'own' },
      teardown,
    );
    const accounts = createAccounts(services, loadSampleMission);
    const warmUp = new WarmUp(services);
    const authenticate = warmUp.admitting(accounts.authenticate);
    const application = await createApplication({
      services,
      accounts: { ...accounts, authenticate },
      settings,
      pages,
      pagesMode: options.pages,
    });
    await warmUp.run(application, { page: options.pages === 'built', until: options.warmUpUntil ?? 0 });
    await pages.ready;
    const worker = options.worker ? startWorker(services, databaseUrl, settings.solveSlots) : undefined;
    teardown.add(() => Promise.all([worker?.stop(), application.closeSockets(), port.close()]));
    teardown.add(watchFitness(services));
    teardown.add(await startMail(services, databaseUrl));
    await options.beforeReady?.(services, accounts);
    port.serve(application);
    return { url: port.url, databaseUrl, services, accounts };
  });
}
