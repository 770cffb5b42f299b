import { Ctx, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { idArg, mutation, optionalArg } from '../../ground/graphql/decorators.ts';
import { DateScalar } from '../../ground/graphql/scalars.ts';
import { MissionResult } from '../missions/types.ts';
import { setMissionDates } from './service.ts';

@Resolver()
export class DateResolver {
  @mutation(
    'mission.manage',
    () => MissionResult,
    "Sets a mission's dates. One that is not given stays as it is, and null removes one.",
  )
  setMissionDates(
    @Ctx() context: Context,
    @idArg('mission') id: string,
    @optionalArg('flightDate', () => DateScalar, 'The day of the flight.') flightDate: Date | null,
    @optionalArg('requestsDue', () => DateScalar, 'No later than the flight.') requestsDue: Date | null,
  ): Promise<Mission> {
    return setMissionDates(context, id, { flightDate, requestsDue });
  }
}
