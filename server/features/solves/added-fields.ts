import { Args, Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { Map as MapRow, MapVersion, SolveRun } from '../../ground/database/generated/client.ts';
import { Permission, permissionTo, type ActionsOn } from '../../ground/graphql/actions.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { newestFirst } from '../../ground/graphql/page-slice.ts';
import { loadPage, PageArgs, type Page } from '../../ground/graphql/pages.ts';
import { mapById } from '../maps/loaders.ts';
import { MapActions, MapType } from '../maps/types.ts';
import { VersionActions, VersionType } from '../maps/version-types.ts';
import { missionById } from '../missions/loaders.ts';
import { runById, runHeadsOf } from './loaders.ts';
import { solveRefusal } from './rules.ts';
import { RunPage, RunType } from './types.ts';

@Resolver(() => MapType)
export class MapRuns {
  @addedField(() => RunPage, 'Its solves, newest first. Fits and Splits are in `proposals`.')
  async runs(
    @Root() { id }: MapRow,
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<SolveRun>> {
    return loadPage(context, await runHeadsOf(context, id), page, newestFirst, runById);
  }
}

@Resolver(() => VersionType)
export class VersionRun {
  @addedField(() => RunType, 'The run that solved it.', { optional: true })
  run(@Root() { runId }: MapVersion, @Ctx() context: Context): Promise<SolveRun | null> {
    return loadIfSet(runById, context, runId);
  }
}

async function permissionToSolve(context: Context, map: MapRow): Promise<Permission> {
  return permissionTo(context, 'map.write', solveRefusal(map, await missionById(context, map.missionId)));
}

@Resolver(() => MapActions)
export class MapSolveAction {
  @addedField(() => Permission, '`startSolve`.')
  solve(@Root() { row }: ActionsOn<MapRow>, @Ctx() context: Context): Promise<Permission> {
    return permissionToSolve(context, row);
  }
}

@Resolver(() => VersionActions)
export class VersionSolveAction {
  @addedField(() => Permission, '`startSolve` from it.')
  async solve(@Root() { row }: ActionsOn<MapVersion>, @Ctx() context: Context): Promise<Permission> {
    return permissionToSolve(context, await mapById(context, row.mapId));
  }
}
