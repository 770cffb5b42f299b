import { createHmac } from 'node:crypto';
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { APIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import type { Services } from '../../ground/context/services.ts';
import type { Database } from '../../ground/database/client.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from './credentials.ts';
import { hashSecret } from './secrets.ts';

const SESSION_SECONDS = 14 * 24 * 60 * 60;
const SESSION_COOKIE = /(?:^|;)\s*cyclemap\.session_token=(\w+)\.([^;\s]+)/;

type AdapterFactory = ReturnType<typeof prismaAdapter>;
type Adapter = ReturnType<AdapterFactory>;

/** Cookie sign-ins. Each method that changes the cookie gives the Set-Cookie headers. */
export interface Sessions {
  /** Undefined if the email or the password is wrong. */
  begin(email: string, password: string): Promise<{ userId: string; cookies: string[] } | undefined>;
  actorOf(cookie: string): Promise<Actor | null>;
  clearingCookies(): Promise<string[]>;
}

/** better-auth stores session tokens as they are. Through this adapter the database gets their hashes. */
function hashingAdapter(database: Database): AdapterFactory {
  return (options) => {
    const inner = prismaAdapter(database, { provider: 'postgresql' })(options);
    const create = async (query: Parameters<Adapter['create']>[0]): Promise<unknown> => {
      if (query.model !== 'session') return inner.create(query);
      const token = String(query.data.token);
      return {
        ...(await inner.create({ ...query, data: { ...query.data, token: hashSecret(token) } })),
        token,
      };
    };
    return { ...inner, create: create as Adapter['create'] };
  };
}

/** The token in better-auth's cookie, which is `token.signature`, if the signature is ours. */
function signedToken(cookie: string, secret: string): string | undefined {
  const [, token, signature] = SESSION_COOKIE.exec(cookie) ?? [];
  if (!token || !signature) return undefined;
  const expected = encodeURIComponent(createHmac('sha256', secret).update(token).digest('base64'));
  // Comparing hashes tells nothing, by its timing, of the signature itself.
  return hashSecret(signature) === hashSecret(expected) ? token : undefined;
}

/** better-auth's own HTTP handler is never mounted, so sign-up and its other routes do not exist here. */
export function createSessions({ database, settings }: Services): Sessions {
  const { api } = betterAuth({
    database: hashingAdapter(database),
    secret: settings.secret,
    baseURL: settings.publicUrl,
    telemetry: { enabled: false },
    logger: { disabled: true },
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: MIN_PASSWORD_LENGTH,
      maxPasswordLength: MAX_PASSWORD_LENGTH,
    },
    session: { expiresIn: SESSION_SECONDS },
    // The router adds Secure for each request that came over TLS, so the cookie has one name on every server.
    advanced: { cookiePrefix: 'cyclemap', useSecureCookies: false },
  });

  return {
    async begin(email, password) {
      try {
        const { headers, response } = await api.signInEmail({
          body: { email, password },
          returnHeaders: true,
        });
        return { userId: response.user.id, cookies: headers.getSetCookie() };
      } catch (error) {
        if (error instanceof APIError && error.statusCode < 500) return undefined;
        throw error;
      }
    },

    // Every request comes this way, so it is one query. better-auth's lookup takes two, and cannot find a hash.
    async actorOf(cookie) {
      const token = signedToken(cookie, settings.secret);
      if (!token) return null;
      const [actor] = await database.$queryRaw<Actor[]>`
        SELECT u."id", u."name", u."role"::text, u."customerId", s."id" AS "sessionId"
        FROM "Session" s JOIN "User" u ON u."id" = s."userId"
        WHERE s."token" = ${hashSecret(token)} AND s."expiresAt" > now() AND u."deactivatedAt" IS NULL`;
      return actor ?? null;
    },

    async clearingCookies() {
      return (await api.signOut({ headers: new Headers(), returnHeaders: true })).headers.getSetCookie();
    },
  };
}
