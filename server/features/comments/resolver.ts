import { Ctx, ID, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Comment } from '../../ground/database/generated/client.ts';
import { arg, mutation, optionalArg } from '../../ground/graphql/decorators.ts';
import { addComment } from './service.ts';
import { CommentResult } from './types.ts';

@Resolver()
export class CommentResolver {
  @mutation('comment.write', () => CommentResult, 'Comments on a request or, for staff, on a version.')
  addComment(
    @Ctx() context: Context,
    @optionalArg('requestId', () => ID, 'The request. Its customer will see the comment.')
    requestId: string | null,
    @optionalArg('versionId', () => ID, 'The version.') versionId: string | null,
    @optionalArg('parameter', () => String, 'The name of the parameter that it is about.')
    parameter: string | null,
    @arg('body', () => String, 'Plain text.') body: string,
  ): Promise<Comment> {
    return addComment(context, { requestId, versionId, parameter, body });
  }
}
