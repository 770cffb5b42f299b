import { ArgsType, Ctx, ID, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { Comment, MapVersion, ParameterRequest, User } from '../../ground/database/generated/client.ts';
import { field, optionalField } from '../../ground/graphql/decorators.ts';
import { PageArgs, pageType } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { PersonType } from '../accounts/types.ts';
import { userById } from '../accounts/users.ts';
import { versionById } from '../maps/loaders.ts';
import { VersionType } from '../maps/version-types.ts';
import { requestById } from '../requests/loaders.ts';
import { RequestType } from '../requests/types.ts';

@ArgsType()
export class CommentArgs extends PageArgs {
  @optionalField(() => String, 'Only those on the parameter of this name.')
  parameter?: string | null;

  @optionalField(() => Boolean, 'Only those that are resolved, or only those that are not.')
  resolved?: boolean | null;
}

@ObjectType('Comment', { description: 'A remark on a request or a version, or on one parameter of either.' })
export class CommentType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => String, 'Plain text.')
  body!: string;

  @optionalField(() => String, 'The name of the parameter that it is about.')
  parameter?: string;

  @optionalField(() => RequestType, 'The request that it is on. Its customer sees the comment.')
  request(@Root() { requestId }: Comment, @Ctx() context: Context): Promise<ParameterRequest | null> {
    return loadIfSet(requestById, context, requestId);
  }

  @optionalField(() => VersionType, 'The version that it is on. Only staff see such a comment.')
  version(@Root() { versionId }: Comment, @Ctx() context: Context): Promise<MapVersion | null> {
    return loadIfSet(versionById, context, versionId);
  }

  @field(() => PersonType, 'Who wrote it.')
  author(@Root() { authorId }: Comment, @Ctx() context: Context): Promise<User> {
    return userById(context, authorId);
  }

  @field(() => DateTime, 'When it was written.')
  createdAt!: Date;

  @field(() => [PersonType], 'The readers that it names after an @.')
  mentions(@Root() { mentionIds }: Comment, @Ctx() context: Context): Promise<User[]> {
    return Promise.all(mentionIds.map((id) => userById(context, id)));
  }

  @optionalField(() => DateTime, 'When it was resolved. Null while it is open.')
  resolvedAt?: Date;

  @optionalField(() => PersonType, 'Who resolved it.')
  resolvedBy(@Root() { resolvedById }: Comment, @Ctx() context: Context): Promise<User | null> {
    return loadIfSet(userById, context, resolvedById);
  }
}

export const CommentPage = pageType('Comment', () => CommentType);
export const CommentResult = resultType('Comment', () => CommentType);
