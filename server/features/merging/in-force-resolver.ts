import { Ctx, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { ParameterRequest } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg } from '../../ground/graphql/decorators.ts';
import { RequestResult } from '../requests/types.ts';
import { answerRequest, withdrawRequest } from './in-force.ts';

const REVISION = 'The number of the revision that the caller read.';

@Resolver()
export class InForceResolver {
  @mutation('request.answer', () => RequestResult, 'Puts the latest revision in force.')
  acceptRequest(
    @Ctx() context: Context,
    @idArg('request') id: string,
    @arg('revision', () => Int, REVISION) revision: number,
    @optionalArg('note', () => String, 'For the customer.') note: string | null,
  ): Promise<ParameterRequest> {
    return answerRequest(context, id, revision, 'ACCEPTED', note);
  }

  @mutation('request.answer', () => RequestResult, 'Sends the latest revision back to the customer.')
  returnRequest(
    @Ctx() context: Context,
    @idArg('request') id: string,
    @arg('revision', () => Int, REVISION) revision: number,
    @arg('reason', () => String, 'What the customer should change.') reason: string,
  ): Promise<ParameterRequest> {
    return answerRequest(context, id, revision, 'RETURNED', reason);
  }

  @mutation('request.write', () => RequestResult, 'Takes the whole request back, its accepted revision too.')
  withdrawRequest(@Ctx() context: Context, @idArg('request') id: string): Promise<ParameterRequest> {
    return withdrawRequest(context, id);
  }
}
