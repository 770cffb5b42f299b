import { Args, Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { LinkProfile, Mission } from '../../ground/database/generated/client.ts';
import { actionsType, permissionTo, type Actions } from '../../ground/graphql/actions.ts';
import { field, optionalField } from '../../ground/graphql/decorators.ts';
import { byNameThenAge } from '../../ground/graphql/page-slice.ts';
import { PageArgs, pageOf, type Page } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { OptionOverridesScalar } from '../../ground/graphql/scalars.ts';
import { MissionPage } from '../missions/types.ts';
import { liveMissionsUsing } from './loaders.ts';
import { deleteRefusal } from './service.ts';

const PROFILE_ACTIONS = { edit: '`updateLinkProfile`.', delete: '`deleteLinkProfile`.' };
const ProfileActions = actionsType('LinkProfile', PROFILE_ACTIONS);

@ObjectType('LinkProfile', {
  description: "An encoder's and a radio's rules, for missions and maps to pick.",
})
export class ProfileType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => String, 'Unique on the site.')
  name!: string;

  @field(() => String, 'It may be empty.')
  description!: string;

  @field(
    () => OptionOverridesScalar,
    'Any options but the method, the time limit, the pins and the spare share.',
  )
  settings!: unknown;

  @field(() => Int, 'Pass it to `updateLinkProfile` as `baseEdit`.')
  editNumber!: number;

  @field(
    () => MissionPage,
    'Those that a change to it would reach, by name. Archived ones are not among them.',
  )
  async missions(
    @Root() { id }: LinkProfile,
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<Mission>> {
    return pageOf(await liveMissionsUsing(context, id), page, byNameThenAge);
  }

  @field(() => ProfileActions, 'What the caller may do with it.')
  async can(@Root() { id }: LinkProfile, @Ctx() context: Context): Promise<Actions<typeof PROFILE_ACTIONS>> {
    return {
      edit: permissionTo(context, 'profile.manage'),
      delete: permissionTo(context, 'profile.manage', deleteRefusal(await liveMissionsUsing(context, id))),
    };
  }
}

export const ProfileResult = resultType('LinkProfile', () => ProfileType);

@ObjectType('PickedProfile', {
  description: 'A link profile as a mission or map has it. An archived mission has it as it was then.',
})
export class PickedProfileType {
  @optionalField(
    () => ID,
    'Null once it follows no profile: that was deleted, or changed past what it could take.',
  )
  profileId?: string;

  @field(() => String, "The profile's name.")
  name!: string;

  @field(() => OptionOverridesScalar, "Its rules, which lie beneath the mission's or the map's own settings.")
  settings!: unknown;
}
