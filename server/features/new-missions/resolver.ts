import { Ctx, ID, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg } from '../../ground/graphql/decorators.ts';
import { OptionOverridesScalar } from '../../ground/graphql/scalars.ts';
import { MissionResult } from '../missions/types.ts';
import { copyMission } from './copy.ts';
import { createMission } from './create.ts';

@Resolver()
export class NewMissionResolver {
  @mutation(
    'mission.manage',
    () => MissionResult,
    'Creates a mission with one map, which carries every request.',
  )
  createMission(
    @Ctx() context: Context,
    @arg('name', () => String, 'Invited customers see it.') name: string,
    @optionalArg('description', () => String, 'Invited customers see it.') description: string | null,
    @optionalArg('settings', () => OptionOverridesScalar, 'Options for all its maps.') settings: unknown,
    @optionalArg('customerIds', () => [ID], 'Customers to invite.') customerIds: string[] | null,
  ): Promise<Mission> {
    return createMission(context, { name, description, settings, customerIds });
  }

  @mutation(
    'mission.manage',
    () => MissionResult,
    'Starts the next flight from this one: its settings, customers, decisions and maps. Accepted revisions ' +
      'stay accepted, other requests become drafts, and each approved version becomes a draft version 1.',
  )
  copyMission(
    @Ctx() context: Context,
    @idArg('mission to copy') id: string,
    @arg('name', () => String, "The new mission's name.") name: string,
  ): Promise<Mission> {
    return copyMission(context, id, name);
  }
}
