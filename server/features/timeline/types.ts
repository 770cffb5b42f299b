import { ID, ObjectType } from 'type-graphql';
import { field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { CommentType } from '../comments/types.ts';

@ObjectType('TimelineEvent', { description: 'A revision, a decision, a step of a review, or a comment.' })
class TimelineEventType {
  @field(() => ID, "The comment's id, or else the first of `entryIds`.")
  id!: string;

  @field(
    () => [ID],
    'The audit entries that it stands for: several for like decisions in a row, none for a comment.',
  )
  entryIds!: string[];

  @field(() => String, 'As in the audit log, such as "request.accepted".')
  action!: string;

  @field(() => DateTime, 'When it happened.')
  at!: Date;

  @field(() => String, 'Who did it.')
  actorName!: string;

  @field(() => String, 'What they did, in a sentence.')
  message!: string;

  @field(
    () => [String],
    'The note or the reason that went with it, and the departures that an approval accepted.',
  )
  notes!: string[];

  @optionalField(() => CommentType, 'The comment, if it is one.')
  comment?: unknown;
}

export const TimelineEventPage = pageType('TimelineEvent', () => TimelineEventType);
