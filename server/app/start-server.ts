import type { Accounts } from '../features/accounts/accounts.ts';
import type { Services } from '../ground/context/services.ts';
import type { DatabaseOptions } from '../ground/database/client.ts';
import { openPort } from '../ground/http/port.ts';
import { openPages } from '../ground/pages/pages.ts';
import type { Log } from '../ground/runtime/log.ts';
import type { Settings } from '../ground/runtime/settings.ts';
import { startUp } from '../ground/runtime/teardown.ts';
import { openServices } from './open-services.ts';
import type { FeatureOptions } from './start-features.ts';

export interface ServerOptions extends DatabaseOptions, FeatureOptions {
  log: Log;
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
    // Loading the features takes a second, in which the pages and PostgreSQL can start.
    const features = import('./start-features.ts');
    features.catch(() => {});
    const listening = { ...settings, port: port.number };
    const { services, databaseUrl } = await openServices(
      listening,
      { ...options, embedded: 'own' },
      teardown,
    );
    const { startFeatures } = await features;
    const ground = { services, databaseUrl, settings, port, pages };
    const { accounts, application } = await startFeatures(ground, options, teardown);
    await options.beforeReady?.(services, accounts);
    port.serve(application);
    return { url: port.url, databaseUrl, services, accounts };
  });
}
