import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type { OptionOverrides } from '../../../shared/merge/types.ts';
import type { FasterLink, FitCount } from '../../../shared/model/fit.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Customer, ParameterRequest } from '../../ground/database/generated/client.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { OptionOverridesScalar } from '../../ground/graphql/scalars.ts';
import { customerById } from '../customers/service.ts';
import { CustomerType } from '../customers/types.ts';
import { optionsOf } from '../maps/content.ts';
import { FrameType } from '../maps/figure-types.ts';
import { requestById } from '../requests/loaders.ts';
import { RequestType } from '../requests/types.ts';
import { runById } from '../solves/loaders.ts';
import { FATES, type FittedLine } from './cuts.ts';
import type { CustomerCuts, FitSummary } from './documents.ts';

/** A member called `faster` would be given as it is, in place of the field's own method. */
export type FitView = Omit<FitSummary, 'faster'> & { links: FasterLink[]; runId: string };

export const FateEnum = enumType('LineFate', 'What a Fit does to a line.', FATES);

@ObjectType('FitCount', {
  description: 'One aim of a Fit. No amount of a later aim outweighs an earlier one.',
})
class FitCountType {
  @field(() => String, '"required", "desired" or "optional".')
  priority!: string;

  @field(() => Boolean, 'Whether it counts the parameters at full rate, rather than all that are carried.')
  fullRate(@Root() { aim }: FitCount): boolean {
    return aim === 'full-rate';
  }

  @field(() => Int, 'How many the map has.')
  count!: number;

  @field(() => Int, 'Proven: no map that does as well on every earlier aim has more.')
  bound!: number;

  @field(() => Int, 'The parameters of this priority.')
  asked!: number;
}

@ObjectType('FasterLink', {
  description: 'What a faster link was found to carry. A full Fit there may do better.',
})
class FasterLinkType {
  @field(() => Float, 'In bit/s.')
  bitRate!: number;

  @field(() => [Int], "In the order of the Fit's `counts`.")
  counts!: number[];

  @field(() => Int, 'The parameters that it slows.')
  slowed!: number;

  @field(() => Int, 'The parameters that it leaves out.')
  leftOut!: number;

  @field(() => OptionOverridesScalar, 'Pass them to `startFit` to fit that link.')
  options!: unknown;
}

@ObjectType('CustomerCuts', { description: "What a Fit does to one customer's lines." })
class CustomerCutsType {
  @field(() => CustomerType, 'Whose they are.')
  customer(@Root() { customerId }: CustomerCuts, @Ctx() context: Context): Promise<Customer> {
    return customerById(context, customerId);
  }

  @field(() => Int, 'All their lines on the map.')
  lineCount!: number;

  @field(() => Int, 'Those that fly slower than they ask.')
  slowedCount!: number;

  @field(() => Int, 'Those that do not fly.')
  leftOutCount!: number;
}

@ObjectType('Fit', { description: 'As much as the link holds.' })
export class FitType {
  @field(() => FrameType, 'The map of what flies.')
  frame!: unknown;

  @field(() => [FitCountType], 'Required, desired and optional, each carried and then at full rate.')
  counts!: unknown[];

  @field(() => Boolean, 'Whether every count meets its bound, so that no map does better.')
  proven!: boolean;

  @optionalField(() => Float, "The link's limit, in bit/s.")
  limit?: number;

  @field(() => Int, 'The parameters that it slows.')
  slowedCount!: number;

  @field(() => Int, 'The parameters that it leaves out.')
  leftOutCount!: number;

  @field(() => [CustomerCutsType], 'The same by customer, in lines.')
  customers!: unknown[];

  @field(() => [FasterLinkType], 'The slowest first. Empty if nothing is cut, and until the run ends.')
  async faster(
    @Root() { links, runId }: FitView,
    @Ctx() context: Context,
  ): Promise<(FasterLink & { options: OptionOverrides })[]> {
    const run = await runById(context, runId);
    const { bitRates, maxWidthMhz } = optionsOf(run);
    return links.map((link) => ({
      ...link,
      options: {
        ...(run.overrides as OptionOverrides),
        maxBitRate: link.bitRate,
        ...(bitRates && { bitRates: [...new Set([...bitRates, link.bitRate])] }),
        ...(maxWidthMhz !== undefined && { maxWidthMhz: null }),
      },
    }));
  }
}

@ObjectType('FittedLine', { description: "One request's line, and what a Fit does to it." })
class FittedLineType {
  @field(() => String, 'As its request spells it.')
  name!: string;

  @field(() => String, 'The name that it is merged under. Pass it in `protect` or `giveUp`.')
  parameter!: string;

  @field(() => CustomerType, 'Who asked.')
  customer(@Root() { customerId }: FittedLine, @Ctx() context: Context): Promise<Customer> {
    return customerById(context, customerId);
  }

  @field(() => RequestType, 'The request that it is in.')
  request(@Root() { requestId }: FittedLine, @Ctx() context: Context): Promise<ParameterRequest> {
    return requestById(context, requestId);
  }

  @field(() => String, "After any change by an engineer. Another request's may be stronger.")
  priority!: string;

  @field(() => String, 'Its full rate, after any change by an engineer.')
  rate!: string;

  @field(() => Float, 'Its cost at that rate.')
  bitsPerSecond!: number;

  @field(() => FateEnum, 'What becomes of it.')
  fate!: string;

  @optionalField(() => String, 'For a slowed line: the rate that the decision will give it.')
  plannedRate?: string;

  @optionalField(() => String, 'For a slowed line: the rate that it has in the map, which is no lower.')
  actualRate?: string;
}

export const FittedLinePage = pageType('FittedLine', () => FittedLineType);

@ObjectType('FitMiss', { description: 'By how much the lines that must fly miss the link.' })
export class FitMissType {
  @field(() => Float, "The link's limit, in bit/s.")
  limit!: number;

  @field(() => Float, 'The bit rate of a map that was found for them.')
  needed!: number;
}
