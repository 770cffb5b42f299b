import { InputType, Int, ObjectType } from 'type-graphql';
import { NUMBER_FORMATS } from '../../../shared/model/meaning/number-format.ts';
import { field, optionalField } from '../../ground/graphql/decorators.ts';

/** Only a base for other types, and so not in the schema itself. */
@ObjectType('MeaningCells')
@InputType('MeaningCellsInput')
export abstract class MeaningCellsType {
  @optionalField(() => String, `Its number format: ${NUMBER_FORMATS.join(', ')}.`)
  type?: string;

  @optionalField(() => String, 'Engineering value = raw × scale + offset. Text, so that every digit is kept.')
  scale?: string;

  @optionalField(() => String, 'See `scale`.')
  offset?: string;

  @optionalField(() => String, 'A conversion such as "-40 + 0.25*x + 1e-6*x^2".')
  polynomial?: string;

  @optionalField(() => String, 'A conversion by raw and engineering values: "0=-40; 4095=125".')
  table?: string;

  @optionalField(() => String, 'Named states: "0=UP; 1=DOWN".')
  states?: string;

  @optionalField(() => String, 'The lowest value, in engineering units.')
  min?: string;

  @optionalField(() => String, 'The highest value, in engineering units.')
  max?: string;

  @optionalField(() => String, 'Where it comes from, such as a sensor, channel or bus word.')
  source?: string;
}

/** What an entry has both when it is read and when it is saved. */
@ObjectType('EntryCells')
@InputType('EntryCellsInput')
export abstract class EntryCellsType extends MeaningCellsType {
  @field(() => String, 'Case matters.')
  name!: string;

  @field(() => Int, 'The size of one sample.')
  bits!: number;

  @optionalField(() => String, 'Its engineering units.')
  units?: string;

  @optionalField(() => String, 'What it measures.')
  description?: string;

  @optionalField(() => String, 'The highest useful rate, in hertz: "12.5" or "1/60".')
  maxRate?: string;
}
