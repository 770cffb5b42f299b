import { Router } from 'express';
import type { Accounts } from '../accounts/accounts.ts';
import { createContext } from '../graphql/context.ts';
import { Turns } from '../http/turns.ts';
import { authorize } from '../policy/permissions.ts';
import type { Services } from '../runtime/services.ts';
import { AUDIT_DOWNLOAD } from './audit-download.ts';
import { DOWNLOADS } from './downloads.ts';
import { UPLOADS } from './uploads.ts';

export const FILE_ROUTES = [...DOWNLOADS, AUDIT_DOWNLOAD, ...UPLOADS];

export function createFileRouter(services: Services, accounts: Accounts): Router {
  const router = Router();
  const turns = new Turns();
  for (const { method, path, permission, answer } of FILE_ROUTES) {
    router[method](`/files${path}`, async (request, response) => {
      const context = createContext(services, await accounts.authenticate(request.headers));
      const actor = authorize(context, permission);
      response.set('cache-control', 'no-store');
      // One at a time for each user: nobody can take every thread, or have many uploads in memory.
      await turns.take(actor.id, async () => {
        if (!request.socket.destroyed) await answer({ context, request, response });
      });
    });
  }
  return router;
}
