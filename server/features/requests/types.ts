import { Args, Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import type { DraftLine } from '../../../shared/merge/types.ts';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type {
  Customer,
  Mission,
  ParameterRequest,
  RequestRevision,
  RequestState,
} from '../../ground/database/generated/client.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { actionsType, permissionTo, type Actions } from '../../ground/graphql/actions.ts';
import { arg, costlyField, enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { highestNumberFirst } from '../../ground/graphql/page-slice.ts';
import { PageArgs, pageOf, pageType, type Page } from '../../ground/graphql/pages.ts';
import { LineProblemType, resultType } from '../../ground/graphql/results.ts';
import { DateTime, DraftLinesScalar } from '../../ground/graphql/scalars.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import type { LineProblem, Refusal } from '../../ground/policy/refusal.ts';
import { customerById } from '../customers/service.ts';
import { CustomerType } from '../customers/types.ts';
import { missionById } from '../missions/loaders.ts';
import { archivedRefusal, closedRefusal } from '../missions/rules.ts';
import { MissionType } from '../missions/types.ts';
import type { CatalogueView } from '../vehicles/entries.ts';
import { CatalogueType } from '../vehicles/types.ts';
import { entriesOfLines, viewOfRequest, warningsOfLines } from './catalogue.ts';
import { filledIn, problemsIn } from './jobs.ts';
import { revisionById, revisionsOf, workingCopyOf } from './loaders.ts';
import { RevisionPage, RevisionType } from './revision-types.ts';
import { requestRefusal, type RequestTransition } from './rules.ts';

const RequestStateEnum = enumType<RequestState>('RequestState', 'Where the latest revision stands.', {
  DRAFT: 'Never submitted.',
  SUBMITTED: 'Waiting for an engineer. An earlier accepted revision stays in force.',
  ACCEPTED: 'In force.',
  RETURNED: 'Sent back with a reason. An earlier accepted revision stays in force.',
  WITHDRAWN: 'No revision is in force. It can be submitted again.',
});

async function viewOf(context: Context, request: ParameterRequest): Promise<CatalogueView | undefined> {
  return viewOfRequest(await missionById(context, request.missionId), request);
}

const REQUEST_ACTIONS = {
  edit: '`saveRequest`.',
  submit: '`submitRequest`, with the lines as last saved.',
  accept: '`acceptRequest`.',
  return: '`returnRequest`.',
  withdraw: '`withdrawRequest`.',
  copy: '`copyRequest`.',
  comment: '`addComment`.',
};
const RequestActions = actionsType('ParameterRequest', REQUEST_ACTIONS);

@ObjectType('ParameterRequest', { description: "One customer's list of measurements for one mission." })
export class RequestType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => String, 'Tells the requests of a mission apart.')
  title!: string;

  @field(() => RequestStateEnum, 'Where the latest revision stands.')
  state!: RequestState;

  @field(() => MissionType, 'The mission that it is for.')
  mission(@Root() { missionId }: ParameterRequest, @Ctx() context: Context): Promise<Mission> {
    return missionById(context, missionId);
  }

  @field(() => CustomerType, 'Whose it is.')
  customer(@Root() { customerId }: ParameterRequest, @Ctx() context: Context): Promise<Customer> {
    return customerById(context, customerId);
  }

  @costlyField(() => DraftLinesScalar, 'The working copy, as last saved.')
  lines(@Root() { id }: ParameterRequest, @Ctx() context: Context): Promise<JsonText<DraftLine[]>> {
    return workingCopyOf(context, id);
  }

  @optionalField(() => CatalogueType, "That of the mission's vehicle, as the request's customer sees it.")
  catalogue(@Root() request: ParameterRequest, @Ctx() context: Context): Promise<CatalogueView | undefined> {
    return viewOf(context, request);
  }

  @costlyField(() => DraftLinesScalar, 'The working copy, with its blank cells filled in from `catalogue`.')
  async filledLines(
    @Root() request: ParameterRequest,
    @Ctx() context: Context,
  ): Promise<JsonText<DraftLine[]>> {
    const lines = await workingCopyOf(context, request.id);
    const entries = await entriesOfLines(context.database, await viewOf(context, request), lines);
    return entries ? filledIn(lines, entries) : lines;
  }

  @field(() => Int, 'The lines of the working copy that are not blank.')
  lineCount!: number;

  @field(() => Int, 'Rises with each save. Pass it to `saveRequest` and `submitRequest` as `baseEdit`.')
  editNumber!: number;

  @field(() => Boolean, 'Whether the working copy differs from the latest revision.')
  hasUnsubmittedEdit!: boolean;

  @costlyField(
    () => [LineProblemType],
    'What would stop the working copy from being submitted, 1,000 at most.',
  )
  async problems(@Root() request: ParameterRequest, @Ctx() context: Context): Promise<LineProblem[]> {
    const lines = await workingCopyOf(context, request.id);
    return problemsIn(lines, await entriesOfLines(context.database, await viewOf(context, request), lines));
  }

  @costlyField(
    () => [LineProblemType],
    'Names in the working copy that TMATS cannot hold as they are or that the catalogue lacks, meanings that ' +
      'cannot be used, and cells that contradict the catalogue. 1,000 at most.',
  )
  async warnings(@Root() request: ParameterRequest, @Ctx() context: Context): Promise<LineProblem[]> {
    return warningsOfLines(
      context.database,
      await viewOf(context, request),
      await workingCopyOf(context, request.id),
    );
  }

  @optionalField(() => RevisionType, "The last one submitted. Its `answerNote` is a return's reason.")
  latestRevision(
    @Root() request: ParameterRequest,
    @Ctx() context: Context,
  ): Promise<RequestRevision | null> {
    return loadIfSet(revisionById, context, request.latestRevisionId);
  }

  @optionalField(() => RevisionType, 'The one in force.')
  acceptedRevision(
    @Root() request: ParameterRequest,
    @Ctx() context: Context,
  ): Promise<RequestRevision | null> {
    return loadIfSet(revisionById, context, request.acceptedRevisionId);
  }

  @optionalField(() => RevisionType, 'One revision, or null if there is none of that number.')
  async revision(
    @Root() { id }: ParameterRequest,
    @Ctx() context: Context,
    @arg('number', () => Int, 'Counts from 1.') number: number,
  ): Promise<RequestRevision | undefined> {
    return (await revisionsOf(context, id)).find((revision) => revision.number === number);
  }

  @field(() => RevisionPage, 'Newest first.')
  async revisions(
    @Root() { id }: ParameterRequest,
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<RequestRevision>> {
    return pageOf(await revisionsOf(context, id), page, highestNumberFirst);
  }

  @field(() => DateTime, 'When it was started.')
  createdAt!: Date;

  @field(() => DateTime, 'When it was last saved, submitted or answered.')
  updatedAt!: Date;

  @field(() => RequestActions, 'What the caller may do with it.')
  async can(
    @Root() request: ParameterRequest,
    @Ctx() context: Context,
  ): Promise<Actions<typeof REQUEST_ACTIONS>> {
    const mission = await missionById(context, request.missionId);
    const refusal = (transition: RequestTransition): Refusal | undefined =>
      requestRefusal(transition, request, mission, signedIn(context));
    return {
      edit: permissionTo(context, 'request.write', closedRefusal(mission)),
      submit: permissionTo(context, 'request.write', refusal('submit')),
      accept: permissionTo(context, 'request.answer', refusal('accept')),
      return: permissionTo(context, 'request.answer', refusal('return')),
      withdraw: permissionTo(context, 'request.write', refusal('withdraw')),
      copy: permissionTo(context, 'request.write'),
      comment: permissionTo(context, 'comment.write', archivedRefusal(mission)),
    };
  }
}

export const RequestPage = pageType('ParameterRequest', () => RequestType);
export const RequestResult = resultType('ParameterRequest', () => RequestType);
