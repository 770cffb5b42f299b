import { createAccounts, type Accounts } from '../features/accounts/accounts.ts';
import type { Services } from '../ground/context/services.ts';
import type { DatabaseOptions } from '../ground/database/client.ts';
import type { PagesMode } from '../ground/http/pages.ts';
import { openPort } from '../ground/http/port.ts';
import type { Log } from '../ground/runtime/log.ts';
import type { Settings } from '../ground/runtime/settings.ts';
import { startUp } from '../ground/runtime/teardown.ts';
import { startWorker } from '../worker/worker.ts';
import { createApplication } from './application.ts';
import { openServices } from './open-services.ts';
import { loadSampleMission } from './sample/load-sample.ts';

export interface ServerOptions extends DatabaseOptions {
  log: Log;
  pages: PagesMode;
  /** Whether this process also runs solves. */
  worker: boolean;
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
    const listening = { ...settings, port: port.number };
    const { services, databaseUrl } = await openServices(
      listening,
      { ...options, embedded: 'own' },
      teardown,
    );
    const accounts = createAccounts(services, loadSampleMission);
    const application = await createApplication(
      { services, accounts, settings, pages: options.pages },
      teardown,
    );
    const worker = options.worker ? startWorker(services, databaseUrl, settings.solveSlots) : undefined;
    teardown.add(() => Promise.all([worker?.stop(), application.closeSockets(), port.close()]));
    await options.beforeReady?.(services, accounts);
    port.serve(application);
    // The first page takes Next some 300 ms of blocking work, which no user's request should wait behind.
    if (options.pages === 'built')
      await fetch(port.url).then(
        (page) => page.arrayBuffer(),
        () => {},
      );
    return { url: port.url, databaseUrl, services, accounts };
  });
}
