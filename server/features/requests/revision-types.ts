import { Ctx, Float, ID, Int, ObjectType, Root } from 'type-graphql';
import type { Parameter } from '../../../shared/model/parameter.ts';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { RequestRevision, RevisionAnswer, User } from '../../ground/database/generated/client.ts';
import { listTextByHash } from '../../ground/documents/documents.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { costlyField, enumType, field, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { ChangedLinesScalar, DateTime, ParametersScalar } from '../../ground/graphql/scalars.ts';
import { PersonType } from '../accounts/types.ts';
import { userById } from '../accounts/users.ts';
import { revisionDifference, type RevisionDifference } from './revisions.ts';

const RevisionAnswerEnum = enumType<RevisionAnswer>('RevisionAnswer', "An engineer's answer to a revision.", {
  ACCEPTED: 'It went into the merge.',
  RETURNED: 'It went back to the customer, with a reason.',
});

@ObjectType('RevisionDifference', {
  description: 'How a revision differs from another. Lines match by name.',
})
class RevisionDifferenceType {
  @optionalField(
    () => Int,
    'The number of the other revision. Null if there is none, when every line is added.',
  )
  since?: number;

  @field(() => ParametersScalar, 'Lines that only this revision has.')
  added!: unknown;

  @field(() => ParametersScalar, 'Lines that only the other has.')
  removed!: unknown;

  @field(() => ChangedLinesScalar, 'Lines of both that differ.')
  changed!: unknown;

  @field(() => Boolean, 'Whether the lines of both stand in another order.')
  reordered!: boolean;
}

@ObjectType('RequestRevision', { description: 'A request as it was submitted. Its lines never change.' })
export class RevisionType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => Int, 'Counts from 1 within the request.')
  number!: number;

  @field(() => String, "The submitter's note. It may be empty.")
  note!: string;

  @costlyField(() => ParametersScalar, 'What was asked for.')
  lines(@Root() { listHash }: RequestRevision, @Ctx() context: Context): Promise<JsonText<Parameter[]>> {
    return listTextByHash(context, listHash);
  }

  @field(() => Int, 'How many lines it has.')
  lineCount!: number;

  @field(() => Float, 'The sum of rate × bits over its lines.')
  bitsPerSecond!: number;

  @costlyField(() => RevisionDifferenceType, 'What it changes.')
  difference(
    @Root() revision: RequestRevision,
    @Ctx() context: Context,
    @optionalArg(
      'since',
      () => Int,
      'By default the revision that was in force, or else the one before it. After a withdrawal, none.',
    )
    since: number | null,
  ): Promise<RevisionDifference> {
    return revisionDifference(context, revision, since);
  }

  @field(() => PersonType, 'Who submitted it.')
  submittedBy(@Root() { submittedById }: RequestRevision, @Ctx() context: Context): Promise<User> {
    return userById(context, submittedById);
  }

  @field(() => DateTime, 'When it was submitted.')
  submittedAt!: Date;

  @optionalField(() => RevisionAnswerEnum, 'Null while it waits, or if a later one replaced it first.')
  answer?: RevisionAnswer;

  @optionalField(() => String, 'The reason for a return, or a note on an acceptance.')
  answerNote?: string;

  @optionalField(() => PersonType, 'Who answered it.')
  answeredBy(@Root() { answeredById }: RequestRevision, @Ctx() context: Context): Promise<User | null> {
    return loadIfSet(userById, context, answeredById);
  }

  @optionalField(() => DateTime, 'When it was answered.')
  answeredAt?: Date;
}

export const RevisionPage = pageType('RequestRevision', () => RevisionType);
