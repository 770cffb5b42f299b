import { createAccounts, type Accounts } from '../features/accounts/accounts.ts';
import { startMail } from '../features/mail/start-mail.ts';
import { watchFitness } from '../features/news/fitness-watch.ts';
import type { Services } from '../ground/context/services.ts';
import type { Listeners, Port } from '../ground/http/port.ts';
import type { Pages } from '../ground/pages/next-app.ts';
import type { PagesMode } from '../ground/pages/pages.ts';
import type { Settings } from '../ground/runtime/settings.ts';
import type { Teardown } from '../ground/runtime/teardown.ts';
import { startWorker } from '../worker/worker.ts';
import { createApplication } from './application.ts';
import { loadSampleMission } from './sample/load-sample.ts';
import { WarmUp } from './warm-up.ts';

export interface FeatureOptions {
  pages: PagesMode;
  /** Whether this process also runs solves. */
  worker: boolean;
  /** Until when, by `performance.now()`, it may run queries of its own to be quick for its first users. */
  warmUpUntil?: number;
}

interface Ground {
  services: Services;
  databaseUrl: string;
  settings: Settings;
  port: Port;
  pages: Pages;
}

/** Starts the work that goes on in the background, and gives the application, warmed up, for the port to serve. */
export async function startFeatures(
  { services, databaseUrl, settings, port, pages }: Ground,
  options: FeatureOptions,
  teardown: Teardown,
): Promise<{ accounts: Accounts; application: Listeners }> {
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
  return { accounts, application };
}
