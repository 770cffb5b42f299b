import { answerHealth } from '../ground/http/health.ts';
import { openPort } from '../ground/http/port.ts';
import type { Log } from '../ground/runtime/log.ts';
import type { Settings } from '../ground/runtime/settings.ts';
import { startUp } from '../ground/runtime/teardown.ts';
import { startWorker } from '../worker/worker.ts';
import { openServices } from './open-services.ts';

/** A process that only solves. It listens on no port unless it is asked for a health check. */
export function startWorkerProcess(
  settings: Settings,
  log: Log,
  healthPort?: number,
): Promise<{ stop(): Promise<void> }> {
  return startUp(async (teardown) => {
    const port = healthPort === undefined ? undefined : await openPort(settings.host, healthPort);
    if (port) teardown.add(port.close);
    const { services, databaseUrl } = await openServices(settings, { log, embedded: 'join' }, teardown);
    teardown.add(startWorker(services, databaseUrl, settings.solveSlots).stop);
    port?.serve({
      onRequest: (request, response) => {
        if (request.url === '/healthz') void answerHealth(services, response);
        else response.writeHead(404).end();
      },
      onUpgrade: (_request, socket) => socket.destroy(),
    });
    log.info({ slots: settings.solveSlots, healthUrl: port && `${port.url}/healthz` }, 'worker ready');
    return {};
  });
}
