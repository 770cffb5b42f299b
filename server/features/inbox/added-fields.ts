import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { MissionType } from '../missions/types.ts';
import { nextStepOf } from './service.ts';
import type { Task } from './task.ts';
import { TaskType } from './types.ts';

@Resolver(() => MissionType)
export class MissionNextStep {
  @addedField(() => TaskType, 'What the caller should do next, or is waiting for.')
  nextStep(@Root() { id }: Mission, @Ctx() context: Context): Promise<Task> {
    return nextStepOf(context, id);
  }
}
