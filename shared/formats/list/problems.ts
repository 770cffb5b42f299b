import { InputError } from '../../model/input-error.ts';
import type { Parameter } from '../../model/parameter.ts';
import { shortened } from '../../model/text.ts';
import type { ListProblem, ListReading } from './reading.ts';

const MAX_QUOTED_LENGTH = 60;

/** A user's text as a message may show it: short, and with no control characters for a terminal to obey. */
function excerpt(text: string): string {
  const short = shortened(text, MAX_QUOTED_LENGTH);
  return short.replace(/\p{Cc}/gu, ' ');
}

export function quoted(text: string): string {
  return `"${excerpt(text)}"`;
}

/** One line that names the row, the parameter and the cause. */
export function describeProblem({ row, parameter, message }: ListProblem): string {
  if (row === undefined) return message;
  return `Row ${row}${parameter ? ` (${excerpt(parameter)})` : ''}: ${message}`;
}

/** The whole list, or an InputError that lists every problem. */
export function parametersOf(
  { parameters, problems }: ListReading,
  describe: (problem: ListProblem) => string = describeProblem,
): Parameter[] {
  if (problems.length === 0) return parameters;
  const lines = problems.map(describe);
  if (lines.length === 1) throw new InputError(lines[0]);
  throw new InputError([`The list has ${lines.length} problems:`, ...lines].join('\n  '));
}
