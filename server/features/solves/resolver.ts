import { Args, ArgsType, Ctx, ID, Int, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { SolveRun } from '../../ground/database/generated/client.ts';
import {
  arg,
  idArg,
  mutation,
  optionalArg,
  optionalField,
  optionalQuery,
  subscription,
} from '../../ground/graphql/decorators.ts';
import { liveValues } from '../../ground/graphql/live.ts';
import { OptionOverridesScalar, PlacementsScalar } from '../../ground/graphql/scalars.ts';
import { found } from '../../ground/policy/access-error.ts';
import { findRun, runById } from './loaders.ts';
import { runTopic } from './queue.ts';
import { hasEnded } from './rules.ts';
import { applyRemedy, cancelSolve, startSolve } from './service.ts';
import { RunResult, RunType } from './types.ts';

@ArgsType()
class SolveArgs {
  @optionalField(
    () => OptionOverridesScalar,
    "For this run alone, on top of the map's options. Pins go here.",
  )
  options?: unknown;

  @optionalField(
    () => ID,
    'The version to start from. By default the latest, or with `keep` the approved one if any.',
  )
  parentVersionId?: string | null;

  @optionalField(() => Boolean, "Keep that version's frame and bit rate, and move as little as possible.")
  keep?: boolean | null;

  @optionalField(() => PlacementsScalar, "Keep these placements in that version's frame instead of its own.")
  keepPlacements?: unknown;

  @optionalField(() => Boolean, 'Report the outcome, but store no version.')
  trial?: boolean | null;

  @optionalField(() => String, 'The note for the version.')
  note?: string | null;
}

async function watchRun(context: Context, { id }: { id: string }): Promise<AsyncIterable<SolveRun>> {
  found(await findRun(context, id), 'run');
  return liveValues(context, runTopic(id), () => runById(context, id), { isLast: hasEnded });
}

@Resolver()
export class SolveResolver {
  @optionalQuery('map.read', () => RunType, 'Null if there is no such run.')
  solveRun(@Ctx() context: Context, @idArg('run') id: string): Promise<SolveRun | null> {
    return findRun(context, id);
  }

  @mutation('map.write', () => RunResult, "Freezes the map's merged list and options, and queues a run.")
  startSolve(
    @Ctx() context: Context,
    @idArg('map', 'mapId') mapId: string,
    @Args(() => SolveArgs) request: SolveArgs,
  ): Promise<SolveRun> {
    return startSolve(context, mapId, request);
  }

  @mutation('map.write', () => RunResult, 'Stops a run that is waiting or running. It stores no version.')
  cancelSolve(@Ctx() context: Context, @idArg('run') id: string): Promise<SolveRun> {
    return cancelSolve(context, id);
  }

  @mutation(
    'map.write',
    () => RunResult,
    "Starts the run again with a remedy, and gives the new run. The remedy's options hold for that run " +
      "alone. Its exclusions become decisions of the mission's merge.",
  )
  applyRemedy(
    @Ctx() context: Context,
    @idArg('run that found no map', 'runId') runId: string,
    @arg('index', () => Int, "The remedy's `index`.") index: number,
    @optionalArg('reason', () => String, 'For the customers of any line that it leaves out.')
    reason: string | null,
  ): Promise<SolveRun> {
    return applyRemedy(context, runId, index, reason);
  }

  @subscription(
    'map.read',
    () => RunType,
    'The run as it is now, then at each change. It completes when the run ends, so a late subscriber gets the outcome.',
    watchRun,
  )
  solveRunChanged(@Root() run: SolveRun, @idArg('run') _id: string): SolveRun {
    return run;
  }
}
