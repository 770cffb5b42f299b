import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Listeners } from '../http/port.ts';
import { PACKAGE_ROOT } from '../runtime/package-root.ts';

export const PAGES_FOLDER = path.join(PACKAGE_ROOT, 'web');

export interface Pages extends Listeners {
  /** Absent if they were ready when they were opened. */
  ready?: Promise<unknown>;
  close(): Promise<void>;
}

/** Next, on the calling thread. If `live`, it compiles the pages as they are edited. */
export async function openNext({ live }: { live: boolean }): Promise<Pages> {
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  const next = createRequire(import.meta.url)(
    'next',
  ) as (typeof import('next/dist/server/next.js'))['default'];
  // Next would otherwise listen for upgrades on the real server, and close the API's WebSockets.
  const decoy = createServer();
  const app = next({ dir: PAGES_FOLDER, dev: live, httpServer: decoy, quiet: true });
  await app.prepare();
  const handle = app.getRequestHandler();
  return {
    onRequest: (request, response) => handle(request, response),
    onUpgrade: (...upgrade) => decoy.emit('upgrade', ...upgrade),
    close: () => app.close(),
  };
}
