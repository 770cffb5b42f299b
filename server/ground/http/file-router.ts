import { Router } from 'express';
import { createContext } from '../context/context.ts';
import type { Services } from '../context/services.ts';
import type { Authenticate } from '../policy/actor.ts';
import { authorize } from '../policy/permissions.ts';
import { Turns } from '../runtime/turns.ts';
import { allowLongArrival } from './arrival.ts';
import type { FileRoute } from './file-call.ts';

export function createFileRouter(
  routes: FileRoute[],
  services: Services,
  authenticate: Authenticate,
): Router {
  const router = Router();
  const turns = new Turns();
  for (const { method, path, permission, isLong, answer } of routes) {
    router[method](`/files${path}`, async (request, response) => {
      const context = createContext(services, await authenticate(request.headers));
      const actor = authorize(context, permission);
      response.set('cache-control', 'no-store');
      if (isLong) allowLongArrival(request);
      // One at a time for each user: nobody can take every thread, or have many uploads in memory.
      await turns.take(isLong ? `${actor.id} ${path}` : actor.id, async () => {
        if (!request.socket.destroyed) await answer({ context, request, response });
      });
    });
  }
  return router;
}
