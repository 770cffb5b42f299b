import { Args, Ctx, ID, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { Proposal, ProposalState, SolveRun } from '../../ground/database/generated/client.ts';
import { actionsType, permissionTo, type Actions } from '../../ground/graphql/actions.ts';
import { costlyField, enumType, field, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { oldestFirst } from '../../ground/graphql/page-slice.ts';
import { asPage, boundsOf, PageArgs, pageOf, pageType, type Page } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { runById } from '../solves/loaders.ts';
import { RunType } from '../solves/types.ts';
import { fittedLinePage, type Fate } from './cuts.ts';
import { askOf, readDocuments, summaryOfProposal, type FitInput, type FitResult } from './documents.ts';
import { FateEnum, FitMissType, FittedLinePage, FitType, type FitView } from './fit-types.ts';
import { loadFacts, proposalById } from './loaders.ts';
import { applyRefusal, changeSince, undoRefusal } from './rules.ts';
import { SplitType, splitViewOf, type SplitView } from './split-types.ts';

const ProposalStateEnum = enumType<ProposalState>('ProposalState', 'What was done with a proposal.', {
  OPEN: 'Nothing yet.',
  APPLIED: 'It is in force.',
  REPLACED: 'A later Fit of the map was applied in its place. Undoing that one brings this one back.',
  UNDONE: 'It was applied, and then undone.',
});

const PROPOSAL_ACTIONS = { apply: '`applyProposal`.', undo: '`undoProposal`.' };
const ProposalActions = actionsType('Proposal', PROPOSAL_ACTIONS);

@ObjectType('Proposal', {
  description: 'What a Fit or a Split finds. It changes nothing until it is applied.',
})
export class ProposalType {
  @field(() => ID, "Its run's, so `solveRunChanged` and `cancelSolve` take it.")
  id!: string;

  @field(() => ProposalStateEnum, 'What was done with it.')
  state!: ProposalState;

  @field(() => RunType, "Its kind, status, map and options, and an applied Fit's version.")
  run(@Root() { id }: Proposal, @Ctx() context: Context): Promise<SolveRun> {
    return runById(context, id);
  }

  @optionalField(() => ProposalType, 'The proposal that it is a second try at.')
  basedOn(@Root() proposal: Proposal, @Ctx() context: Context): Promise<Proposal | null> {
    return loadIfSet(proposalById, context, askOf(proposal).basedOnId);
  }

  @field(() => [String], 'The parameters that had to fly at full rate.')
  protect(@Root() proposal: Proposal): string[] {
    return askOf(proposal).protect;
  }

  @field(() => [String], 'The parameters that had to be left out.')
  giveUp(@Root() proposal: Proposal): string[] {
    return askOf(proposal).giveUp;
  }

  @field(() => [[ID]], 'Sets of requests that had to share a flight.')
  together(@Root() proposal: Proposal): string[][] {
    return askOf(proposal).together;
  }

  @field(() => [[ID]], 'Sets of requests of which no two could share a flight.')
  apart(@Root() proposal: Proposal): string[][] {
    return askOf(proposal).apart;
  }

  @optionalField(() => FitType, "A Fit's answer, or its best so far.")
  fit(@Root() proposal: Proposal): FitView | undefined {
    const { fit } = summaryOfProposal(proposal);
    if (!fit) return undefined;
    const { faster, ...figures } = fit;
    return { ...figures, links: faster, runId: proposal.id };
  }

  @optionalField(() => SplitType, "A Split's answer, or its best so far.")
  split(@Root() proposal: Proposal): SplitView | undefined {
    return splitViewOf(proposal);
  }

  @optionalField(() => FitMissType, "Set if a Fit's safety, protected and pinned lines need a faster link.")
  miss(@Root() proposal: Proposal): object | undefined {
    return summaryOfProposal(proposal).miss;
  }

  @costlyField(
    () => FittedLinePage,
    "A finished Fit's lines by customer, the worst fate and the strongest priority first.",
  )
  async lines(
    @Root() proposal: Proposal,
    @Ctx() context: Context,
    @optionalArg('fates', () => [FateEnum], 'Only lines with one of these.') fates: Fate[] | null,
    @optionalArg('customerId', () => ID, "Only this customer's.") customerId: string | null,
    @optionalArg('search', () => String, 'Text in a name.') search: string | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<object>> {
    const documents =
      summaryOfProposal(proposal).fit &&
      (await readDocuments<FitInput, FitResult>(context.database, proposal.id));
    if (!documents?.result) return pageOf([], page, oldestFirst);
    return asPage(
      await fittedLinePage(documents.input, documents.result, { fates, customerId, search }, boundsOf(page)),
    );
  }

  @optionalField(
    () => String,
    'What has changed since it was made, if it is open. It can then not be applied.',
  )
  async outOfDateReason(@Root() proposal: Proposal, @Ctx() context: Context): Promise<string | undefined> {
    return changeSince(await loadFacts(context, proposal));
  }

  @field(() => ProposalActions, 'What the caller may do with it.')
  async can(@Root() proposal: Proposal, @Ctx() context: Context): Promise<Actions<typeof PROPOSAL_ACTIONS>> {
    const facts = await loadFacts(context, proposal);
    return {
      apply: permissionTo(context, 'map.write', await applyRefusal(facts)),
      undo: permissionTo(context, 'map.write', undoRefusal(facts)),
    };
  }
}

export const ProposalPage = pageType('Proposal', () => ProposalType);
export const ProposalResult = resultType('Proposal', () => ProposalType);
