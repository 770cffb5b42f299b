import type { Router } from 'express';
import type { Services } from '../../ground/context/services.ts';
import type { Authenticate } from '../../ground/policy/actor.ts';
import { issueLink, needsSetup, type LoadSample } from './links.ts';
import { accountsRouter } from './router.ts';
import { createSessions } from './sessions.ts';
import { actorOfToken } from './tokens.ts';

export interface Accounts {
  /** A bearer token that fails does not fall back on a cookie, which may grant more. */
  authenticate: Authenticate;
  router: Router;
  /** A fresh link that creates the first admin, while there is none. */
  setupLink(): Promise<string | undefined>;
}

export function createAccounts(services: Services, loadSample: LoadSample): Accounts {
  const { database, settings } = services;
  const sessions = createSessions(services);
  return {
    async authenticate({ authorization, cookie }) {
      // Other schemes belong to a proxy in front, such as one that asks for Basic credentials.
      const [, token] = /^Bearer\s+(.*)$/i.exec(authorization ?? '') ?? [];
      if (token !== undefined) return actorOfToken(database, token.trim());
      return sessions.actorOf(cookie);
    },

    router: accountsRouter(services, sessions, loadSample),

    async setupLink() {
      if (!(await needsSetup(database))) return undefined;
      return settings.publicUrl + (await issueLink(database, 'SETUP')).path;
    },
  };
}
