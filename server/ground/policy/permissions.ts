import type { Role } from '../database/generated/client.ts';
import { AccessError } from './access-error.ts';
import type { Actor } from './actor.ts';

const EVERYONE: Role[] = ['ADMIN', 'ENGINEER', 'CUSTOMER'];
const STAFF: Role[] = ['ADMIN', 'ENGINEER'];
const ADMINS: Role[] = ['ADMIN'];

interface Grant {
  roles: Role[];
  /** The weakest credential that will do. */
  needs: 'any token' | 'full token' | 'sign-in';
}

/** Everything that anyone may do. What is not granted here is refused. */
const GRANTS = {
  'account.read': { roles: EVERYONE, needs: 'any token' },
  // A token that could make tokens would never expire.
  'token.create': { roles: EVERYONE, needs: 'sign-in' },
  'token.revoke': { roles: EVERYONE, needs: 'full token' },
  'user.read': { roles: ADMINS, needs: 'any token' },
  'user.manage': { roles: ADMINS, needs: 'full token' },
  // A token that could make a link could sign in as anyone.
  'user.link': { roles: ADMINS, needs: 'sign-in' },
  'site.read': { roles: STAFF, needs: 'any token' },
  'site.manage': { roles: ADMINS, needs: 'full token' },
  // A token that could turn passwords on could invite an admin whom the provider does not know.
  'site.passwords': { roles: ADMINS, needs: 'sign-in' },
  'customer.read': { roles: STAFF, needs: 'any token' },
  'customer.manage': { roles: ADMINS, needs: 'full token' },
  'catalogue.read': { roles: EVERYONE, needs: 'any token' },
  // The history and the files hold the restricted entries too.
  'catalogue.read-whole': { roles: STAFF, needs: 'any token' },
  'catalogue.manage': { roles: STAFF, needs: 'full token' },
  'profile.read': { roles: STAFF, needs: 'any token' },
  'profile.manage': { roles: STAFF, needs: 'full token' },
  'mission.read': { roles: EVERYONE, needs: 'any token' },
  'mission.manage': { roles: STAFF, needs: 'full token' },
  'request.read': { roles: EVERYONE, needs: 'any token' },
  'request.write': { roles: EVERYONE, needs: 'full token' },
  'request.answer': { roles: STAFF, needs: 'full token' },
  'merge.decide': { roles: STAFF, needs: 'full token' },
  'map.read': { roles: STAFF, needs: 'any token' },
  'map.write': { roles: STAFF, needs: 'full token' },
  'version.review': { roles: STAFF, needs: 'full token' },
  'version.export': { roles: EVERYONE, needs: 'any token' },
  'comment.write': { roles: EVERYONE, needs: 'full token' },
  'news.manage': { roles: EVERYONE, needs: 'full token' },
  'audit.read': { roles: STAFF, needs: 'any token' },
} satisfies Record<string, Grant>;

export type PermissionName = keyof typeof GRANTS;

/** Why the actor lacks the permission, or undefined if they have it. */
export function denial(actor: Actor, permission: PermissionName): string | undefined {
  const { roles, needs }: Grant = GRANTS[permission];
  if (!roles.includes(actor.role)) {
    if (actor.token?.isLowered) return "This API token was made without an admin's rights.";
    return roles.includes('ENGINEER') ? 'Only an engineer can do this.' : 'Only an admin can do this.';
  }
  if (actor.token && needs === 'sign-in') return 'This needs a sign-in, not an API token.';
  if (actor.token?.readOnly && needs !== 'any token') return 'This API token is read-only.';
  return undefined;
}

export function signedIn({ actor }: { actor: Actor | null }): Actor {
  if (!actor) throw new AccessError('UNAUTHENTICATED', 'Sign in, or send a valid API token.');
  return actor;
}

/** The actor, if they have the permission. */
export function authorize(context: { actor: Actor | null }, permission: PermissionName): Actor {
  const actor = signedIn(context);
  const reason = denial(actor, permission);
  if (reason) throw new AccessError('FORBIDDEN', reason);
  return actor;
}
