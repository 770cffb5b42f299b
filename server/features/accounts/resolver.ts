import { Args, Ctx, ID, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { ApiToken, Role, User } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg, optionalQuery, query } from '../../ground/graphql/decorators.ts';
import { byNameThenAge, newestFirst } from '../../ground/graphql/page-slice.ts';
import { PageArgs, pageOf, type Page } from '../../ground/graphql/pages.ts';
import { setPasswordsOff } from './password-switch.ts';
import { loadSite, setSelfApprovalWaiver, type Site } from './site.ts';
import { createApiToken, listApiTokens, MAX_TOKEN_DAYS, revokeApiToken, type NewApiToken } from './tokens.ts';
import {
  ApiTokenPage,
  ApiTokenResult,
  NewApiTokenResult,
  PasswordLinkResult,
  RoleEnum,
  SiteResult,
  SiteType,
  UserPage,
  UserResult,
  ViewerType,
} from './types.ts';
import {
  createPasswordLink,
  forgetIdentity,
  inviteUser,
  listUsers,
  setUserActive,
  updateUser,
  userById,
  type UserLink,
} from './users.ts';

@Resolver()
export class AccountResolver {
  @optionalQuery('anyone', () => ViewerType, 'The account that is asking, or null for a stranger.')
  viewer(@Ctx() context: Context): Promise<User | null> {
    return loadIfSet(userById, context, context.actor?.id);
  }

  @query('user.read', () => UserPage, 'The accounts, by name.')
  async users(
    @Ctx() context: Context,
    @optionalArg('search', () => String, 'Text in the name or the email.') search: string | null,
    @optionalArg('customerId', () => ID, "Only this customer's.") customerId: string | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<User>> {
    return pageOf(await listUsers(context, search, customerId), page, byNameThenAge);
  }

  @query('account.read', () => ApiTokenPage, "The caller's own API tokens, newest first.")
  async apiTokens(@Ctx() context: Context, @Args(() => PageArgs) page: PageArgs): Promise<Page<ApiToken>> {
    return pageOf(await listApiTokens(context), page, newestFirst);
  }

  @query('site.read', () => SiteType, 'Settings of the whole installation.')
  site(@Ctx() context: Context): Promise<Site> {
    return loadSite(context);
  }

  @mutation(
    'user.manage',
    () => PasswordLinkResult,
    'Adds an account, and gives the link to pass to its owner.',
  )
  inviteUser(
    @Ctx() context: Context,
    @arg('name', () => String, 'As others will see it.') name: string,
    @arg('email', () => String, 'The name to sign in with. Where mail is set up, the invitation goes there.')
    email: string,
    @arg('role', () => RoleEnum, 'What the account may do.') role: Role,
    @optionalArg('customerId', () => ID, 'The organisation of a customer account.') customerId: string | null,
  ): Promise<UserLink> {
    return inviteUser(context, { name, email, role, customerId });
  }

  @mutation('user.manage', () => UserResult, 'Changes an account. What is not given stays as it is.')
  updateUser(
    @Ctx() context: Context,
    @idArg('user') id: string,
    @optionalArg('name', () => String, 'As others see it.') name: string | null,
    @optionalArg('email', () => String, 'The name to sign in with.') email: string | null,
    @optionalArg('role', () => RoleEnum, 'What the account may do.') role: Role | null,
    @optionalArg('customerId', () => ID, 'The organisation of a customer account.') customerId: string | null,
  ): Promise<User> {
    return updateUser(context, id, { name, email, role, customerId });
  }

  @mutation(
    'user.manage',
    () => UserResult,
    'Shuts an account out, and ends its sign-ins, tokens and subscriptions.',
  )
  deactivateUser(@Ctx() context: Context, @idArg('user') id: string): Promise<User> {
    return setUserActive(context, id, false);
  }

  @mutation('user.manage', () => UserResult, 'Lets an account sign in again. Its old tokens stay revoked.')
  reactivateUser(@Ctx() context: Context, @idArg('user') id: string): Promise<User> {
    return setUserActive(context, id, true);
  }

  @mutation(
    'user.link',
    () => PasswordLinkResult,
    'Makes a reset link, or a new invitation. Older links end. A token cannot do this.',
  )
  createPasswordLink(@Ctx() context: Context, @idArg('user', 'userId') userId: string): Promise<UserLink> {
    return createPasswordLink(context, userId);
  }

  @mutation(
    'user.link',
    () => UserResult,
    'Lets single sign-on match an account by email again, and ends its sign-ins and tokens. A token cannot do this.',
  )
  forgetIdentity(@Ctx() context: Context, @idArg('user', 'userId') userId: string): Promise<User> {
    return forgetIdentity(context, userId);
  }

  @mutation(
    'site.passwords',
    () => SiteResult,
    'Leaves single sign-on as the only way to sign in, or ends that. API tokens work either way, but cannot do this.',
  )
  setPasswordsOff(
    @Ctx() context: Context,
    @arg('off', () => Boolean, 'True also ends every sign-in that began with a password.') off: boolean,
  ): Promise<Site> {
    return setPasswordsOff(context, off);
  }

  @mutation('token.create', () => NewApiTokenResult, 'Makes an API token. A token cannot do this.')
  createApiToken(
    @Ctx() context: Context,
    @arg('name', () => String, 'What it is for.') name: string,
    @arg('readOnly', () => Boolean, 'Whether to refuse it every mutation.') readOnly: boolean,
    @arg('expiresInDays', () => Int, `1 to ${MAX_TOKEN_DAYS}.`) expiresInDays: number,
    @optionalArg(
      'adminRights',
      () => Boolean,
      "True by default. False gives it no more than an engineer's rights, so that it cannot add or change an account.",
    )
    adminRights: boolean | null,
  ): Promise<NewApiToken> {
    return createApiToken(context, { name, readOnly, expiresInDays, adminRights });
  }

  @mutation('token.revoke', () => ApiTokenResult, "Ends one of the caller's tokens, and its subscriptions.")
  revokeApiToken(@Ctx() context: Context, @idArg('token') id: string): Promise<ApiToken> {
    return revokeApiToken(context, id);
  }

  @mutation('site.manage', () => SiteResult, 'Lets authors approve their own versions, or ends that.')
  setSelfApprovalWaiver(
    @Ctx() context: Context,
    @arg('waived', () => Boolean, 'False requires a second engineer again.') waived: boolean,
    @optionalArg('reason', () => String, 'Needed to grant the waiver.') reason: string | null,
  ): Promise<Site> {
    return setSelfApprovalWaiver(context, waived, reason);
  }
}
