import { Ctx, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { LinkProfile } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg, query } from '../../ground/graphql/decorators.ts';
import { OptionOverridesScalar } from '../../ground/graphql/scalars.ts';
import { listProfiles } from './loaders.ts';
import { createProfile, deleteProfile, updateProfile } from './service.ts';
import { ProfileResult, ProfileType } from './types.ts';

@Resolver()
export class ProfileResolver {
  @query('profile.read', () => [ProfileType], "The site's link profiles, by name.")
  linkProfiles(@Ctx() context: Context): Promise<LinkProfile[]> {
    return listProfiles(context);
  }

  @mutation('profile.manage', () => ProfileResult, 'Adds a link profile.')
  createLinkProfile(
    @Ctx() context: Context,
    @arg('name', () => String, 'Unique on the site.') name: string,
    @optionalArg('description', () => String, 'Only staff see it.') description: string | null,
    @arg('settings', () => OptionOverridesScalar, 'Its rules.') settings: unknown,
  ): Promise<LinkProfile> {
    return createProfile(context, { name, description, settings });
  }

  @mutation(
    'profile.manage',
    () => ProfileResult,
    'Changes a link profile, and so the settings of every mission that uses it and is not archived. That can ' +
      'leave approved versions unfit to fly. What is not given stays as it is.',
  )
  updateLinkProfile(
    @Ctx() context: Context,
    @idArg('link profile') id: string,
    @arg('baseEdit', () => Int, 'The `editNumber` that the caller read.') baseEdit: number,
    @optionalArg('name', () => String, 'Unique on the site.') name: string | null,
    @optionalArg('description', () => String, 'Only staff see it.') description: string | null,
    @optionalArg('settings', () => OptionOverridesScalar, 'Replaces all its rules.') settings: unknown,
  ): Promise<LinkProfile> {
    return updateProfile(context, id, baseEdit, { name, description, settings });
  }

  @mutation(
    'profile.manage',
    () => ProfileResult,
    'Deletes a link profile that only archived missions use, if any. Those keep its rules.',
  )
  deleteLinkProfile(@Ctx() context: Context, @idArg('link profile') id: string): Promise<LinkProfile> {
    return deleteProfile(context, id);
  }
}
