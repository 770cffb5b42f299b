import { Ctx, ID, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { ApiToken, Customer, Role, User } from '../../ground/database/generated/client.ts';
import { actionsType, permissionTo, type Actions, type Permission } from '../../ground/graphql/actions.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { customerById } from '../customers/service.ts';
import { CustomerType } from '../customers/types.ts';
import { PASSWORD_PROVIDER } from './credentials.ts';
import { turnOffRefusal } from './password-switch.ts';
import { loadSite, passwordRefusal, type Site, type Waiver } from './site.ts';
import { hasOtherAdmin, providersOf, userRefusal, type UserAction, type UserLink } from './users.ts';

export const RoleEnum = enumType<Role>('Role', 'What an account may do.', {
  ADMIN: 'Manages accounts and customers, and may do all that an engineer may.',
  ENGINEER: 'Plans missions.',
  CUSTOMER: "Sees and writes their own organisation's requests.",
});

const UserStatusEnum = enumType('UserStatus', 'Whether an account can be used.', {
  INVITED: 'Its owner has neither set a password nor come by single sign-on.',
  ACTIVE: 'It can sign in.',
  DEACTIVATED: 'An admin has shut it out.',
});

@ObjectType('Person', { description: 'The user who did something.' })
export class PersonType {
  @field(() => ID, "The user's id.")
  id!: string;

  @field(() => String, 'As others see it.')
  name!: string;

  @field(() => RoleEnum, 'Their role now.')
  role!: Role;
}

@ObjectType()
abstract class AccountFields extends PersonType {
  @field(() => String, 'The name to sign in with.')
  email!: string;

  @field(() => Boolean, 'Whether it has a password, and passwords are on.')
  async hasPassword(@Root() { id }: User, @Ctx() context: Context): Promise<boolean> {
    if ((await loadSite(context)).passwordsOff) return false;
    return (await providersOf(context, id)).some(({ providerId }) => providerId === PASSWORD_PROVIDER);
  }

  @field(() => Boolean, 'Whether it has been matched to an identity at a single sign-on provider.')
  async hasIdentity(@Root() { id }: User, @Ctx() context: Context): Promise<boolean> {
    return (await providersOf(context, id)).some(({ providerId }) => providerId !== PASSWORD_PROVIDER);
  }

  @optionalField(() => CustomerType, 'The organisation of a customer account.')
  customer(@Root() { customerId }: User, @Ctx() context: Context): Promise<Customer | null> {
    return loadIfSet(customerById, context, customerId);
  }
}

const VIEWER_ACTIONS = {
  createMission: 'Create missions. Whoever may do so is staff.',
  manageLinkProfiles: 'Add, change and delete link profiles.',
  manageUsers: 'Invite, change and deactivate users.',
  manageCustomers: 'Add and rename customers.',
  manageSite: 'Grant or end the self-approval waiver.',
  readAuditLog: 'Read the audit log.',
  createApiToken: 'Make an API token.',
};
const ViewerActions = actionsType('Viewer', VIEWER_ACTIONS);

@ObjectType('Viewer', { description: 'The account that is asking.' })
export class ViewerType extends AccountFields {
  @field(() => ViewerActions, 'What it may do across the site.')
  can(@Ctx() context: Context): Actions<typeof VIEWER_ACTIONS> {
    return {
      createMission: permissionTo(context, 'mission.manage'),
      manageLinkProfiles: permissionTo(context, 'profile.manage'),
      manageUsers: permissionTo(context, 'user.manage'),
      manageCustomers: permissionTo(context, 'customer.manage'),
      manageSite: permissionTo(context, 'site.manage'),
      readAuditLog: permissionTo(context, 'audit.read'),
      createApiToken: permissionTo(context, 'token.create'),
    };
  }
}

const USER_ACTIONS = {
  changeRole: '`updateUser` with another role.',
  deactivate: '`deactivateUser`.',
  reactivate: '`reactivateUser`.',
  createPasswordLink: '`createPasswordLink`.',
  forgetIdentity: '`forgetIdentity`.',
};
const UserActions = actionsType('User', USER_ACTIONS);

@ObjectType('User', { description: 'An account, as an admin sees it.' })
class UserType extends AccountFields {
  @field(() => UserStatusEnum, 'Whether it can be used.')
  async status(@Root() user: User, @Ctx() context: Context): Promise<string> {
    if (user.deactivatedAt) return 'DEACTIVATED';
    return (await providersOf(context, user.id)).length > 0 ? 'ACTIVE' : 'INVITED';
  }

  @field(() => DateTime, 'When it was invited.')
  createdAt!: Date;

  @field(() => UserActions, 'What the caller may do with it.')
  async can(@Root() user: User, @Ctx() context: Context): Promise<Actions<typeof USER_ACTIONS>> {
    const otherAdmin = await hasOtherAdmin(context, user.id);
    const noPasswords = passwordRefusal(await loadSite(context));
    const to = (action: UserAction): Permission =>
      permissionTo(
        context,
        action === 'makeLink' ? 'user.link' : 'user.manage',
        userRefusal(action, user, otherAdmin) ?? (action === 'makeLink' ? noPasswords : undefined),
      );
    return {
      changeRole: to('changeRole'),
      deactivate: to('deactivate'),
      reactivate: to('reactivate'),
      createPasswordLink: to('makeLink'),
      forgetIdentity: permissionTo(context, 'user.link'),
    };
  }
}

@ObjectType('PasswordLink', { description: 'A one-time link that sets a password. It is shown only now.' })
class PasswordLinkType {
  @field(() => UserType, 'Whose password it sets.')
  user!: User;

  @field(() => String, "The link at the server's public address.")
  url(@Root() { path }: UserLink, @Ctx() { settings }: Context): string {
    return settings.publicUrl + path;
  }

  @field(() => String, 'The link without an origin.')
  path!: string;

  @field(() => Boolean, 'Whether a mail with a link of the same effect is on its way to the user.')
  mailed(@Ctx() { settings }: Context): boolean {
    return settings.mail !== undefined;
  }

  @field(() => DateTime, 'When it stops working.')
  expiresAt!: Date;
}

@ObjectType('ApiToken', { description: 'Lets a script act as the user who made it.' })
class ApiTokenType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => String, 'What it is for. The audit log shows it.')
  name!: string;

  @field(() => Boolean, 'Whether it is refused every mutation.')
  readOnly!: boolean;

  @field(() => Boolean, "Whether it has an admin's rights whenever its owner does.")
  adminRights!: boolean;

  @field(() => Boolean, 'False once it has expired or been revoked.')
  active(@Root() { revokedAt, expiresAt }: ApiToken): boolean {
    return !revokedAt && expiresAt > new Date();
  }

  @field(() => DateTime, 'When it was made.')
  createdAt!: Date;

  @field(() => DateTime, 'When it stops working.')
  expiresAt!: Date;

  @optionalField(() => DateTime, 'To within a minute.')
  lastUsedAt?: Date;

  @optionalField(() => DateTime, 'When it was revoked.')
  revokedAt?: Date;
}

@ObjectType('NewApiToken', { description: 'A token with its secret, which is shown only now.' })
class NewApiTokenType {
  @field(() => ApiTokenType, 'The token.')
  token!: ApiToken;

  @field(() => String, 'Send it as `Authorization: Bearer SECRET`.')
  secret!: string;
}

@ObjectType('Waiver', { description: "An admin's leave for authors to approve their own versions." })
class WaiverType {
  @field(() => String, 'Why. Each approval under the waiver records it.')
  reason!: string;

  @field(() => String, "The admin's name.")
  grantedBy!: string;

  @field(() => DateTime, 'When it was granted.')
  grantedAt!: Date;
}

const SITE_ACTIONS = { switchPasswords: '`setPasswordsOff`, to the opposite of what holds.' };
const SiteActions = actionsType('Site', SITE_ACTIONS);

@ObjectType('Site', { description: 'Settings of the whole installation.' })
export class SiteType {
  @optionalField(() => WaiverType, 'Null while approval needs a second engineer.')
  selfApprovalWaiver?: Waiver;

  @field(() => Boolean, 'Whether single sign-on is the only way to sign in.')
  passwordsOff!: boolean;

  @optionalField(() => String, 'The issuer of the single sign-on provider, if the server has one.')
  singleSignOnIssuer(@Ctx() { settings }: Context): string | undefined {
    return settings.singleSignOn?.issuer;
  }

  @field(() => SiteActions, 'What the caller may do with it.')
  async can(@Root() site: Site, @Ctx() context: Context): Promise<Actions<typeof SITE_ACTIONS>> {
    const refusal = site.passwordsOff ? undefined : await turnOffRefusal(context, context.database);
    return { switchPasswords: permissionTo(context, 'site.passwords', refusal) };
  }
}

export const UserPage = pageType('User', () => UserType);
export const ApiTokenPage = pageType('ApiToken', () => ApiTokenType);
export const UserResult = resultType('User', () => UserType);
export const PasswordLinkResult = resultType('PasswordLink', () => PasswordLinkType);
export const ApiTokenResult = resultType('ApiToken', () => ApiTokenType);
export const NewApiTokenResult = resultType('NewApiToken', () => NewApiTokenType);
export const SiteResult = resultType('Site', () => SiteType);
