import { Args, Ctx, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Vehicle } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg, optionalQuery, query } from '../../ground/graphql/decorators.ts';
import { byNameThenAge } from '../../ground/graphql/page-slice.ts';
import { PageArgs, pageOf, type Page } from '../../ground/graphql/pages.ts';
import { createVehicle, findVehicle, listVehicles, renameVehicle } from './service.ts';
import { VehiclePage, VehicleResult, VehicleType } from './types.ts';

@Resolver()
export class VehicleResolver {
  @query('catalogue.read', () => VehiclePage, 'By name. A customer gets those of their missions.')
  async vehicles(
    @Ctx() context: Context,
    @optionalArg('search', () => String, 'Text in the name.') search: string | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<Vehicle>> {
    return pageOf(await listVehicles(context, search), page, byNameThenAge);
  }

  @optionalQuery('catalogue.read', () => VehicleType, 'Null if the caller can see no such vehicle.')
  vehicle(@Ctx() context: Context, @idArg('vehicle') id: string): Promise<Vehicle | null> {
    return findVehicle(context, id);
  }

  @mutation('catalogue.manage', () => VehicleResult, 'Adds a vehicle, with an empty catalogue.')
  createVehicle(
    @Ctx() context: Context,
    @arg('name', () => String, 'Such as a type and a tail number.') name: string,
  ): Promise<Vehicle> {
    return createVehicle(context, name);
  }

  @mutation('catalogue.manage', () => VehicleResult, 'Gives a vehicle another name.')
  renameVehicle(
    @Ctx() context: Context,
    @idArg('vehicle') id: string,
    @arg('name', () => String, 'The new name.') name: string,
  ): Promise<Vehicle> {
    return renameVehicle(context, id, name);
  }
}
