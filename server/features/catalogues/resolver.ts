import { Ctx, ID, InputType, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission, Vehicle } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { refreshMerges } from '../merging/refresh.ts';
import { moveMission } from '../missions/service.ts';
import { MissionResult } from '../missions/types.ts';
import { EntryCellsType } from '../vehicles/meaning-cells-type.ts';
import { VehicleResult } from '../vehicles/types.ts';
import { setMissionVehicle } from './missions.ts';
import { addToCatalogue, removeEntry, saveEntry } from './service.ts';

const BASE_EDIT = "The vehicle's `editNumber` when the caller read the entry.";

@InputType('CatalogueEntryInput', {
  description: 'A whole entry. What is left out is blank, but for `restrictedTo`.',
})
class EntryInput extends EntryCellsType {
  @optionalField(
    () => [ID],
    'The only customers who may see it. Empty lets all; left out, it stays as it is.',
  )
  restrictedTo?: string[] | null;
}

@Resolver()
export class CatalogueResolver {
  @mutation(
    'catalogue.manage',
    () => VehicleResult,
    "Adds or replaces an entry. The vehicle's missions follow at once.",
  )
  saveCatalogueEntry(
    @Ctx() context: Context,
    @idArg('vehicle', 'vehicleId') vehicleId: string,
    @arg('entry', () => EntryInput, 'Its name says which.') entry: EntryInput,
    @optionalArg('baseEdit', () => Int, `${BASE_EDIT} Without it, the name must be new.`)
    baseEdit: number | null,
    @optionalArg('note', () => String, 'For the history.') note: string | null,
  ): Promise<Vehicle> {
    return saveEntry(context, vehicleId, entry, baseEdit, note);
  }

  @mutation('catalogue.manage', () => VehicleResult, 'Removes an entry. The history keeps what it held.')
  removeCatalogueEntry(
    @Ctx() context: Context,
    @idArg('vehicle', 'vehicleId') vehicleId: string,
    @arg('name', () => String, "The entry's name.") name: string,
    @arg('baseEdit', () => Int, BASE_EDIT) baseEdit: number,
    @optionalArg('note', () => String, 'For the history.') note: string | null,
  ): Promise<Vehicle> {
    return removeEntry(context, vehicleId, name, baseEdit, note);
  }

  @mutation(
    'catalogue.manage',
    () => MissionResult,
    "Adds names of a mission's merged list to its vehicle's catalogue.",
  )
  addToCatalogue(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @optionalArg('names', () => [String], 'By default, all that it lacks and that are in no conflict.')
    names: string[] | null,
    @optionalArg('restricted', () => Boolean, 'Restricts each to the customers who asked for it.')
    restricted: boolean | null,
  ): Promise<Mission> {
    return addToCatalogue(context, missionId, names ?? undefined, restricted ?? false);
  }

  @mutation('mission.manage', () => MissionResult, 'Names the vehicle whose catalogue a mission draws on.')
  setMissionVehicle(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @optionalArg('vehicleId', () => ID, 'Null for none.') vehicleId: string | null,
  ): Promise<Mission> {
    return setMissionVehicle(context, missionId, vehicleId ?? null);
  }

  // Here, because the mission then catches up with its catalogue.
  @mutation('mission.manage', () => MissionResult, 'Brings an archived mission back, closed to requests.')
  unarchiveMission(@Ctx() context: Context, @idArg('mission') id: string): Promise<Mission> {
    return moveMission(context, id, 'unarchive', refreshMerges);
  }
}
