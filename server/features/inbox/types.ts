import { Ctx, ID, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { missionById } from '../missions/loaders.ts';
import { MissionType } from '../missions/types.ts';
import { TASK_KINDS, type Task, type TaskKind } from './task.ts';

const TaskKindEnum = enumType('TaskKind', 'What is to be done, or what is awaited.', TASK_KINDS);

@ObjectType('Task', {
  description: "A step in a mission. It is worked out from the mission's state, never stored.",
})
export class TaskType {
  @field(() => ID, 'The same for as long as the same thing waits.')
  id!: string;

  @field(() => TaskKindEnum, 'What is to be done.')
  kind!: TaskKind;

  @field(() => String, 'The same in a sentence.')
  message!: string;

  @field(() => Boolean, "Whether it is the caller's move. Only such tasks are in the inbox.")
  waitsForMe!: boolean;

  @field(() => MissionType, 'The mission that it is in.')
  mission(@Root() { missionId }: Task, @Ctx() context: Context): Promise<Mission> {
    return missionById(context, missionId);
  }

  @optionalField(() => ID, 'The request that it is about.')
  requestId?: string;

  @optionalField(() => ID, 'The map that it is about.')
  mapId?: string;

  @optionalField(() => ID, 'The version that it is about.')
  versionId?: string;

  @optionalField(() => DateTime, 'Since when a request or a review has waited.')
  since?: Date;
}

@ObjectType('Change', { description: 'A sign that something which the caller can see has changed.' })
export class ChangeType {
  @optionalField(() => ID, 'The mission that it was in. Null means that anything may have changed.')
  missionId!: string | null;
}

export const TaskPage = pageType('Task', () => TaskType);
