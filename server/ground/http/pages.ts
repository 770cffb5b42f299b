import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { RequestHandler } from 'express';
import expressStaticGzip from 'express-static-gzip';
import { InputError } from '../../../shared/model/input-error.ts';
import { PACKAGE_ROOT } from '../runtime/package-root.ts';
import type { Listeners } from './port.ts';

/** `built`: the output of `npm run build`. `live`: compiled as they are edited. */
export type PagesMode = 'built' | 'live' | 'none';

export interface Pages extends Listeners {
  close(): Promise<void>;
}

const NO_PAGES: Pages = {
  onRequest: (_request, response) => {
    response.writeHead(404, { 'content-type': 'text/plain' }).end('This server offers only the API.\n');
  },
  onUpgrade: (_request, socket) => socket.destroy(),
  close: async () => {},
};

const PAGES_FOLDER = path.join(PACKAGE_ROOT, 'web');

/** The scripts and styles, as the build compressed them. Their names hold their hashes. */
export function builtAssets(): RequestHandler {
  return expressStaticGzip(path.join(PAGES_FOLDER, '.next', 'static'), {
    index: false,
    serveStatic: { immutable: true, maxAge: '1y', redirect: false },
  });
}

export async function openPages(mode: PagesMode): Promise<Pages> {
  if (mode === 'none') return NO_PAGES;
  if (mode === 'built' && !existsSync(path.join(PAGES_FOLDER, '.next', 'BUILD_ID'))) {
    throw new InputError('The pages are not built. Run `npm run build`, or serve with --no-pages.');
  }
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  const next = createRequire(import.meta.url)(
    'next',
  ) as (typeof import('next/dist/server/next.js'))['default'];
  // Next would otherwise listen for upgrades on the real server, and close the API's WebSockets.
  const decoy = createServer();
  const app = next({ dir: PAGES_FOLDER, dev: mode === 'live', httpServer: decoy, quiet: true });
  await app.prepare();
  const handle = app.getRequestHandler();
  return {
    onRequest: (request, response) => handle(request, response),
    onUpgrade: mode === 'live' ? (...upgrade) => decoy.emit('upgrade', ...upgrade) : NO_PAGES.onUpgrade,
    close: () => app.close(),
  };
}
