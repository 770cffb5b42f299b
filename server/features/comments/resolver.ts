import { Ctx, ID, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Comment } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg } from '../../ground/graphql/decorators.ts';
import { resolveComment } from './resolve.ts';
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
    @arg('body', () => String, "Plain text. An @ before a reader's name or email mentions them.")
    body: string,
  ): Promise<Comment> {
    return addComment(context, { requestId, versionId, parameter, body });
  }

  @mutation('comment.write', () => CommentResult, 'Marks a comment as dealt with, or opens it again.')
  resolveComment(
    @Ctx() context: Context,
    @idArg('comment') id: string,
    @optionalArg('resolved', () => Boolean, 'True by default. False opens it again.')
    resolved: boolean | null,
  ): Promise<Comment> {
    return resolveComment(context, id, resolved ?? true);
  }
}
