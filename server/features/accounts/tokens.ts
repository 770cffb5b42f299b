import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Database } from '../../ground/database/client.ts';
import type { ApiToken, Prisma } from '../../ground/database/generated/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';
import { publish } from '../../ground/events/publish.ts';
import { ACCESS_TOPIC } from '../../ground/events/topics.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { invalidInput, Refused } from '../../ground/policy/refusal.ts';
import { requiredName } from '../../ground/policy/text.ts';
import { hashSecret, randomSecret } from './secrets.ts';

export const MAX_TOKEN_DAYS = 366;
const MAX_TOKENS_PER_USER = 100;
const DAY_MS = 86_400_000;
/** A script's every call need not be a write. */
const LAST_USE_STEP_MS = 60_000;

export interface NewApiToken {
  token: ApiToken;
  secret: string;
}

function live(): Prisma.ApiTokenWhereInput {
  return { revokedAt: null, expiresAt: { gt: new Date() } };
}

export async function actorOfToken(database: Database, secret: string): Promise<Actor | null> {
  const token = await database.apiToken.findFirst({
    where: { tokenHash: hashSecret(secret), ...live(), user: { deactivatedAt: null } },
    include: { user: true },
  });
  if (!token) return null;
  if (Date.now() - (token.lastUsedAt?.getTime() ?? 0) > LAST_USE_STEP_MS) {
    await database.apiToken.updateMany({ where: { id: token.id }, data: { lastUsedAt: new Date() } });
  }
  const { id, name, role, customerId } = token.user;
  const isLowered = role === 'ADMIN' && !token.adminRights;
  return {
    id,
    name,
    role: isLowered ? 'ENGINEER' : role,
    customerId,
    token: { name: token.name, readOnly: token.readOnly, isLowered },
  };
}

export function listApiTokens(context: Context): Promise<ApiToken[]> {
  const actor = authorize(context, 'account.read');
  return context.database.apiToken.findMany({ where: { userId: actor.id }, orderBy: { createdAt: 'desc' } });
}

export function createApiToken(
  context: Context,
  input: { name: string; readOnly: boolean; expiresInDays: number; adminRights?: boolean | null },
): Promise<NewApiToken> {
  const actor = authorize(context, 'token.create');
  const { readOnly, expiresInDays } = input;
  const adminRights = input.adminRights ?? true;
  const name = requiredName(input.name);
  if (expiresInDays < 1 || expiresInDays > MAX_TOKEN_DAYS) {
    throw invalidInput('expiresInDays', `A token lasts 1 to ${MAX_TOKEN_DAYS} days.`);
  }
  const secret = `cmt_${randomSecret()}`;
  const expiresAt = new Date(Date.now() + expiresInDays * DAY_MS);
  return context.database.$transaction(async (tx) => {
    await lockAccounts(tx);
    if ((await tx.apiToken.count({ where: { userId: actor.id, ...live() } })) >= MAX_TOKENS_PER_USER) {
      const message = `You have ${MAX_TOKENS_PER_USER} tokens in use. Revoke one first.`;
      throw new Refused({ code: 'LIMIT_REACHED', message });
    }
    const token = await tx.apiToken.create({
      data: { userId: actor.id, name, readOnly, adminRights, expiresAt, tokenHash: hashSecret(secret) },
    });
    await recordChange(tx, actor, {
      action: 'token.created',
      subjectId: token.id,
      summary: `Made the ${readOnly ? 'read-only' : 'full'} API token ${name}.`,
      details: { expiresAt, adminRights },
    });
    return { token, secret };
  });
}

export function revokeApiToken(context: Context, id: string): Promise<ApiToken> {
  const actor = authorize(context, 'token.revoke');
  return context.database.$transaction(async (tx) => {
    const token = found(await tx.apiToken.findFirst({ where: { id, userId: actor.id } }), 'token');
    if (token.revokedAt) return token;
    await publish(tx, ACCESS_TOPIC, actor.id);
    await recordChange(tx, actor, {
      action: 'token.revoked',
      subjectId: id,
      summary: `Revoked the API token ${token.name}.`,
    });
    return tx.apiToken.update({ where: { id }, data: { revokedAt: new Date() } });
  });
}
