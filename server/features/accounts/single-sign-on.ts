import { Router, type Request, type Response } from 'express';
import type { Services } from '../../ground/context/services.ts';
import { traceOf } from '../../ground/http/request-log.ts';
import { errorLine } from '../../ground/runtime/errors.ts';
import { SignedCookie } from './cookies.ts';
import { userOfIdentity, type TurnedAway } from './identities.ts';
import { Provider, type Challenge } from './provider.ts';
import { randomSecret } from './secrets.ts';
import type { Sessions } from './sessions.ts';

const ATTEMPT_MS = 15 * 60 * 1000;
/** A browser drops a cookie of over 4 kB. */
const LONGEST_NEXT_PAGE = 600;

/** The sign-in page has the words for each. An address carries only the code, so nobody can put words on the page. */
type Result = 'signed-in' | 'unreachable' | 'expired' | 'refused' | TurnedAway;

interface Attempt extends Challenge {
  /** The page to go on to. The sign-in page checks that it is one of ours. */
  next?: string;
}

/** For the sign-in page. The address is the public one, since that is where the provider sends the browser back. */
export function singleSignOnOffer({
  singleSignOn,
  publicUrl,
}: Services['settings']): { name: string; url: string } | undefined {
  return singleSignOn && { name: singleSignOn.name, url: `${publicUrl}/auth/sso/start` };
}

function finish(response: Response, result: Result, next?: string): void {
  response.redirect(303, `/sign-in?${new URLSearchParams({ sso: result, ...(next && { next }) })}`);
}

/** The log says what the page cannot: an operator needs it to mend a registration. */
function logFailure(response: Response, error: unknown): undefined {
  const { error: code, cause } = error as { error?: string; cause?: unknown };
  const detail = code ?? (cause instanceof Error ? errorLine(cause) : undefined);
  traceOf(response).log.warn({ reason: errorLine(error), detail }, 'single sign-on failed');
}

/** The way out to the provider, and the way back. A site with no provider has neither. */
export function singleSignOnRoutes({ database, settings }: Services, sessions: Sessions): Router {
  const routes = Router();
  if (!settings.singleSignOn) return routes;
  const provider = new Provider(settings.singleSignOn, `${settings.publicUrl}/auth/sso/callback`);
  const cookie = new SignedCookie(settings, 'cyclemap.sign_on', ATTEMPT_MS);

  function attemptOf(request: Request): Attempt | undefined {
    const value = cookie.read(request.headers.cookie);
    try {
      return JSON.parse(Buffer.from(value ?? '', 'base64url').toString()) as Attempt;
    } catch {
      return undefined;
    }
  }

  routes.get('/start', async (request, response) => {
    const { next: asked } = request.query;
    const next = typeof asked === 'string' && asked.length <= LONGEST_NEXT_PAGE ? asked : undefined;
    const attempt: Attempt = { state: randomSecret(), nonce: randomSecret(), verifier: randomSecret(), next };
    const url = await provider.authorizationUrl(attempt).catch((error) => logFailure(response, error));
    if (!url) return finish(response, 'unreachable', next);
    cookie.set(response, Buffer.from(JSON.stringify(attempt)).toString('base64url'));
    response.redirect(303, url);
  });

  routes.get('/callback', async (request, response) => {
    const attempt = attemptOf(request);
    if (!attempt?.state || attempt.state !== request.query.state) return finish(response, 'expired');
    cookie.clear(response);
    const identity = await provider
      .identify(new URL(request.originalUrl, settings.publicUrl).search, attempt)
      .catch((error) => logFailure(response, error));
    const user = identity ? await userOfIdentity(database, identity) : 'refused';
    if (typeof user === 'string') return finish(response, user, attempt.next);
    await sessions.begin(response, user, { singleSignOn: true });
    finish(response, 'signed-in', attempt.next);
  });

  return routes;
}
