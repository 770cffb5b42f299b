import express, { Router, type ErrorRequestHandler, type Request, type Response } from 'express';
import { z } from 'zod';
import { writeAudit } from '../../ground/changes/record.ts';
import type { Services } from '../../ground/context/services.ts';
import { publish } from '../../ground/events/publish.ts';
import { ACCESS_TOPIC } from '../../ground/events/topics.ts';
import { AccessError } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { invalidInput, Refused } from '../../ground/policy/refusal.ts';
import { checkStorable } from '../../ground/policy/text.ts';
import { LIMITS } from '../../ground/runtime/limits.ts';
import { findLink, needsSetup, redeemLink, type LoadSample } from './links.ts';
import { changePassword } from './passwords.ts';
import type { Sessions } from './sessions.ts';
import { limitAttempts } from './sign-in-attempts.ts';

function bodyOf<Shape extends z.ZodRawShape>(request: Request, shape: Shape): z.infer<z.ZodObject<Shape>> {
  const parsed = z.object(shape).safeParse(request.body);
  if (!parsed.success) {
    const field = String(parsed.error.issues[0]?.path[0] ?? 'body');
    throw invalidInput(field, `Send a JSON object with ${Object.keys(shape).join(', ')}.`);
  }
  for (const [name, value] of Object.entries(parsed.data)) checkStorable(value, [name]);
  return parsed.data;
}

const answerRefusals: ErrorRequestHandler = (error, _request, response, next) => {
  if (error instanceof AccessError)
    response.status(error.status).json({ code: error.code, message: error.message });
  else if (!(error instanceof Refused)) next(error);
  else response.status(error.refusal.code === 'LIMIT_REACHED' ? 429 : 400).json(error.refusal);
};

/** The routes that set or clear the sign-in cookie, or that a stranger needs. All else is GraphQL. */
export function accountsRouter(
  { database, settings }: Services,
  sessions: Sessions,
  loadSample: LoadSample,
): Router {
  function sendCookies(request: Request, response: Response, cookies: string[]): void {
    const overTls = [settings.publicUrl, request.headers.origin].some((origin) =>
      origin?.startsWith('https:'),
    );
    const suffix = request.secure || overTls ? '; Secure' : '';
    response
      .append(
        'Set-Cookie',
        cookies.map((cookie) => cookie + suffix),
      )
      .json({ ok: true });
  }

  function actorOf({ headers: { cookie } }: Request): Promise<Actor | null> {
    return cookie ? sessions.actorOf(cookie) : Promise.resolve(null);
  }

  async function beginSession(email: string, password: string, address?: string): Promise<string[]> {
    const begun = await sessions.begin(email, password);
    if (!begun) throw new AccessError('UNAUTHENTICATED', 'The email or the password is wrong.');
    const user = await database.user.findUniqueOrThrow({ where: { id: begun.userId } });
    // Reactivation clears the session that was just made, and until then it opens nothing.
    if (user.deactivatedAt) throw new AccessError('FORBIDDEN', 'This account is deactivated. Ask an admin.');
    await database.session.deleteMany({ where: { userId: user.id, expiresAt: { lt: new Date() } } });
    const change = { subjectId: user.id, summary: 'Signed in.', details: { address } };
    await writeAudit(database, user, { action: 'user.signed-in', ...change });
    return begun.cookies;
  }

  const routes = Router();
  routes.use(express.json({ limit: LIMITS.smallBodyBytes }), (_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });

  routes.get('/status', async (_request, response) => {
    response.json({ needsSetup: await needsSetup(database) });
  });

  routes.post('/sign-in', async (request, response) => {
    const { email, password } = bodyOf(request, {
      email: z.string().trim().toLowerCase(),
      password: z.string(),
    });
    const address = request.ip ?? '';
    const cookies = await limitAttempts(database, { email, address }, () =>
      beginSession(email, password, address),
    );
    sendCookies(request, response, cookies);
  });

  routes.post('/sign-out', async (request, response) => {
    const actor = await actorOf(request);
    if (actor) {
      await database.$transaction(async (tx) => {
        await tx.session.deleteMany({ where: { id: actor.sessionId! } });
        await publish(tx, ACCESS_TOPIC, actor.id);
        await writeAudit(tx, actor, {
          action: 'user.signed-out',
          subjectId: actor.id,
          summary: 'Signed out.',
        });
      });
    }
    sendCookies(request, response, await sessions.clearingCookies());
  });

  routes.post('/link', async (request, response) => {
    const link = await findLink(database, bodyOf(request, { token: z.string() }).token);
    const { name = null, email = null } = link?.user ?? {};
    response.json(link ? { valid: true, purpose: link.purpose, name, email } : { valid: false });
  });

  routes.post('/redeem', async (request, response) => {
    const redemption = bodyOf(request, {
      token: z.string(),
      password: z.string(),
      name: z.string().nullish(),
      email: z.string().nullish(),
      sampleMission: z.boolean().nullish(),
    });
    const { email } = await redeemLink(database, redemption, loadSample);
    sendCookies(request, response, await beginSession(email, redemption.password, request.ip));
  });

  routes.post('/change-password', async (request, response) => {
    const actor = signedIn({ actor: await actorOf(request) });
    const passwords = bodyOf(request, { currentPassword: z.string(), newPassword: z.string() });
    await changePassword(database, actor, { ...passwords, address: request.ip ?? '' });
    response.json({ ok: true });
  });

  return Router().use('/auth', routes, answerRefusals);
}
