import { Args, ArgsType, Ctx, ID, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { arg, field, idArg, mutation, optionalArg, optionalField } from '../../ground/graphql/decorators.ts';
import { MissionResult } from '../missions/types.ts';
import { changeLineRate, excludeLine, settleConflicts, undoDecision } from './service.ts';
import { SettlementInput } from './types.ts';

@ArgsType()
class LineArgs {
  @field(() => ID, 'The request.')
  requestId!: string;

  @field(() => String, "The line's name in its accepted revision.")
  name!: string;

  @field(() => String, 'The customer sees it.')
  reason!: string;

  @optionalField(() => Int, 'If given, it must be the number of the accepted revision.')
  revision?: number | null;

  @optionalField(() => ID, 'The decision that holds for the line now, if there is one.')
  replacesId?: string | null;
}

@Resolver()
export class MergeResolver {
  @mutation(
    'merge.decide',
    () => MissionResult,
    'Leaves an accepted line out of every map, until the line changes.',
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
