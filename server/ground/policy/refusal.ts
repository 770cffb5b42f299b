import { InputError } from '../../../shared/model/input-error.ts';

export const REFUSAL_CODES = {
  INVALID_INPUT: 'An argument is not acceptable.',
  INVALID_LINES: 'Some lines of a request cannot be used.',
  INVALID_MAP: 'The map does not pass the verifier.',
  NOT_COVERED: 'The version does not carry the accepted requests as they are now.',
  UNACCEPTED_DEPARTURE: 'The version goes past a setting, and the approval does not accept that by name.',
  STALE_EDIT: 'Someone changed the object since the caller read it.',
  REFUSED_TRANSITION: 'The object is not in a state that allows this.',
  MISSION_CLOSED: 'The mission takes no more requests.',
  MISSION_ARCHIVED: 'The mission is read-only.',
  MISSION_BUSY: 'Other changes kept the mission locked for too long. The same call may be tried again.',
  OPEN_CONFLICTS: 'The merge has conflicts that an engineer must settle first.',
  NOTHING_TO_SOLVE: 'The map carries no accepted line.',
  SELF_APPROVAL: 'An author may not approve their own version.',
  LAST_ADMIN: 'The site would be left without an admin.',
  LIMIT_REACHED: 'A stated limit would be passed.',
} as const;

export type RefusalCode = keyof typeof REFUSAL_CODES;

export interface LineProblem {
  row: number;
  field: string;
  message: string;
}

/** A fault that the verifier or the check of coverage found. */
export interface VersionFault {
  code: string;
  message: string;
  parameter?: string;
}

/** An expected "no". The details that it has decide its GraphQL type. */
export interface Refusal {
  code: RefusalCode;
  message: string;
  field?: string;
  problems?: LineProblem[];
  faults?: VersionFault[];
  currentEdit?: number;
  changes?: string[];
}

/** Thrown rather than returned, so that the transaction around it rolls back. */
export class Refused extends InputError {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

export function refuseIf(refusal: Refusal | undefined): void {
  if (refusal) throw new Refused(refusal);
}

export function invalidInput(field: string, message: string): Refused {
  return new Refused({ code: 'INVALID_INPUT', message, field });
}

export function refusedTransition(message: string): Refusal {
  return { code: 'REFUSED_TRANSITION', message };
}
