import { Ctx, Resolver, Root } from 'type-graphql';
import type { LineStanding } from '../../../shared/merge/types.ts';
import type { Context } from '../../ground/context/context.ts';
import type { ParameterRequest } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { LineStandingsScalar } from '../../ground/graphql/scalars.ts';
import { RequestType } from '../requests/types.ts';
import { flightsOf, loadStanding, type Flight } from './standing.ts';
import { FlightType } from './types.ts';

@Resolver(() => RequestType)
export class RequestStanding {
  @addedField(
    () => LineStandingsScalar,
    "The accepted revision's lines, with what was decided and how each will fly.",
    { costly: true },
  )
  standing(@Root() request: ParameterRequest, @Ctx() context: Context): Promise<JsonText<LineStanding[]>> {
    return loadStanding(context, request);
  }

  @addedField(() => [FlightType], 'The approved version of each map that carries the request.')
  flights(@Root() request: ParameterRequest, @Ctx() context: Context): Promise<Flight[]> {
    return flightsOf(context, request);
  }
}
