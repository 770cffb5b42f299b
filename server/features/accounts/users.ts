import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader, listLoader } from '../../ground/context/loaders.ts';
import { rowLoader } from '../../ground/context/table-loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Prisma, Role, User } from '../../ground/database/generated/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';
import { containing } from '../../ground/database/search.ts';
import { publish } from '../../ground/events/publish.ts';
import { ACCESS_TOPIC } from '../../ground/events/topics.ts';
import { queueMail } from '../../ground/mail/queue-mail.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { invalidInput, refusedTransition, refuseIf, type Refusal } from '../../ground/policy/refusal.ts';
import { requiredName } from '../../ground/policy/text.ts';
import { endSignIns, PASSWORD_PROVIDER, revokeTokens, validEmail } from './credentials.ts';
import { issueLink, type IssuedLink } from './links.ts';
import { passwordRefusal, readSite } from './site.ts';

export interface UserFields {
  name: string;
  email: string;
  role: Role;
  customerId?: string | null;
}

export interface UserLink extends IssuedLink {
  user: User;
}

export type UserAction = 'changeRole' | 'deactivate' | 'reactivate' | 'makeLink';

/** An admin who has not yet used their invitation cannot be counted on to get in. */
const WORKING_ADMIN: Prisma.UserWhereInput = { role: 'ADMIN', deactivatedAt: null, accounts: { some: {} } };

export const userById = rowLoader('User');

/** Each user's ways to sign in. */
export const providersOf = listLoader<{ userId: string; providerId: string }>(
  ({ userId }) => userId,
  ({ database }, ids) =>
    database.account.findMany({ where: { userId: { in: ids } }, select: { userId: true, providerId: true } }),
);

async function otherAdminsExist(tx: Transaction, userIds: string[]): Promise<boolean[]> {
  const admins = await tx.user.findMany({ where: WORKING_ADMIN, select: { id: true } });
  return userIds.map((userId) => admins.some(({ id }) => id !== userId));
}

export const hasOtherAdmin = batchLoader(({ database }, ids) => otherAdminsExist(database, ids));

export function userRefusal(action: UserAction, user: User, otherAdmin: boolean): Refusal | undefined {
  if (action === 'reactivate')
    return user.deactivatedAt ? undefined : refusedTransition('This account is active.');
  if (user.deactivatedAt && action !== 'changeRole') return refusedTransition('This account is deactivated.');
  if (action === 'makeLink' || user.role !== 'ADMIN' || otherAdmin) return undefined;
  return { code: 'LAST_ADMIN', message: 'This is the only admin. Make someone else an admin first.' };
}

export async function listUsers(
  context: Context,
  search?: string | null,
  customerId?: string | null,
): Promise<User[]> {
  authorize(context, 'user.read');
  return context.database.user.findMany({
    where: {
      customerId: customerId ?? undefined,
      OR: search ? [{ name: containing(search) }, { email: containing(search) }] : undefined,
    },
  });
}

async function checkedFields(
  tx: Transaction,
  fields: UserFields,
  ownId?: string,
): Promise<Required<UserFields>> {
  const { role, customerId = null } = fields;
  const name = requiredName(fields.name);
  const email = validEmail(fields.email);
  if ((role === 'CUSTOMER') !== (customerId !== null)) {
    const message = customerId
      ? 'Only a customer account has a customer.'
      : 'Choose the customer of this account.';
    throw invalidInput('customerId', message);
  }
  if (customerId !== null) found(await tx.customer.findUnique({ where: { id: customerId } }), 'customer');
  if (await tx.user.findFirst({ where: { email, id: { not: ownId } } })) {
    throw invalidInput('email', `There is already an account for ${email}.`);
  }
  return { name, email, role, customerId };
}

/** Where mail is set up, the user is also sent a link. */
async function linkFor(
  { settings }: Context,
  tx: Transaction,
  user: User,
  purpose: 'INVITE' | 'RESET',
): Promise<UserLink> {
  const link = await issueLink(tx, purpose, user.id);
  if (settings.mail) await queueMail(tx, 'mail-link', { tokenHash: link.tokenHash });
  return { user, ...link };
}

export function inviteUser(context: Context, fields: UserFields): Promise<UserLink> {
  const actor = authorize(context, 'user.manage');
  return context.database.$transaction(async (tx) => {
    await lockAccounts(tx);
    const user = await tx.user.create({ data: await checkedFields(tx, fields) });
    await recordChange(tx, actor, {
      action: 'user.created',
      subjectId: user.id,
      summary: `Invited ${user.name} (${user.email}) as ${user.role.toLowerCase()}.`,
      details: { customerId: user.customerId },
    });
    return linkFor(context, tx, user, 'INVITE');
  });
}

function changeUser<Result>(
  context: Context,
  id: string,
  change: (tx: Transaction, actor: Actor, user: User, check: (action: UserAction) => void) => Promise<Result>,
): Promise<Result> {
  const actor = authorize(context, 'user.manage');
  return context.database.$transaction(async (tx) => {
    await lockAccounts(tx);
    const user = found(await tx.user.findUnique({ where: { id } }), 'user');
    const [otherAdmin] = await otherAdminsExist(tx, [id]);
    return change(tx, actor, user, (action) => refuseIf(userRefusal(action, user, otherAdmin!)));
  });
}

/** A field that is not given stays as it is. */
export function updateUser(
  context: Context,
  id: string,
  given: { [Name in keyof UserFields]?: UserFields[Name] | null },
): Promise<User> {
  return changeUser(context, id, async (tx, actor, user, check) => {
    const role = given.role ?? user.role;
    const customerId = given.customerId ?? (role === 'CUSTOMER' ? user.customerId : null);
    const merged = { name: given.name ?? user.name, email: given.email ?? user.email, role, customerId };
    const data = await checkedFields(tx, merged, id);
    if (role !== user.role) check('changeRole');
    // A link may have been mailed to the old address, which is often changed because it was someone else's.
    if (context.settings.mail && data.email !== user.email)
      await tx.accountLink.deleteMany({ where: { userId: id } });
    await publish(tx, ACCESS_TOPIC, id);
    await recordChange(tx, actor, {
      action: 'user.changed',
      subjectId: id,
      summary: `Changed the account of ${user.name}${role === user.role ? '' : ` to ${role.toLowerCase()}`}.`,
      details: {
        before: { name: user.name, email: user.email, role: user.role, customerId: user.customerId },
        after: data,
      },
    });
    return tx.user.update({ where: { id }, data });
  });
}

/** Sign-ins and tokens end for good: they do not come back with the account. */
export function setUserActive(context: Context, id: string, active: boolean): Promise<User> {
  return changeUser(context, id, async (tx, actor, user, check) => {
    check(active ? 'reactivate' : 'deactivate');
    await endSignIns(tx, id);
    await revokeTokens(tx, id);
    await recordChange(tx, actor, {
      action: active ? 'user.reactivated' : 'user.deactivated',
      subjectId: id,
      summary: `${active ? 'Reactivated' : 'Deactivated'} ${user.name} (${user.email}).`,
    });
    return tx.user.update({ where: { id }, data: { deactivatedAt: active ? null : new Date() } });
  });
}

export function createPasswordLink(context: Context, id: string): Promise<UserLink> {
  authorize(context, 'user.link');
  return changeUser(context, id, async (tx, actor, user, check) => {
    check('makeLink');
    refuseIf(passwordRefusal(await readSite(tx)));
    const joined = (await tx.account.count({ where: { userId: id } })) > 0;
    await recordChange(tx, actor, {
      action: 'user.link-made',
      subjectId: id,
      summary: `Made ${joined ? 'a password-reset' : 'an invitation'} link for ${user.name}.`,
    });
    return linkFor(context, tx, user, joined ? 'RESET' : 'INVITE');
  });
}

/** For when the provider has given someone a new identity. Their next single sign-on is matched by email again. */
export function forgetIdentity(context: Context, id: string): Promise<User> {
  authorize(context, 'user.link');
  return changeUser(context, id, async (tx, actor, user) => {
    const { count } = await tx.account.deleteMany({
      where: { userId: id, providerId: { not: PASSWORD_PROVIDER } },
    });
    if (count === 0) return user;
    await endSignIns(tx, id);
    await revokeTokens(tx, id);
    await recordChange(tx, actor, {
      action: 'user.identity-forgotten',
      subjectId: id,
      summary: `Forgot the single sign-on identity of ${user.name}.`,
    });
    return user;
  });
}
