import { Args, Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, Proposal, SolveRun } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { newestFirst } from '../../ground/graphql/page-slice.ts';
import { loadPage, PageArgs, type Page } from '../../ground/graphql/pages.ts';
import { MapType } from '../maps/types.ts';
import { RunType } from '../solves/types.ts';
import { proposalById, proposalHeadsOf } from './loaders.ts';
import { ProposalPage, ProposalType } from './types.ts';

@Resolver(() => MapType)
export class MapProposals {
  @addedField(() => ProposalPage, 'Its Fits and Splits, newest first.')
  async proposals(
    @Root() { id }: MapRow,
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<Proposal>> {
    return loadPage(context, await proposalHeadsOf(context, id), page, newestFirst, proposalById);
  }
}

@Resolver(() => RunType)
export class RunProposal {
  @addedField(() => ProposalType, 'Null for a plain solve.', { optional: true })
  async proposal(@Root() { id, kind }: SolveRun, @Ctx() context: Context): Promise<Proposal | null> {
    return kind === 'SOLVE' ? null : proposalById(context, id);
  }
}
