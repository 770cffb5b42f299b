import { existsSync } from 'node:fs';
import path from 'node:path';
import type { RequestHandler } from 'express';
import expressStaticGzip from 'express-static-gzip';
import { InputError } from '../../../shared/model/input-error.ts';
import { refuseUpgrade } from '../http/port.ts';
import type { Log } from '../runtime/log.ts';
import { openNext, PAGES_FOLDER, type Pages } from './next-app.ts';
import { Renderer } from './renderer.ts';

/** `built`: the output of `npm run build`. `live`: compiled as they are edited. */
export type PagesMode = 'built' | 'live' | 'none';

const NO_PAGES: Pages = {
  onRequest: (_request, response) => {
    response.writeHead(404, { 'content-type': 'text/plain' }).end('This server offers only the API.\n');
  },
  onUpgrade: refuseUpgrade,
  close: async () => {},
};

/** The scripts and styles, as the build compressed them. Their names hold their hashes. */
export function builtAssets(): RequestHandler {
  return expressStaticGzip(path.join(PAGES_FOLDER, '.next', 'static'), {
    index: false,
    serveStatic: { immutable: true, maxAge: '1y', redirect: false },
  });
}

/** Built pages go on loading after this returns, while the rest of the server starts. `ready` tells when they have. */
export async function openPages(mode: PagesMode, log: Log): Promise<Pages> {
  if (mode === 'none') return NO_PAGES;
  if (mode === 'live') return openNext({ live: true });
  if (!existsSync(path.join(PAGES_FOLDER, '.next', 'BUILD_ID'))) {
    throw new InputError('The pages are not built. Run `npm run build`, or serve with --no-pages.');
  }
  const renderer = new Renderer(log);
  const ready = renderer.start();
  // A start that fails for another reason never comes to wait for it.
  ready.catch(() => {});
  return {
    ready,
    onRequest: (request, response) => renderer.render(request, response),
    onUpgrade: refuseUpgrade,
    close: () => renderer.stop(),
  };
}
