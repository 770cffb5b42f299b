import { Args, Ctx, ID, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission, MissionState } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg, optionalQuery, query } from '../../ground/graphql/decorators.ts';
import { PageArgs, type Page } from '../../ground/graphql/pages.ts';
import { OptionOverridesScalar } from '../../ground/graphql/scalars.ts';
import { findMission, missionById, missionPage } from './loaders.ts';
import { inviteCustomer, moveMission, removeCustomer, updateMission } from './service.ts';
import { MissionPage, MissionResult, MissionStateEnum, MissionType } from './types.ts';

@Resolver()
export class MissionResolver {
  @query('mission.read', () => MissionPage, 'Newest first. A customer gets those that they are invited to.')
  missions(
    @Ctx() context: Context,
    @optionalArg('states', () => [MissionStateEnum], 'OPEN and CLOSED by default.')
    states: MissionState[] | null,
    @optionalArg('search', () => String, 'Text in the name.') search: string | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<Mission>> {
    return missionPage(context, { states, search }, page);
  }

  @optionalQuery('mission.read', () => MissionType, 'Null if the caller can see no such mission.')
  async mission(@Ctx() context: Context, @idArg('mission') id: string): Promise<Mission | null> {
    return missionById.remember(context, await findMission(context, id));
  }

  @mutation('mission.manage', () => MissionResult, 'Changes a mission. What is not given stays as it is.')
  updateMission(
    @Ctx() context: Context,
    @idArg('mission') id: string,
    @arg('baseEdit', () => Int, 'The `editNumber` that the caller read.') baseEdit: number,
    @optionalArg('name', () => String, 'Invited customers see it.') name: string | null,
    @optionalArg('description', () => String, 'Invited customers see it.') description: string | null,
    @optionalArg('settings', () => OptionOverridesScalar, 'Replaces all the settings.') settings: unknown,
    @optionalArg('profileId', () => ID, 'The link profile to pick. An explicit null drops it.')
    profileId: string | null | undefined,
  ): Promise<Mission> {
    return updateMission(context, id, baseEdit, { name, description, settings, profileId });
  }

  @mutation('mission.manage', () => MissionResult, 'Stops requests from being made or changed.')
  closeMission(@Ctx() context: Context, @idArg('mission') id: string): Promise<Mission> {
    return moveMission(context, id, 'close');
  }

  @mutation('mission.manage', () => MissionResult, 'Opens a closed mission to requests again.')
  reopenMission(@Ctx() context: Context, @idArg('mission') id: string): Promise<Mission> {
    return moveMission(context, id, 'reopen');
  }

  @mutation('mission.manage', () => MissionResult, 'Makes a mission read-only, and takes it out of inboxes.')
  archiveMission(@Ctx() context: Context, @idArg('mission') id: string): Promise<Mission> {
    return moveMission(context, id, 'archive');
  }

  @mutation('mission.manage', () => MissionResult, 'Lets a customer see the mission and make requests in it.')
  inviteCustomer(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @idArg('customer', 'customerId') customerId: string,
  ): Promise<Mission> {
    return inviteCustomer(context, missionId, customerId);
  }

  @mutation(
    'mission.manage',
    () => MissionResult,
    'Takes back the invitation of a customer with no live request.',
  )
  removeCustomer(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @idArg('customer', 'customerId') customerId: string,
  ): Promise<Mission> {
    return removeCustomer(context, missionId, customerId);
  }
}
