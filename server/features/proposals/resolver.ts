import { Args, ArgsType, Ctx, ID, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Proposal } from '../../ground/database/generated/client.ts';
import {
  idArg,
  mutation,
  optionalArg,
  optionalField,
  optionalQuery,
} from '../../ground/graphql/decorators.ts';
import { OptionOverridesScalar } from '../../ground/graphql/scalars.ts';
import { findProposal } from './loaders.ts';
import { applyProposal, undoProposal } from './service.ts';
import { startProposal } from './start.ts';
import { ProposalResult, ProposalType } from './types.ts';

@ArgsType()
class ProposalArgs {
  @optionalField(
    () => OptionOverridesScalar,
    "For this run alone. The link's limit is the top bit rate that they allow.",
  )
  options?: unknown;

  @optionalField(() => ID, 'As in `startSolve`.')
  parentVersionId?: string | null;

  @optionalField(() => Boolean, 'As in `startSolve`.')
  keep?: boolean | null;

  @optionalField(() => String, 'The note for the versions that applying it stores.')
  note?: string | null;

  @optionalField(
    () => ID,
    'An earlier proposal of the map to compare it with. Nothing is taken over from it.',
  )
  basedOnId?: string | null;
}

@ArgsType()
class FitArgs extends ProposalArgs {
  @optionalField(() => [String], 'Parameters that fly at full rate whatever their priority.')
  protect?: string[] | null;

  @optionalField(() => [String], 'Parameters to leave out, each with the rest of its group.')
  giveUp?: string[] | null;
}

@ArgsType()
class SplitArgs extends ProposalArgs {
  @optionalField(() => [[ID]], 'Sets of requests that share a flight.')
  together?: string[][] | null;

  @optionalField(() => [[ID]], 'Sets of requests of which no two share a flight.')
  apart?: string[][] | null;
}

@Resolver()
export class ProposalResolver {
  @optionalQuery('map.read', () => ProposalType, 'Null if there is no such proposal.')
  proposal(@Ctx() context: Context, @idArg('proposal') id: string): Promise<Proposal | null> {
    return findProposal(context, id);
  }

  @mutation(
    'map.write',
    () => ProposalResult,
    "Queues a run that carries as much of the map's lines as the link holds, by priority. It starts without an earlier Fit's cuts.",
  )
  startFit(
    @Ctx() context: Context,
    @idArg('map', 'mapId') mapId: string,
    @Args(() => FitArgs) request: FitArgs,
  ): Promise<Proposal> {
    return startProposal(context, 'FIT', mapId, request);
  }

  @mutation(
    'map.write',
    () => ProposalResult,
    "Queues a run that puts the map's requests, whole, on the fewest flights.",
  )
  startSplit(
    @Ctx() context: Context,
    @idArg('map', 'mapId') mapId: string,
    @Args(() => SplitArgs) request: SplitArgs,
  ): Promise<Proposal> {
    return startProposal(context, 'SPLIT', mapId, request);
  }

  @mutation(
    'map.write',
    () => ProposalResult,
    'A Fit becomes decisions for its map alone, and a draft. A Split becomes a map and a draft for each flight, and ' +
      'retires the map that was split. It is refused if its input has changed.',
  )
  applyProposal(
    @Ctx() context: Context,
    @idArg('proposal') id: string,
    @optionalArg(
      'reason',
      () => String,
      'A Fit needs one. Each customer sees it beside their own lines that are cut.',
    )
    reason: string | null,
  ): Promise<Proposal> {
    return applyProposal(context, id, reason);
  }

  @mutation(
    'map.write',
    () => ProposalResult,
    'Puts back the decisions, or the map, as they were before. Versions stay.',
  )
  undoProposal(@Ctx() context: Context, @idArg('proposal') id: string): Promise<Proposal> {
    return undoProposal(context, id);
  }
}
