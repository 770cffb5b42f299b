import { Args, Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type {
  Map as MapRow,
  MapVersion,
  Mission,
  ParameterRequest,
} from '../../ground/database/generated/client.ts';
import { actionsType, permissionTo, type Actions, type ActionsOn } from '../../ground/graphql/actions.ts';
import { field, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { highestNumberFirst } from '../../ground/graphql/page-slice.ts';
import { loadPage, PageArgs, type Page } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { DateTime, OptionOverridesScalar, SolveOptionsScalar } from '../../ground/graphql/scalars.ts';
import type { MergeScope } from '../merging/loaders.ts';
import { MergeType } from '../merging/types.ts';
import { missionById } from '../missions/loaders.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { effectiveOptions } from '../missions/settings.ts';
import { MissionType } from '../missions/types.ts';
import { requestsOf } from '../requests/loaders.ts';
import { RequestType } from '../requests/types.ts';
import { approvedVersionOf, namedRequestsOf, versionById, versionHeadsOf } from './loaders.ts';
import { VersionPage, VersionType } from './version-types.ts';

const MAP_ACTIONS = {
  edit: '`updateMap`.',
  importBaseline: 'Upload a TMATS file as a version.',
};
export const MapActions = actionsType('Map', MAP_ACTIONS);

@ObjectType('Map', { description: 'One link of a mission, or a what-if, with its runs and versions.' })
export class MapType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => String, 'Unique within the mission.')
  name!: string;

  @field(() => MissionType, 'The mission that it belongs to.')
  mission(@Root() { missionId }: MapRow, @Ctx() context: Context): Promise<Mission> {
    return missionById(context, missionId);
  }

  @field(() => Int, 'Pass it to `updateMap` as `baseEdit`.')
  editNumber!: number;

  @field(() => DateTime, 'When it was added.')
  createdAt!: Date;

  @field(() => Boolean, 'Whether it carries every accepted request, now and later, rather than named ones.')
  carriesAll!: boolean;

  @field(
    () => Boolean,
    "Whether it carries every request's safety lines besides its own, as a flight of a split does.",
  )
  carriesSafety!: boolean;

  @field(
    () => [RequestType],
    'The requests that it names, or all the accepted ones. Only accepted lines are carried.',
  )
  async requests(@Root() map: MapRow, @Ctx() context: Context): Promise<ParameterRequest[]> {
    const [all, named] = await Promise.all([
      requestsOf(context, map.missionId),
      namedRequestsOf(context, map.id),
    ]);
    return all.filter(({ id, acceptedRevisionId }) =>
      map.carriesAll ? acceptedRevisionId : named.some(({ requestId }) => requestId === id),
    );
  }

  @field(() => OptionOverridesScalar, "The options that it sets on top of the mission's.")
  settings!: unknown;

  @field(() => SolveOptionsScalar, 'The options that a run gets unless it overrides them.')
  async options(@Root() map: MapRow, @Ctx() context: Context): Promise<SolveOptions> {
    return effectiveOptions(await missionById(context, map.missionId), map);
  }

  @field(() => MergeType, 'The requests that it carries, merged.')
  async merge(@Root() map: MapRow, @Ctx() context: Context): Promise<MergeScope> {
    return { mission: await missionById(context, map.missionId), map };
  }

  @field(() => VersionPage, 'Newest first.')
  async versions(
    @Root() { id }: MapRow,
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
    @optionalArg(
      'putAway',
      () => Boolean,
      'Only those that are put away, or only the others. All by default.',
    )
    putAway: boolean | null,
  ): Promise<Page<MapVersion>> {
    const heads = (await versionHeadsOf(context, id)).filter(
      (head) => putAway == null || putAway === head.putAway,
    );
    return loadPage(context, heads, page, highestNumberFirst, versionById);
  }

  @optionalField(() => VersionType, 'The version with the highest number, of those that are not put away.')
  async latestVersion(@Root() { id }: MapRow, @Ctx() context: Context): Promise<MapVersion | null> {
    return loadIfSet(
      versionById,
      context,
      (await versionHeadsOf(context, id)).find(({ putAway }) => !putAway)?.id,
    );
  }

  @optionalField(() => VersionType, 'The version to fly, if its `fitness` says that it is ready.')
  approvedVersion(@Root() { id }: MapRow, @Ctx() context: Context): Promise<MapVersion | null> {
    return approvedVersionOf(context, id);
  }

  @field(() => MapActions, 'What the caller may do with it.')
  async can(
    @Root() map: MapRow,
    @Ctx() context: Context,
  ): Promise<Actions<typeof MAP_ACTIONS> & ActionsOn<MapRow>> {
    const mission = await missionById(context, map.missionId);
    const write = permissionTo(context, 'map.write', archivedRefusal(mission));
    return { row: map, edit: write, importBaseline: write };
  }
}

export const MapResult = resultType('Map', () => MapType);
