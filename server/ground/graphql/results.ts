import { createUnionType, Int, InterfaceType, ObjectType, type ClassType } from 'type-graphql';
import { REFUSAL_CODES, type RefusalCode, type Refused } from '../policy/refusal.ts';
import { enumType, field, optionalField } from './decorators.ts';

const RefusalCodeEnum = enumType('RefusalCode', 'Why a mutation was refused.', REFUSAL_CODES);

@InterfaceType('Refusal', { description: 'An expected "no" to a mutation. Nothing was changed.' })
abstract class RefusalType {
  @field(() => RefusalCodeEnum, 'The cause, for programs.')
  code!: RefusalCode;

  @field(() => String, 'The cause, in words that are fit to show.')
  message!: string;
}

@ObjectType('LineProblem', { description: 'Something about one cell of a request.' })
export class LineProblemType {
  @field(() => Int, 'The position among the lines, counted from 1.')
  row!: number;

  @field(() => String, 'The member of the line, such as "rate".')
  field!: string;

  @field(() => String, 'What is the matter.')
  message!: string;
}

@ObjectType('Fault', { description: 'A rule that a map breaks.' })
export class FaultType {
  @field(() => String, 'The rule, such as "overlap" or "too-slow".')
  code!: string;

  @field(() => String, 'What is wrong, and where.')
  message!: string;

  @optionalField(() => String, 'The parameter at fault, if it is one.')
  parameter?: string;
}

@ObjectType({ implements: RefusalType, description: 'An argument is not acceptable.' })
class InvalidInput extends RefusalType {
  @optionalField(() => String, 'The argument, where one alone is at fault.')
  field?: string;
}

@ObjectType({ implements: RefusalType, description: 'Some lines of a request cannot be used.' })
class InvalidLines extends RefusalType {
  @field(() => [LineProblemType], 'The problems in row order, 1,000 at most.')
  problems!: LineProblemType[];
}

@ObjectType({ implements: RefusalType, description: 'The verifier refused a map.' })
class InvalidMap extends RefusalType {
  @field(() => [FaultType], 'The faults, 100 at most.')
  faults!: FaultType[];
}

@ObjectType({ implements: RefusalType, description: 'The object changed after the caller read it.' })
class StaleEdit extends RefusalType {
  @optionalField(() => Int, "The object's `editNumber` now, if it has one.")
  currentEdit?: number;

  @field(() => [String], 'Who changed what since then, oldest first.')
  changes!: string[];
}

@ObjectType({ implements: RefusalType, description: 'A rule of the workflow forbids this for now.' })
class NotAllowed extends RefusalType {}

function refusalTypeOf({ refusal }: Refused): ClassType {
  if (refusal.problems) return InvalidLines;
  if (refusal.faults) return InvalidMap;
  if (refusal.changes) return StaleEdit;
  return refusal.code === 'INVALID_INPUT' ? InvalidInput : NotAllowed;
}

const refusalTypes = new WeakMap<object, ClassType>();

/** The member of a result union that stands for a thrown refusal. */
export function refusalResult(refused: Refused): object {
  const result = { ...refused.refusal };
  refusalTypes.set(result, refusalTypeOf(refused));
  return result;
}

/** Every result has the same refusals, so that a client handles them in one place. */
export function resultType(name: string, success: () => ClassType): object {
  return createUnionType({
    name: `${name}Result`,
    description: `The ${name}, or a Refusal.`,
    types: () => [success(), InvalidInput, InvalidLines, InvalidMap, StaleEdit, NotAllowed],
    resolveType: (value: object) => refusalTypes.get(value) ?? success(),
  }) as object;
}
