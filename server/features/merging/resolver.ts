import { Args, ArgsType, Ctx, ID, InputType, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { arg, field, idArg, mutation, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { MissionResult } from '../missions/types.ts';
import { decideLines, type LineOrder } from './line-rulings.ts';
import { DecisionKindEnum } from './line-types.ts';
import { changeLineRate, excludeLine, settleConflicts, undoDecision, undoDecisions } from './service.ts';
import { SettlementInput } from './types.ts';

const ONE_MAP = 'The one map that it holds for. By default it holds for every map.';

@ArgsType()
@InputType('LineTarget', { description: 'An accepted line, as the caller saw it.' })
class LineTargetInput {
  @field(() => ID, 'The request.')
  requestId!: string;

  @field(() => String, "The line's name in its accepted revision.")
  name!: string;

  @optionalField(() => Int, 'If given, it must be the number of the accepted revision.')
  revision?: number | null;

  @optionalField(() => ID, 'The decision that holds for the line now, if there is one.')
  replacesId?: string | null;
}

@ArgsType()
class LineArgs extends LineTargetInput {
  @field(() => String, 'The customer sees it.')
  reason!: string;

  @optionalField(() => ID, ONE_MAP)
  mapId?: string | null;
}

@ArgsType()
class OrderArgs {
  @field(() => DecisionKindEnum, 'EXCLUDE, CHANGE_RATE or SET_PRIORITY.')
  kind!: LineOrder['kind'];

  @optionalField(() => String, 'For CHANGE_RATE, in hertz: "12.5" or "1/60".')
  rate?: string | null;

  @optionalField(() => String, 'For SET_PRIORITY: "safety", "required", "desired" or "optional".')
  priority?: string | null;

  @field(() => String, 'Each customer sees it beside their own lines.')
  reason!: string;

  @optionalField(() => ID, ONE_MAP)
  mapId?: string | null;
}

@Resolver()
export class MergeResolver {
  @mutation(
    'merge.decide',
    () => MissionResult,
    'Leaves an accepted line out of every map, or of one, until the line changes.',
  )
  excludeLine(@Ctx() context: Context, @Args(() => LineArgs) line: LineArgs): Promise<Mission> {
    return excludeLine(context, line, line.reason);
  }

  @mutation(
    'merge.decide',
    () => MissionResult,
    'Gives an accepted line another rate, until the line changes.',
  )
  changeLineRate(
    @Ctx() context: Context,
    @Args(() => LineArgs) line: LineArgs,
    @arg('rate', () => String, 'In hertz: "12.5" or "1/60".') rate: string,
  ): Promise<Mission> {
    return changeLineRate(context, line, rate, line.reason);
  }

  @mutation(
    'merge.decide',
    () => MissionResult,
    'Leaves out accepted lines, or gives them a rate or a priority, all or none. Each holds until its line changes.',
  )
  decideLines(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @arg('lines', () => [LineTargetInput], 'Of any of its requests.') lines: LineTargetInput[],
    @Args(() => OrderArgs) order: OrderArgs,
  ): Promise<Mission> {
    return decideLines(context, missionId, lines, order);
  }

  @mutation('merge.decide', () => MissionResult, 'Removes decisions, all or none.')
  undoDecisions(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @arg('ids', () => [ID], 'The decisions.') ids: string[],
  ): Promise<Mission> {
    return undoDecisions(context, missionId, ids);
  }

  @mutation(
    'merge.decide',
    () => MissionResult,
    'Settles conflicts, all or none, until one of their lines changes.',
  )
  settleConflicts(
    @Ctx() context: Context,
    @idArg('mission', 'missionId') missionId: string,
    @arg('settlements', () => [SettlementInput], 'A choice for each conflict.')
    settlements: SettlementInput[],
    @optionalArg('reason', () => String, 'Each customer whose line is overruled sees it.')
    reason: string | null,
  ): Promise<Mission> {
    return settleConflicts(context, missionId, settlements, reason);
  }

  @mutation('merge.decide', () => MissionResult, 'Removes a decision, whether it holds or has lapsed.')
  undoDecision(@Ctx() context: Context, @idArg('decision') id: string): Promise<Mission> {
    return undoDecision(context, id);
  }
}
