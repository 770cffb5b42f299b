import { Ctx, Float, ID, Int, ObjectType, Root } from 'type-graphql';
import { bitsPerSecondOf } from '../../../shared/merge/demand.ts';
import { isFitted, type ConflictKind, type Ruling } from '../../../shared/merge/rulings.ts';
import { describeMeaning } from '../../../shared/model/meaning/compare.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { priorityOf } from '../../../shared/model/priority.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Customer, ParameterRequest, User } from '../../ground/database/generated/client.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { PersonType } from '../accounts/types.ts';
import { userById } from '../accounts/users.ts';
import { customerById } from '../customers/service.ts';
import { CustomerType } from '../customers/types.ts';
import { requestById } from '../requests/loaders.ts';
import { RequestType } from '../requests/types.ts';
import { MeaningCellsType } from '../vehicles/meaning-cells-type.ts';
import { describeRuling } from './decisions.ts';
import type { DecisionView, Source } from './rows.ts';

export const DecisionKindEnum = enumType<Ruling['kind']>('DecisionKind', 'What an engineer decided.', {
  EXCLUDE: 'To leave a line out.',
  CHANGE_RATE: 'To carry a line at another rate.',
  SET_PRIORITY: 'To overrule the priority of a line.',
  SETTLE: 'How to settle a conflict.',
});

const ConflictKindEnum = enumType<ConflictKind>('ConflictKind', 'What lines disagree on.', {
  SIMILAR_NAMES: 'Names differ only in case or punctuation.',
  SIZE: 'One name has different sizes.',
  UNITS: 'One name has different units.',
  EXACT_RATE: 'An exact rate clashes with another exact rate, or with a higher one.',
  KIND: 'One name is both a stream and evenly spaced.',
  GROUP: 'One name is in groups with different members.',
  FORMAT: 'One name has different number formats, or one that was given for another size.',
  CONVERSION: 'One name has different conversions, or one that was given for another size, format or units.',
  RANGE: 'One name has different ranges, or one that was given in other units.',
  HIGHEST_RATE: "A line asks for more than the catalogue's highest useful rate.",
  RESTRICTED: 'A customer asks for a name whose catalogue entry they may not see.',
});

@ObjectType('Decision', { description: 'What an engineer decided about one or more lines.' })
class DecisionType {
  @field(() => ID, 'Pass it to `undoDecision`.')
  id!: string;

  @field(() => DecisionKindEnum, 'What was decided.')
  kind(@Root() { ruling }: DecisionView): string {
    return ruling.kind;
  }

  @field(() => String, 'The decision in words.')
  summary(@Root() { ruling }: DecisionView): string {
    return `${describeRuling(ruling)}.`;
  }

  @field(() => String, 'The customers whose lines it changes see this. It may be empty for a settlement.')
  reason(@Root() { ruling }: DecisionView): string {
    return ruling.reason;
  }

  @field(() => Boolean, 'False once a line that it was about has changed or gone.')
  inForce!: boolean;

  @optionalField(() => ID, 'The one map that it holds for. Null if it holds for every map.')
  mapId?: string | null;

  @field(() => Boolean, "Whether it is a cut that a Fit proposed. The map's next Fit starts without it.")
  fitted(@Root() decision: DecisionView): boolean {
    return isFitted(decision);
  }

  @field(() => PersonType, 'Who decided.')
  author(@Root() { authorId }: DecisionView, @Ctx() context: Context): Promise<User> {
    return userById(context, authorId);
  }

  @field(() => DateTime, 'When.')
  createdAt!: Date;
}

@ObjectType('MeaningPart', { description: "One part of a measurement's meaning, in words." })
class MeaningPartType {
  @field(() => String, '"format", "conversion", "range" or "source".')
  part!: string;

  @field(() => String, 'Such as "scale 0.5, offset -40".')
  text!: string;
}

@ObjectType('Parameter', { description: 'One measurement.' })
export class ParameterType extends MeaningCellsType {
  @field(() => String, 'Case matters.')
  name!: string;

  @field(() => String, 'In hertz, as exact text: "12.5" or "1/60".')
  rate!: string;

  @field(() => Int, 'The size of one sample.')
  bits!: number;

  @optionalField(() => String, '"stream" if it needs no even spacing.')
  kind?: string;

  @optionalField(() => String, 'Members of a group sit side by side, in order, at one rate.')
  group?: string;

  @optionalField(() => Boolean, 'True if it must fly at exactly its rate.')
  exact?: boolean;

  @field(
    () => String,
    '"safety", "required", "desired" or "optional". A merged name has the strongest of its lines.',
  )
  priority(@Root() parameter: Parameter): string {
    return priorityOf(parameter);
  }

  @optionalField(() => String, 'The lowest rate that would do, where that is below `rate`.')
  minRate?: string;

  @field(() => Float, 'Its cost: rate × bits.')
  bitsPerSecond(@Root() parameter: Parameter): number {
    return bitsPerSecondOf([parameter]);
  }

  @optionalField(() => String, 'Its engineering units.')
  units?: string;

  @optionalField(() => String, 'What it measures.')
  description?: string;

  @field(() => [MeaningPartType], 'What its cells from `type` to `source` mean, less whatever cannot be so.')
  meaning(@Root() parameter: Parameter): unknown[] {
    return describeMeaning(parameter);
  }
}

@ObjectType('MergeSource', { description: 'An accepted line, and who asked for it.' })
class SourceType {
  @field(() => ParameterType, 'As it was asked for.')
  line!: unknown;

  @field(() => CustomerType, 'Who asked.')
  customer(@Root() { customerId }: Source, @Ctx() context: Context): Promise<Customer> {
    return customerById(context, customerId);
  }

  @field(() => RequestType, 'The request that it is in.')
  request(@Root() { requestId }: Source, @Ctx() context: Context): Promise<ParameterRequest> {
    return requestById(context, requestId);
  }

  @field(() => Int, 'The number of the accepted revision.')
  revision!: number;

  @field(() => String, 'Its rate after any change by an engineer.')
  rate!: string;

  @field(() => Boolean, 'Whether an engineer left it out.')
  excluded!: boolean;

  @optionalField(() => DecisionType, 'The exclusion or change of rate that holds for it.')
  decision?: unknown;

  @field(() => String, 'Its priority after any change by an engineer.')
  priority!: string;

  @optionalField(() => DecisionType, 'The change of priority that holds for it.')
  priorityDecision?: unknown;
}

@ObjectType('MergedLine', { description: 'A name of the merged list, with the lines behind it.' })
class MergedLineType extends ParameterType {
  @field(() => Boolean, 'Whether all its lines are excluded, so that it is not carried.')
  excluded!: boolean;

  @field(() => Boolean, 'Whether it is part of an open conflict. Its figures are then provisional.')
  inConflict!: boolean;

  @field(() => [SourceType], 'Who asked for what.')
  sources!: unknown[];
}

@ObjectType('ConflictChoice', { description: 'One way to settle a conflict.' })
class ChoiceType {
  @field(() => String, 'Pass it to `settleConflicts`.')
  value!: string;

  @field(() => String, 'The choice in words.')
  label!: string;
}

@ObjectType('Conflict', { description: 'A disagreement between lines that an engineer must settle.' })
class ConflictType {
  @field(() => ID, 'Changes whenever one of the lines does.')
  id!: string;

  @field(() => ConflictKindEnum, 'What the lines disagree on.')
  kind!: ConflictKind;

  @field(() => String, 'The parameter.')
  name!: string;

  @field(() => String, 'The disagreement in words.')
  message!: string;

  @field(() => [SourceType], 'The lines that disagree.')
  sources!: unknown[];

  @field(() => [ChoiceType], 'The ways to settle it. Excluding a line or changing its rate may also do.')
  choices!: unknown[];
}

export const MergedLinePage = pageType('MergedLine', () => MergedLineType);
export const ConflictPage = pageType('Conflict', () => ConflictType);
export const DecisionPage = pageType('Decision', () => DecisionType);
