import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Customer, Mission } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { DateScalar } from '../../ground/graphql/scalars.ts';
import { CustomerType } from '../customers/types.ts';
import { MissionPlanningType, MissionType } from '../missions/types.ts';
import { customersYetToSubmit } from './service.ts';

@Resolver(() => MissionType)
export class MissionDates {
  @addedField(() => DateScalar, 'The day of the flight.', { optional: true })
  flightDate(@Root() { flightDate }: Mission): Date | null {
    return flightDate;
  }

  @addedField(() => DateScalar, 'The day by which requests are due. A late one is still taken.', {
    optional: true,
  })
  requestsDue(@Root() { requestsDue }: Mission): Date | null {
    return requestsDue;
  }
}

@Resolver(() => MissionPlanningType)
export class MissionLatecomers {
  @addedField(
    () => [CustomerType],
    'The invited customers with no request that waits for an answer or is in force, by name.',
  )
  yetToSubmit(@Root() { id }: Mission, @Ctx() context: Context): Promise<Customer[]> {
    return customersYetToSubmit(context, id);
  }
}
