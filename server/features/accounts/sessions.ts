import DataLoader from 'dataloader';
import type { Response } from 'express';
import { writeAudit } from '../../ground/changes/record.ts';
import type { Services } from '../../ground/context/services.ts';
import { readerOn } from '../../ground/database/client.ts';
import type { User } from '../../ground/database/generated/client.ts';
import type { Reader } from '../../ground/database/reader.ts';
import { publish } from '../../ground/events/publish.ts';
import { ACCESS_TOPIC } from '../../ground/events/topics.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { SignedCookie } from './cookies.ts';
import { hashSecret, randomSecret } from './secrets.ts';

const TOKEN_BYTES = 24;
const SESSION_MS = 14 * 24 * 60 * 60 * 1000;

/** Cookie sign-ins. The database holds only the hashes of their tokens. */
export interface Sessions {
  /** For a user who has shown who they are. */
  begin(response: Response, user: User, how?: { singleSignOn: boolean }): Promise<void>;
  actorOf(cookieHeader: string | undefined): Promise<Actor | null>;
  end(response: Response): Promise<void>;
}

async function readActors(reader: Reader, hashes: readonly string[]): Promise<(Actor | null)[]> {
  const rows = await reader.$queryRaw<(Actor & { hash: string })[]>`
    SELECT s."token" AS "hash", u."id", u."name", u."role"::text, u."customerId", s."id" AS "sessionId"
    FROM "Session" s JOIN "User" u ON u."id" = s."userId"
    WHERE s."token" = ANY(${hashes}) AND s."expiresAt" > now() AND u."deactivatedAt" IS NULL`;
  const actors = new Map(rows.map(({ hash, ...actor }) => [hash, actor]));
  return hashes.map((hash) => actors.get(hash) ?? null);
}

export function createSessions({ database, settings }: Services): Sessions {
  const cookie = new SignedCookie(settings, 'cyclemap.session_token', SESSION_MS);

  // Every request and socket comes this way, and after a restart they come by the hundred. Those that arrive together
  // share one statement. Nothing is remembered, so a sign-in that has ended lets nobody in.
  const actors = new DataLoader((hashes: readonly string[]) => readActors(readerOn(database), hashes), {
    cache: false,
    batchScheduleFn: setImmediate,
  });

  async function actorOf(cookieHeader: string | undefined): Promise<Actor | null> {
    const token = cookie.read(cookieHeader);
    return token ? actors.load(hashSecret(token)) : null;
  }

  return {
    actorOf,

    async begin(response, user, { singleSignOn } = { singleSignOn: false }) {
      const token = randomSecret(TOKEN_BYTES);
      const expiresAt = new Date(Date.now() + SESSION_MS);
      await database.$transaction(async (tx) => {
        await tx.session.deleteMany({ where: { userId: user.id, expiresAt: { lt: new Date() } } });
        await tx.session.createMany({
          data: { userId: user.id, token: hashSecret(token), singleSignOn, expiresAt },
        });
        await writeAudit(tx, user, {
          action: 'user.signed-in',
          subjectId: user.id,
          summary: singleSignOn ? 'Signed in by single sign-on.' : 'Signed in.',
          details: { address: response.req.ip },
        });
      });
      cookie.set(response, token);
    },

    async end(response) {
      const actor = await actorOf(response.req.headers.cookie);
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
      cookie.clear(response);
    },
  };
}
