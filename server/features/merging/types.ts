import { Args, Ctx, Float, ID, InputType, Int, ObjectType, Root } from 'type-graphql';
import type { CustomerDemand } from '../../../shared/merge/demand.ts';
import type { MergeSummary } from '../../../shared/merge/summary.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import { describeWidth } from '../../../shared/model/radio.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Customer } from '../../ground/database/generated/client.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { costlyField, enumType, field, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { newestFirst, oldestFirst } from '../../ground/graphql/page-slice.ts';
import { asPage, boundsOf, PageArgs, pageOf, type Page } from '../../ground/graphql/pages.ts';
import { MergedParametersScalar } from '../../ground/graphql/scalars.ts';
import { customerById } from '../customers/service.ts';
import { CustomerType } from '../customers/types.ts';
import { capacityOf, effectiveOptions } from '../missions/settings.ts';
import { decisionsInForceIn, mergedListOf } from './jobs.ts';
import { parsePriority } from './line-rulings.ts';
import { ConflictPage, DecisionPage, MergedLinePage } from './line-types.ts';
import { mergeInputOf, type MergeScope } from './loaders.ts';
import { ROW_ORDERS } from './row-order.ts';
import {
  conflictPage,
  ROW_FILTERS,
  rowPage,
  type DecisionView,
  type MergeRow,
  type RowQuery,
} from './rows.ts';
import { storedSummary } from './stored-summary.ts';

const RowFilterEnum = enumType('MergedLineFilter', 'Which names of the merged list to show.', ROW_FILTERS);

const RowOrderEnum = enumType('MergedLineOrder', 'A column to sort the merged list by.', ROW_ORDERS);

function summaryOf({ mission, map }: MergeScope): MergeSummary {
  return storedSummary(map ?? mission);
}

@ObjectType('CustomerDemand', { description: "One customer's part of a merged list." })
export class CustomerDemandType {
  @field(() => CustomerType, 'Whose part it is.')
  customer(@Root() { customerId }: CustomerDemand, @Ctx() context: Context): Promise<Customer> {
    return customerById(context, customerId);
  }

  @field(() => Int, 'The parameters that they asked for, shared ones included.')
  parameterCount!: number;

  @field(() => Float, 'Rate × bits. A shared parameter is split evenly, so the parts add up to the whole.')
  bitsPerSecond!: number;
}

@ObjectType('Merge', {
  description: 'Accepted requests as one list. The figures are stored, and so are cheap.',
})
export class MergeType {
  @field(() => Int, 'The accepted lines.')
  lineCount(@Root() scope: MergeScope): number {
    return summaryOf(scope).lineCount;
  }

  @field(() => Int, 'The lines that an engineer left out.')
  excludedCount(@Root() scope: MergeScope): number {
    return summaryOf(scope).excludedCount;
  }

  @field(() => Int, 'The parameters to carry.')
  parameterCount(@Root() scope: MergeScope): number {
    return summaryOf(scope).parameterCount;
  }

  @field(() => Int, 'The open conflicts. Any of them bars solving and approval.')
  conflictCount(@Root() scope: MergeScope): number {
    return summaryOf(scope).conflictCount;
  }

  @field(() => Float, 'The sum of rate × bits. A map needs more, for sync, padding and rounding.')
  bitsPerSecond(@Root() scope: MergeScope): number {
    return summaryOf(scope).bitsPerSecond;
  }

  @optionalField(() => Float, 'The highest bit rate that the settings allow. Null if nothing limits it.')
  capacity(@Root() { mission, map }: MergeScope): number | null {
    return capacityOf(effectiveOptions(mission, map));
  }

  @optionalField(() => String, 'The estimated width of that bit rate in words, if a modulation is chosen.')
  capacityWidth(@Root() { mission, map }: MergeScope): string | undefined {
    const options = effectiveOptions(mission, map);
    return describeWidth(capacityOf(options) ?? 0, options);
  }

  @field(() => [CustomerDemandType], 'The demand by customer, largest first.')
  demand(@Root() scope: MergeScope): CustomerDemand[] {
    return summaryOf(scope).demand;
  }

  @costlyField(() => MergedParametersScalar, 'The whole list as it is now, with priorities and lowest rates.')
  async parameters(
    @Root() { mission, map }: MergeScope,
    @Ctx() context: Context,
  ): Promise<JsonText<MergedParameter[]>> {
    return mergedListOf(await mergeInputOf(context, mission.id), map);
  }

  @costlyField(
    () => MergedLinePage,
    'Each name with who asked for what, excluded ones too, in the order of the requests.',
  )
  async lines(
    @Root() { mission, map }: MergeScope,
    @Ctx() context: Context,
    @optionalArg('search', () => String, 'Text in a name, description or group.') search: string | null,
    @optionalArg('customerId', () => ID, 'Only names that this customer asked for.')
    customerId: string | null,
    @optionalArg('only', () => RowFilterEnum, 'Only names of this sort.') only: RowQuery['only'],
    @optionalArg('priority', () => String, 'Only names of this priority.') priority: string | null,
    @optionalArg('sortBy', () => RowOrderEnum, 'By default the order of the requests.')
    sortBy: RowQuery['sortBy'],
    @optionalArg('descending', () => Boolean, 'Reverses `sortBy`.') descending: boolean | null,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<MergeRow>> {
    const input = await mergeInputOf(context, mission.id);
    const askers = sortBy === 'CUSTOMER' ? input.requests : [];
    const customers = await Promise.all(askers.map((request) => customerById(context, request.customerId)));
    const query = {
      ...{ search, customerId, only, sortBy, descending },
      priority: priority == null ? undefined : parsePriority(priority),
      customerNames: new Map(customers.map(({ id, name }) => [id, name])),
    };
    return asPage(await rowPage(input, map, query, boundsOf(page)));
  }

  @costlyField(() => ConflictPage, 'What an engineer must still settle.')
  async conflicts(
    @Root() scope: MergeScope,
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<{ id: string }>> {
    if (summaryOf(scope).conflictCount === 0) return pageOf([], page, oldestFirst);
    const input = await mergeInputOf(context, scope.mission.id);
    return asPage(await conflictPage(input, scope.map, boundsOf(page)));
  }

  @costlyField(
    () => DecisionPage,
    "The mission's decisions, newest first, with whether each holds in this merge. A map has none of another map's.",
  )
  async decisions(
    @Root() { mission, map }: MergeScope,
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<DecisionView>> {
    const input = await mergeInputOf(context, mission.id);
    const own = input.decisions.filter(({ mapId }) => !map || !mapId || mapId === map.id);
    // A decision for one map is judged in that map's merge.
    const ids = [...new Set(own.map(({ mapId }) => mapId))].filter((id) => id !== null);
    const others =
      map || ids.length === 0 ? [] : await context.database.map.findMany({ where: { id: { in: ids } } });
    const [inForce, ...onMaps] = await Promise.all(
      [map, ...others].map((each) => decisionsInForceIn(input, each)),
    );
    const views = own.map((decision) => ({
      ...decision,
      inForce: (onMaps[others.findIndex(({ id }) => id === decision.mapId)] ?? inForce!).has(decision.id),
    }));
    return pageOf(views, page, (view) => [-view.createdAt.getTime(), ...newestFirst(view)]);
  }
}

@InputType('Settlement', { description: 'The answer to one conflict.' })
export class SettlementInput {
  @field(() => ID, 'The conflict.')
  conflictId!: string;

  @field(() => String, 'The `value` of one of its choices.')
  choice!: string;

  @optionalField(
    () => String,
    "For the customers whom this choice overrules. It replaces the mutation's `reason`.",
  )
  reason?: string | null;
}
