import type { ServerResponse } from 'node:http';
import { isReachable } from '../database/client.ts';
import type { Services } from '../runtime/services.ts';

/** 200 while this process can both query the database and hear its notifications; otherwise 503. */
export async function answerHealth({ database, events }: Services, response: ServerResponse): Promise<void> {
  const healthy = events.isConnected && (await isReachable(database));
  response.writeHead(healthy ? 200 : 503, { 'content-type': 'text/plain', 'cache-control': 'no-store' });
  response.end(healthy ? 'ok\n' : 'The database cannot be reached.\n');
}
