import { Ctx, ID, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { ParameterRequest } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg, optionalQuery } from '../../ground/graphql/decorators.ts';
import { DraftLinesScalar } from '../../ground/graphql/scalars.ts';
import { findRequest } from './loaders.ts';
import { copyRequest, createRequest, saveRequest, submitRequest } from './service.ts';
import { RequestResult, RequestType } from './types.ts';

const BASE_EDIT = 'The `editNumber` that the caller read.';

@Resolver()
export class RequestResolver {
  @optionalQuery('request.read', () => RequestType, 'Null if the caller can see no such request.')
  request(@Ctx() context: Context, @idArg('request') id: string): Promise<ParameterRequest | null> {
    return findRequest(context, id);
  }

  @mutation('request.write', () => RequestResult, 'Starts a draft.')
  createRequest(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @optionalArg('customerId', () => ID, 'Staff must say whose it is, which also invites that customer.')
    customerId: string | null,
    @arg('title', () => String, 'Tells the requests of a mission apart.') title: string,
    @optionalArg('lines', () => DraftLinesScalar, 'The first working copy.') lines: unknown,
  ): Promise<ParameterRequest> {
    return createRequest(context, { missionId, customerId, title, lines });
  }

  @mutation('request.write', () => RequestResult, "Starts a draft from another request's working copy.")
  copyRequest(
    @Ctx() context: Context,
    @idArg('request to copy') id: string,
    @idArg('mission to copy it into', 'missionId') missionId: string,
    @optionalArg('title', () => String, "The original's by default.") title: string | null,
  ): Promise<ParameterRequest> {
    return copyRequest(context, id, missionId, title);
  }

  @mutation(
    'request.write',
    () => RequestResult,
    'Saves the working copy, valid or not. No revision changes. Sending the same save twice is safe.',
  )
  saveRequest(
    @Ctx() context: Context,
    @idArg('request') id: string,
    @arg('baseEdit', () => Int, BASE_EDIT) baseEdit: number,
    @optionalArg('title', () => String, 'A new title.') title: string | null,
    @optionalArg('lines', () => DraftLinesScalar, 'Replaces all the lines.') lines: unknown,
  ): Promise<ParameterRequest> {
    return saveRequest(context, id, baseEdit, { title, lines });
  }

  @mutation('request.write', () => RequestResult, 'Checks the working copy, and makes it the next revision.')
  submitRequest(
    @Ctx() context: Context,
    @idArg('request') id: string,
    @arg('baseEdit', () => Int, BASE_EDIT) baseEdit: number,
    @optionalArg('note', () => String, 'For the engineer.') note: string | null,
  ): Promise<ParameterRequest> {
    return submitRequest(context, id, baseEdit, note);
  }
}
