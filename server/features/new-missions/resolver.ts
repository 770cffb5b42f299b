import { Ctx, ID, InputType, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, Mission } from '../../ground/database/generated/client.ts';
import { arg, field, idArg, mutation, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { DraftLinesScalar, OptionOverridesScalar } from '../../ground/graphql/scalars.ts';
import { MapResult } from '../maps/types.ts';
import { MissionResult } from '../missions/types.ts';
import { copyMission } from './copy.ts';
import { createMission } from './create.ts';
import { createMissionFromLists } from './from-lists.ts';

@InputType('GivenList', { description: 'A list that is to be an accepted request.' })
class GivenListInput {
  @field(() => String, "The request's title.")
  title!: string;

  @field(() => DraftLinesScalar, 'Its lines, such as the `parameters` that `/files/list/read` gives.')
  lines!: unknown;

  @optionalField(
    () => String,
    'The name of its customer: "In-house" by default. Only an admin may name a new one.',
  )
  customer?: string | null;
}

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
    @optionalArg('profileId', () => ID, 'The link profile to pick.') profileId: string | null,
    @optionalArg('customerIds', () => [ID], 'Customers to invite.') customerIds: string[] | null,
    @optionalArg('vehicleId', () => ID, 'The vehicle whose catalogue it draws on.') vehicleId: string | null,
  ): Promise<Mission> {
    return createMission(context, { name, description, settings, profileId, customerIds, vehicleId });
  }

  @mutation(
    'mission.manage',
    () => MapResult,
    'Creates a mission with an accepted request for each list, and starts to solve its map unless the lists ' +
      'conflict. If any list is refused, nothing is made.',
  )
  createMissionFromLists(
    @Ctx() context: Context,
    @arg('name', () => String, "The mission's. Invited customers see it.") name: string,
    @arg('lists', () => [GivenListInput], '1 to 50.') lists: GivenListInput[],
    @optionalArg('settings', () => OptionOverridesScalar, 'Options for all its maps.') settings: unknown,
  ): Promise<MapRow> {
    return createMissionFromLists(context, { name, settings }, lists);
  }

  @mutation(
    'mission.manage',
    () => MissionResult,
    'Starts the next flight from this one: its settings, link profiles, customers, decisions and maps. Accepted revisions ' +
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
