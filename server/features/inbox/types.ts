import { Ctx, ID, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { DateScalar, DateTime } from '../../ground/graphql/scalars.ts';
import { daysOf, type Day } from '../dates/service.ts';
import { missionById } from '../missions/loaders.ts';
import { MissionType } from '../missions/types.ts';
import { NewsType } from '../news/types.ts';
import { NEWS_KINDS } from '../news/wording.ts';
import { INBOX_PARTS } from './inbox-page.ts';
import { dueDayOf, TASK_KINDS, type Task } from './task.ts';

const TaskKindEnum = enumType('TaskKind', 'What is to be done, what is awaited, or what has happened.', {
  ...TASK_KINDS,
  ...NEWS_KINDS,
});

export const InboxPartEnum = enumType('InboxPart', 'One part of the inbox.', INBOX_PARTS);

@ObjectType('Task', {
  description:
    "A step in a mission, worked out from the mission's state. In the inbox it may be news instead.",
})
export class TaskType {
  @field(() => ID, 'The same for as long as the same thing waits.')
  id!: string;

  @field(() => TaskKindEnum, 'What is to be done.')
  kind!: string;

  @field(() => String, 'The same in a sentence.')
  message!: string;

  @field(() => Boolean, "Whether it is the caller's move, or unread news. Only such are in the inbox.")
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

  @optionalField(
    () => DateTime,
    'Since when a request or a review has waited. For news, when the latest of it happened.',
  )
  since?: Date;

  @optionalField(
    () => DateScalar,
    "The date that the inbox sorts it by: the mission's `requestsDue` for a customer, and its `flightDate` for staff.",
  )
  async due(@Root() each: Task, @Ctx() context: Context): Promise<Day | null> {
    return dueDayOf(each, daysOf(await missionById(context, each.missionId)));
  }

  @optionalField(() => NewsType, 'Null unless it is news.')
  news?: unknown;
}

@ObjectType('Change', { description: 'A sign that something which the caller can see has changed.' })
export class ChangeType {
  @optionalField(() => ID, 'The mission that it was in. Null means that anything may have changed.')
  missionId!: string | null;
}

export const TaskPage = pageType('Task', () => TaskType);
