import express, { Router, type ErrorRequestHandler, type Request } from 'express';
import { z } from 'zod';
import type { Services } from '../../ground/context/services.ts';
import { AccessError } from '../../ground/policy/access-error.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { invalidInput, Refused } from '../../ground/policy/refusal.ts';
import { checkStorable } from '../../ground/policy/text.ts';
import { LIMITS } from '../../ground/runtime/limits.ts';
import { askForReset } from './forgotten-password.ts';
import { findLink, needsSetup, redeemLink, type LoadSample } from './links.ts';
import { changePassword, userOfPassword } from './passwords.ts';
import type { Sessions } from './sessions.ts';
import { limitAttempts } from './sign-in-attempts.ts';
import { singleSignOnOffer, singleSignOnRoutes } from './single-sign-on.ts';
import { readSite } from './site.ts';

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
export function accountsRouter(services: Services, sessions: Sessions, loadSample: LoadSample): Router {
  const { database, settings } = services;
  const routes = Router();
  routes.use(express.json({ limit: LIMITS.smallBodyBytes }), (_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });

  routes.get('/status', async (_request, response) => {
    response.json({
      needsSetup: await needsSetup(database),
      singleSignOn: singleSignOnOffer(settings),
      passwordsOff: (await readSite(database)).passwordsOff || undefined,
      sendsMail: settings.mail && true,
    });
  });

  routes.post('/sign-in', async (request, response) => {
    const { email, password } = bodyOf(request, {
      email: z.string().trim().toLowerCase(),
      password: z.string(),
    });
    const user = await limitAttempts(database, { email, address: request.ip ?? '' }, () =>
      userOfPassword(database, email, password),
    );
    await sessions.begin(response, user);
    response.json({ ok: true });
  });

  routes.post('/sign-out', async (_request, response) => {
    await sessions.end(response);
    response.json({ ok: true });
  });

  routes.use('/sso', singleSignOnRoutes(services, sessions));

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
    await sessions.begin(response, await redeemLink(database, redemption, loadSample));
    response.json({ ok: true });
  });

  routes.post('/forgot-password', async (request, response) => {
    await askForReset(services, bodyOf(request, { email: z.string() }).email, request.ip ?? '');
    response.json({ ok: true });
  });

  routes.post('/change-password', async (request, response) => {
    const actor = signedIn({ actor: await sessions.actorOf(request.headers.cookie) });
    const passwords = bodyOf(request, { currentPassword: z.string(), newPassword: z.string() });
    await changePassword(database, actor, { ...passwords, address: request.ip ?? '' });
    response.json({ ok: true });
  });

  return Router().use('/auth', routes, answerRefusals);
}
