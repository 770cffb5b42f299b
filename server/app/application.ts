import { constants } from 'node:zlib';
import compression from 'compression';
import express from 'express';
import type { Accounts } from '../features/accounts/accounts.ts';
import type { Services } from '../ground/context/services.ts';
import { createFileRouter } from '../ground/http/file-router.ts';
import { createGraphqlHandler } from '../ground/http/graphql-http.ts';
import { createGraphqlSocket } from '../ground/http/graphql-socket.ts';
import { answerHealth } from '../ground/http/health.ts';
import type { Listeners } from '../ground/http/port.ts';
import { answerErrors, refusal, refuse } from '../ground/http/refusals.ts';
import { logRequests } from '../ground/http/request-log.ts';
import { refuseCrossOrigin } from '../ground/http/same-origin.ts';
import { securityHeaders } from '../ground/http/security-headers.ts';
import { builtAssets, type PagesMode } from '../ground/pages/pages.ts';
import type { Settings } from '../ground/runtime/settings.ts';
import { FILE_ROUTES } from './file-routes.ts';
import { createManualRouter } from './manual/router.ts';
import { buildApiSchema } from './schema.ts';

export interface ApplicationParts {
  services: Services;
  accounts: Accounts;
  settings: Settings;
  pages: Listeners;
  pagesMode: PagesMode;
}

/** Lists and maps shrink well at the lowest effort, and a small answer is not worth a compressor's set-up. */
const QUICK_COMPRESSION = {
  threshold: '16kb',
  level: 1,
  brotli: { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } },
};

/** Everything that the one port serves. */
export async function createApplication({
  services,
  accounts,
  settings,
  pages,
  pagesMode,
}: ApplicationParts): Promise<Listeners & { closeSockets(): Promise<void> }> {
  const { publicUrl } = services.settings;
  const api = { schema: await buildApiSchema(), services, authenticate: accounts.authenticate };

  const app = express().set('trust proxy', settings.trustedProxies).set('etag', false);
  app.use(logRequests(services.log));
  app.use(securityHeaders(publicUrl, pagesMode === 'live'));
  app.use(refuseCrossOrigin(publicUrl));
  app.use(compression(QUICK_COMPRESSION));
  app.get('/healthz', (_request, response) => answerHealth(services, response));
  app.all('/graphql', await createGraphqlHandler(api));
  if (pagesMode === 'built') app.use('/_next/static', builtAssets());
  app.use('/manual', createManualRouter());
  app.use(accounts.router);
  app.use(createFileRouter(FILE_ROUTES, services, accounts.authenticate));
  // The pages take no forms, so Next is never given a body to read.
  app.get('/{*page}', (request, response) => pages.onRequest(request, response));
  app.use((_request, response) => refuse(response, 404, refusal('NOT_FOUND', 'There is no such route.')));
  app.use(answerErrors);

  const sockets = createGraphqlSocket(api);
  return {
    onRequest: app,
    onUpgrade(request, socket, head) {
      (request.url?.split('?')[0] === '/graphql' ? sockets : pages).onUpgrade(request, socket, head);
    },
    closeSockets: sockets.close,
  };
}
