import { Ctx, ID, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, MapVersion } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg, optionalQuery, query } from '../../ground/graphql/decorators.ts';
import { OptionOverridesScalar, PinsScalar, PlacementsScalar } from '../../ground/graphql/scalars.ts';
import { compareVersions, type Comparison } from './compare.ts';
import { ComparisonType } from './figure-types.ts';
import { findMap, findVersion, mapById } from './loaders.ts';
import { putAwayVersion } from './put-away.ts';
import { createMap, updateMap } from './service.ts';
import { MapResult, MapType } from './types.ts';
import { VersionResult, VersionType } from './version-types.ts';
import { reissueVersion, restoreVersion, saveEditedVersion } from './versions.ts';

const SAFETY = 'Whether it also carries the safety lines of the requests that it does not name.';

@Resolver()
export class MapResolver {
  @optionalQuery('map.read', () => MapType, 'Null if there is no such map.')
  async map(@Ctx() context: Context, @idArg('map') id: string): Promise<MapRow | null> {
    return mapById.remember(context, await findMap(context, id));
  }

  @optionalQuery('map.read', () => VersionType, 'Null if there is no such version.')
  version(@Ctx() context: Context, @idArg('version') id: string): Promise<MapVersion | null> {
    return findVersion(context, id);
  }

  @query('map.read', () => ComparisonType, 'Compares any two versions, of one map or not.')
  compareVersions(
    @Ctx() context: Context,
    @idArg('earlier version', 'beforeId') beforeId: string,
    @idArg('later version', 'afterId') afterId: string,
  ): Promise<Comparison> {
    return compareVersions(context, beforeId, afterId);
  }

  @mutation('map.write', () => MapResult, 'Adds a map to a mission.')
  createMap(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @arg('name', () => String, 'Unique within the mission.') name: string,
    @optionalArg('settings', () => OptionOverridesScalar, "Options on top of the mission's.")
    settings: unknown,
    @optionalArg('profileId', () => ID, "A link profile in place of the mission's.")
    profileId: string | null | undefined,
    @optionalArg('requestIds', () => [ID], 'The requests to carry. By default every accepted one.')
    requestIds: string[] | null,
    @optionalArg('carriesSafety', () => Boolean, SAFETY) carriesSafety: boolean | null,
  ): Promise<MapRow> {
    return createMap(context, missionId, { name, settings, profileId, requestIds, carriesSafety });
  }

  @mutation('map.write', () => MapResult, 'Changes a map. What is not given stays as it is.')
  updateMap(
    @Ctx() context: Context,
    @idArg('map') id: string,
    @arg('baseEdit', () => Int, 'The `editNumber` that the caller read.') baseEdit: number,
    @optionalArg('name', () => String, 'Unique within the mission.') name: string | null,
    @optionalArg('settings', () => OptionOverridesScalar, "Replaces all the map's own settings.")
    settings: unknown,
    @optionalArg(
      'profileId',
      () => ID,
      "A link profile in place of the mission's. An explicit null drops it.",
    )
    profileId: string | null | undefined,
    @optionalArg(
      'requestIds',
      () => [ID],
      'The requests to carry. An explicit null means every accepted one.',
    )
    requestIds: string[] | null | undefined,
    @optionalArg('carriesSafety', () => Boolean, SAFETY) carriesSafety: boolean | null,
  ): Promise<MapRow> {
    return updateMap(context, id, baseEdit, { name, settings, profileId, requestIds, carriesSafety });
  }

  @mutation(
    'map.write',
    () => VersionResult,
    "Stores other placements in a version's frame as a new draft, once they pass against its frozen input.",
  )
  saveEditedVersion(
    @Ctx() context: Context,
    @idArg('version that was edited', 'parentVersionId') parentVersionId: string,
    @arg('placements', () => PlacementsScalar, 'All of them, moved or not.') placements: unknown,
    @optionalArg('pins', () => PinsScalar, "Replaces the parent's pins.") pins: unknown,
    @optionalArg('note', () => String, 'Why.') note: string | null,
  ): Promise<MapVersion> {
    return saveEditedVersion(context, parentVersionId, { placements, pins, note });
  }

  @mutation(
    'map.write',
    () => VersionResult,
    'Keeps a draft or a rejected version out of the way. Nothing is deleted.',
  )
  putAwayVersion(
    @Ctx() context: Context,
    @idArg('version') id: string,
    @optionalArg('away', () => Boolean, 'False brings it back.') away: boolean | null,
  ): Promise<MapVersion> {
    return putAwayVersion(context, id, away ?? true);
  }

  @mutation('map.write', () => VersionResult, "Stores an old version's content as a new draft.")
  restoreVersion(
    @Ctx() context: Context,
    @idArg('version to restore') id: string,
    @optionalArg('note', () => String, 'Why.') note: string | null,
  ): Promise<MapVersion> {
    return restoreVersion(context, id, note);
  }

  @mutation(
    'map.write',
    () => VersionResult,
    "Stores a version's layout as a new draft, with the units and calibrations that are asked for now. Nothing moves.",
  )
  reissueVersion(
    @Ctx() context: Context,
    @idArg('version to reissue') id: string,
    @optionalArg('note', () => String, 'Why.') note: string | null,
  ): Promise<MapVersion> {
    return reissueVersion(context, id, note);
  }
}
