import { Resolver, Root } from 'type-graphql';
import type { Mission } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { MissionPlanningType } from '../missions/types.ts';
import type { MergeScope } from './loaders.ts';
import { MergeType } from './types.ts';

@Resolver(() => MissionPlanningType)
export class MissionMerge {
  @addedField(() => MergeType, 'All the accepted requests, merged.')
  merge(@Root() mission: Mission): MergeScope {
    return { mission };
  }
}
