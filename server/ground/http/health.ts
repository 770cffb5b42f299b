import type { ServerResponse } from 'node:http';
import type { Services } from '../context/services.ts';
import { isReachable } from '../database/client.ts';

/** Whether this process can both query the database and hear its notifications. */
export async function isHealthy({ database, events }: Services): Promise<boolean> {
  return events.isConnected && isReachable(database);
}

export async function answerHealth(services: Services, response: ServerResponse): Promise<void> {
  const healthy = await isHealthy(services);
  response.writeHead(healthy ? 200 : 503, { 'content-type': 'text/plain', 'cache-control': 'no-store' });
  response.end(healthy ? 'ok\n' : 'The database cannot be reached.\n');
}
