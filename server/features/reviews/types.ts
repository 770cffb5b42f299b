import { Ctx, ID, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { Review, ReviewAction, User } from '../../ground/database/generated/client.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { PersonType } from '../accounts/types.ts';
import { userById } from '../accounts/users.ts';

const ReviewActionEnum = enumType<ReviewAction>('ReviewAction', 'A step in the review of a version.', {
  SUBMITTED: 'Put forward for review.',
  WITHDRAWN: 'Taken back to draft.',
  APPROVED: 'Approved.',
  REJECTED: 'Rejected.',
});

@ObjectType('AcceptedDeparture', { description: 'A setting that a reviewer let a version go past.' })
class AcceptedDepartureType {
  @field(() => String, 'As in SolveOptions.')
  setting!: string;

  @field(() => String, 'How the version goes past it, as the reviewer was told.')
  message!: string;
}

@ObjectType('Review', { description: "One step of a version's approval record. It never changes." })
export class ReviewType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => ReviewActionEnum, 'What was done.')
  action!: ReviewAction;

  @field(() => PersonType, 'Who did it.')
  author(@Root() { authorId }: Review, @Ctx() context: Context): Promise<User> {
    return userById(context, authorId);
  }

  @optionalField(() => PersonType, 'For a submission: the engineer who was asked for the review.')
  reviewer(@Root() { reviewerId }: Review, @Ctx() context: Context): Promise<User | null> {
    return loadIfSet(userById, context, reviewerId);
  }

  @field(() => String, "Their note, or a rejection's reason. It may be empty.")
  note!: string;

  @field(() => String, 'The hash of the content that it was done to.')
  contentHash!: string;

  @optionalField(
    () => String,
    "The admin's reason for the waiver, when an author approved their own version.",
  )
  waiverReason?: string;

  @field(() => [AcceptedDepartureType], 'For an approval: the departures that it accepted.')
  departures!: unknown[];

  @field(() => DateTime, 'When it was done.')
  createdAt!: Date;
}
