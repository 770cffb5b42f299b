import { Float, Int, ObjectType, Root } from 'type-graphql';
import type { OptionOverrides } from '../../../shared/merge/types.ts';
import { optionsFor, type Alternative, type RuleCost } from '../../../shared/model/outcome.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { OptionOverridesScalar } from '../../ground/graphql/scalars.ts';
import { FrameType } from '../maps/figure-types.ts';
import { MOVED_NAMES_KEPT, OUTCOME_STATUSES, type StoredOutcome } from './stored-outcome.ts';

const OutcomeStatusEnum = enumType('OutcomeStatus', 'What the solver concluded.', OUTCOME_STATUSES);

@ObjectType('SolveProgress', { description: 'The best that a run has found so far.' })
export class ProgressType {
  @field(() => Float, 'A proven bit rate below which there is no map.')
  lowerBound!: number;

  @optionalField(() => FrameType, 'Null until there is a first map.')
  frame?: unknown;
}

@ObjectType('Remedy', { description: 'A change that was tried, and gave a map.' })
class RemedyType {
  @field(() => Int, 'Pass it to `applyRemedy`.')
  index!: number;

  @field(() => String, 'The change in words.')
  message!: string;

  @field(() => Float, 'Of the map that it gave, in bit/s.')
  bitRate!: number;

  @field(() => OptionOverridesScalar, 'The options that it sets or removes.')
  options!: unknown;

  @field(() => [String], 'The parameters that it leaves out.')
  exclude!: string[];
}

@ObjectType('Alternative', { description: 'Another frame shape that holds the list.' })
class AlternativeType {
  @field(() => Float, 'In bit/s.')
  bitRate!: number;

  @field(() => Int, "The word times of a minor frame, the sync's included.")
  minorFrameWords!: number;

  @field(() => Int, 'The minor frames of the major frame.')
  minorFrames!: number;

  @field(() => Float, '0 to 1.')
  efficiency!: number;

  @field(() => OptionOverridesScalar, "Add them to the run's `overrides` and solve again to get this map.")
  options(@Root() alternative: Alternative): OptionOverrides {
    return optionsFor(alternative);
  }

  @optionalField(
    () => Float,
    "Its price: the bit/s above the run's own map. Null for a run of release 0.1.0.",
  )
  extraBitRate?: number;

  @field(
    () => Boolean,
    "Whether it is offered for a major frame on the second, which the run's own map lacks.",
  )
  offersWholeSecond(@Root() { offers = [] }: Alternative): boolean {
    return offers.includes('on-the-second');
  }

  @field(
    () => Boolean,
    "Whether it is offered for having every rate as asked, which the run's own map lacks.",
  )
  offersRatesAsAsked(@Root() { offers = [] }: Alternative): boolean {
    return offers.includes('as-asked');
  }
}

@ObjectType('RuleCost', { description: 'Encoder rules without which the list has a cheaper map.' })
class RuleCostType {
  @field(() => [String], 'Their names in SolveOptions: one rule, or all that are in force.')
  rules!: string[];

  @field(() => Float, 'Of the map without them, in bit/s.')
  bitRate!: number;

  @field(() => Boolean, 'Whether both maps are optimal, so that their difference is exactly the cost.')
  proven!: boolean;

  @field(() => String, 'The cost in words.')
  message!: string;
}

@ObjectType('KeepReport', { description: 'How much of the kept layout survived.' })
class KeepReportType {
  @field(() => Boolean, 'Whether the word length, frame length, depth and bit rate are the same.')
  frameKept!: boolean;

  @field(() => Int, 'How many parameters moved.')
  movedCount!: number;

  @field(() => [String], `The first ${MOVED_NAMES_KEPT} of them. \`compareVersions\` gives all.`)
  moved!: string[];

  @field(() => String, 'The same in words.')
  message!: string;
}

@ObjectType('SolveOutcome', { description: "The solver's answer. The map itself is in the run's version." })
export class OutcomeType {
  @field(() => OutcomeStatusEnum, 'What the solver concluded.')
  status!: string;

  @field(() => Boolean, 'Whether it stopped at the time limit, with a map or without.')
  timedOut!: boolean;

  @optionalField(() => FrameType, 'The map that it found.')
  frame?: unknown;

  @optionalField(() => String, 'Why there is no map, and by how much the list misses.')
  reason?: string;

  @field(() => [RemedyType], 'What would give a map.')
  remedies!: unknown[];

  @field(() => [AlternativeType], 'The next best shapes.')
  alternatives!: unknown[];

  @field(
    () => [RuleCostType],
    'What the encoder rules cost in bit rate. Empty if none was found to cost any.',
  )
  ruleCosts(@Root() { ruleCosts = [] }: StoredOutcome): RuleCost[] {
    return ruleCosts;
  }

  @optionalField(() => String, 'The parameter whose rate sets the bit rate. Null if an option sets it.')
  rateSetter?: string;

  @optionalField(() => KeepReportType, 'For a run that kept a layout.')
  keep?: unknown;
}
