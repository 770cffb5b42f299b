import { Float, Int, ObjectType, Root } from 'type-graphql';
import { pastLimitNotice } from '../../../shared/analysis/past-limit.ts';
import { field, optionalField } from '../../ground/graphql/decorators.ts';
import { CustomerType } from '../customers/types.ts';
import type { Frame } from './summary.ts';

@ObjectType('Frame', { description: "A map's shape and figures, named as in the map file." })
export class FrameType {
  @field(() => String, '"best", "dac", "ilp", "edited" or "imported".')
  method!: string;

  @field(() => Float, 'In bit/s. A whole number unless it was imported.')
  bitRate!: number;

  @field(() => Int, 'The bits of a word.')
  wordBits!: number;

  @field(() => Int, "The word times of a minor frame, the sync's included.")
  minorFrameWords!: number;

  @field(() => Int, 'The minor frames of the major frame.')
  minorFrames!: number;

  @field(() => Int, 'The words of the sync pattern.')
  syncWords!: number;

  @field(() => Float, 'The sum of requested rate × bits, over the bit rate: 0 to 1.')
  efficiency!: number;

  @field(
    () => Float,
    'A proven bit rate below which no map exists under the same options. 0 if none is known.',
  )
  lowerBound!: number;

  @field(() => Boolean, 'Whether the bit rate meets the lower bound.')
  optimal!: boolean;

  @optionalField(() => String, 'As TMATS spells it. Null for plain NRZ-L.')
  lineCode?: string;

  @optionalField(() => String, "Set if the minor frame is past IRIG's limit: a sentence that says so.")
  pastLimit(@Root() frame: Frame): string | undefined {
    return pastLimitNotice(frame);
  }
}

@ObjectType('BitUsage', {
  description: 'Where the bits go, in bit/s. The five figures add up to the bit rate.',
})
export class BitUsageType {
  @field(() => Float, 'Requested rate × size.')
  useful!: number;

  @field(() => Float, 'Samples beyond the requested rates.')
  oversampled!: number;

  @field(() => Float, 'Unused bits of words that are in use.')
  padding!: number;

  @field(() => Float, 'Words that hold nothing, reserved ones included.')
  empty!: number;

  @field(() => Float, 'The sync pattern and the frame ID.')
  overhead!: number;
}

@ObjectType('ValueChange', { description: 'One figure in two versions.' })
class ValueChangeType {
  @field(() => String, 'The parameter, or for the frame the figure, such as "bitRate".')
  name!: string;

  @optionalField(() => String, 'Null only for a frame ID or sync pattern that the version lacks.')
  before?: string;

  @optionalField(() => String, 'Null only for a frame ID or sync pattern that the version lacks.')
  after?: string;
}

@ObjectType('MeaningChange', { description: "A part of a parameter's meaning that differs." })
class MeaningChangeType {
  @field(() => String, 'The parameter.')
  name!: string;

  @field(() => String, '"format", "conversion", "range" or "source".')
  part!: string;

  @field(() => String, 'In words, or "none".')
  before!: string;

  @field(() => String, 'In words, or "none".')
  after!: string;
}

@ObjectType('VersionComparison', { description: 'What differs between two versions.' })
export class ComparisonType {
  @field(() => [ValueChangeType], 'Empty when the frame is the same. The frame ID word is in IRIG numbering.')
  frameChanges!: unknown[];

  @field(() => [String], 'Parameters that only the later version has.')
  added!: string[];

  @field(() => [String], 'Parameters that only the earlier version has.')
  removed!: string[];

  @field(() => [String], 'Parameters whose samples are in other words, frames or bits.')
  moved!: string[];

  @field(() => [ValueChangeType], 'Parameters that fly at another rate, in hertz.')
  rateChanged!: unknown[];

  @field(() => [ValueChangeType], 'Parameters of another size, in bits.')
  resized!: unknown[];

  @field(() => [MeaningChangeType], 'Number formats, conversions, ranges and sources that differ by value.')
  meaningChanged!: unknown[];

  @field(
    () => [CustomerType],
    'Who asked for any of those. Everyone in either version, if the frame changed.',
  )
  customers!: unknown[];
}
