import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { Mission, Vehicle } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { MissionType } from '../missions/types.ts';
import { vehicleById } from './service.ts';
import { VehicleType } from './types.ts';

@Resolver(() => MissionType)
export class MissionVehicle {
  @addedField(() => VehicleType, 'The vehicle whose catalogue its requests draw on.', { optional: true })
  vehicle(@Root() { vehicleId }: Mission, @Ctx() context: Context): Promise<Vehicle | null> {
    return loadIfSet(vehicleById, context, vehicleId);
  }
}
