import { prismaAdapter } from 'better-auth/adapters/prisma';
import { APIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import type { Database } from '../database/client.ts';
import type { Role } from '../database/generated/client.ts';
import type { Actor } from '../policy/actor.ts';
import type { Services } from '../runtime/services.ts';
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from './credentials.ts';
import { hashSecret } from './secrets.ts';

const SESSION_SECONDS = 14 * 24 * 60 * 60;

type AdapterFactory = ReturnType<typeof prismaAdapter>;
type Adapter = ReturnType<AdapterFactory>;
type Lookup = { model: string; where?: Parameters<Adapter['findOne']>[0]['where'] };

/** Cookie sign-ins. Each method that changes the cookie gives the Set-Cookie headers. */
export interface Sessions {
  /** Undefined if the email or the password is wrong. */
  begin(email: string, password: string): Promise<{ userId: string; cookies: string[] } | undefined>;
  actorOf(cookie: string): Promise<Actor | null>;
  clearingCookies(): Promise<string[]>;
}

function tokenIn({ model, where }: Lookup): string | undefined {
  const condition = model === 'session' ? where?.find(({ field }) => field === 'token') : undefined;
  return condition && String(condition.value);
}

function byHash<Query extends Lookup>(query: Query): Query {
  const token = tokenIn(query);
  if (token === undefined) return query;
  const where = query.where!.map((each) =>
    each.field === 'token' ? { ...each, value: hashSecret(token) } : each,
  );
  return { ...query, where };
}

function withToken<Row>(row: Row, token: string | undefined): Row {
  return row && token !== undefined ? { ...row, token } : row;
}

/** better-auth stores session tokens as they are. Through this adapter it sees tokens and the database hashes. */
function hashingAdapter(database: Database): AdapterFactory {
  return (options) => {
    const inner = prismaAdapter(database, { provider: 'postgresql' })(options);
    const create = async (query: Parameters<Adapter['create']>[0]): Promise<unknown> => {
      if (query.model !== 'session') return inner.create(query);
      const token = String(query.data.token);
      return withToken(
        await inner.create({ ...query, data: { ...query.data, token: hashSecret(token) } }),
        token,
      );
    };
    return {
      ...inner,
      create: create as Adapter['create'],
      findOne: async (query) => withToken(await inner.findOne(byHash(query)), tokenIn(query)),
      findMany: (query) => inner.findMany(byHash(query)),
      update: async (query) => withToken(await inner.update(byHash(query)), tokenIn(query)),
      delete: (query) => inner.delete(byHash(query)),
    };
  };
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
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    user: {
      additionalFields: {
        role: { type: 'string', input: false },
        customerId: { type: 'string', required: false, input: false },
        deactivatedAt: { type: 'date', required: false, input: false },
      },
    },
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

    async actorOf(cookie) {
      const { user, session } = (await api.getSession({ headers: new Headers({ cookie }) })) ?? {};
      if (!user || !session || user.deactivatedAt) return null;
      const { id, name, role, customerId = null } = user;
      return { id, name, role: role as Role, customerId, sessionId: session.id };
    },

    async clearingCookies() {
      return (await api.signOut({ headers: new Headers(), returnHeaders: true })).headers.getSetCookie();
    },
  };
}
