import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, Mission } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { MissionPlanningType } from '../missions/types.ts';
import { mapsOf } from './loaders.ts';
import { MapType } from './types.ts';

@Resolver(() => MissionPlanningType)
export class MissionMaps {
  @addedField(() => [MapType], 'One or more, oldest first.')
  maps(@Root() { id }: Mission, @Ctx() context: Context): Promise<MapRow[]> {
    return mapsOf(context, id);
  }
}
