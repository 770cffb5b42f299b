import { priorityNamed, readPriority } from '../../../shared/formats/list/cells/priorities.ts';
import { tmatsNameWarning } from '../../../shared/formats/tmats/names.ts';
import { draftFaults, lowestRateFault } from '../../../shared/merge/draft-faults.ts';
import { LINE_FIELDS, type LineField } from '../../../shared/merge/line-difference.ts';
import type { DraftLine } from '../../../shared/merge/types.ts';
import { canonicalCells } from '../../../shared/model/meaning/canonical.ts';
import { MEANING_COLUMNS, MEANING_FIELDS } from '../../../shared/model/meaning/cells.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import { MAX_PARAMETER_BITS, type Parameter } from '../../../shared/model/parameter.ts';
import { needCells } from '../../../shared/model/priority.ts';
import { parseRate, type ParsedRate } from '../../../shared/model/rate.ts';
import { shown } from '../../../shared/model/text.ts';
import {
  MAX_DESCRIPTION_LENGTH,
  MAX_GROUP_LENGTH,
  MAX_NAME_LENGTH,
  MAX_PARAMETERS,
  MAX_UNITS_LENGTH,
} from '../../../shared/model/validation/limits.ts';
import { invalidInput, Refused, type LineProblem } from '../../ground/policy/refusal.ts';

export const MAX_PROBLEMS = 1000;
const LONGEST: Partial<Record<LineField, number>> = {
  name: MAX_NAME_LENGTH,
  group: MAX_GROUP_LENGTH,
  units: MAX_UNITS_LENGTH,
  description: MAX_DESCRIPTION_LENGTH,
  ...Object.fromEntries(MEANING_FIELDS.map((field) => [field, MEANING_COLUMNS[field].longest])),
};

const TYPE_BESIDES_TEXT: Partial<Record<LineField, string>> = {
  rate: 'number',
  minRate: 'number',
  bits: 'number',
  exact: 'boolean',
};

type Cells = Record<LineField, string>;

export interface CheckedLines {
  /** The whole list only when there are no problems. */
  parameters: Parameter[];
  problems: LineProblem[];
}

export function invalidLines(problems: LineProblem[]): Refused {
  const { row, message } = problems[0]!;
  const others = problems.length > 1 ? ` (${formatCount(problems.length, 'problem')} in all.)` : '';
  return new Refused({
    code: 'INVALID_LINES',
    message: `Row ${row}: ${message}${others}`,
    problems: problems.slice(0, MAX_PROBLEMS),
  });
}

function shapeProblem(line: unknown): Omit<LineProblem, 'row'> | undefined {
  if (typeof line !== 'object' || line === null || Array.isArray(line)) {
    return { field: 'name', message: `A line must be an object, not ${shown(line)}.` };
  }
  for (const [field, cell] of Object.entries(line)) {
    // A misspelt "exact" or "group" must not be dropped in silence.
    if (!LINE_FIELDS.includes(field as LineField)) {
      return { field: 'name', message: `A line has no ${shown(field)}; it has ${LINE_FIELDS.join(', ')}.` };
    }
    if (cell !== null && typeof cell === 'object')
      return { field, message: `The ${field} is ${shown(cell)}.` };
  }
  return undefined;
}

/** Drops null cells, and turns to text a number or a flag in a cell that cannot hold one. */
function draftLineOf(line: Record<string, unknown>): DraftLine {
  const kept: Record<string, unknown> = {};
  for (const field of LINE_FIELDS) {
    const cell = line[field];
    if (cell != null) kept[field] = typeof cell === TYPE_BESIDES_TEXT[field] ? cell : String(cell);
  }
  return kept;
}

/** Takes any text in any cell, so that autosave never loses what is half typed. */
export function parseDraftLines(value: unknown): DraftLine[] {
  if (!Array.isArray(value)) throw invalidInput('lines', `The lines must be a list, not ${shown(value)}.`);
  if (value.length > MAX_PARAMETERS) {
    throw invalidInput('lines', `A request may have at most ${formatCount(MAX_PARAMETERS, 'line')}.`);
  }
  const problems = value.flatMap((line, index) => {
    const problem = shapeProblem(line);
    return problem ? [{ row: index + 1, ...problem }] : [];
  });
  if (problems.length > 0) throw invalidLines(problems);
  return value.map(draftLineOf);
}

function cellsOf(line: DraftLine): Cells {
  const cells = {} as Cells;
  for (const field of LINE_FIELDS) cells[field] = String(line[field] ?? '').trim();
  return cells;
}

function* cellProblems(cells: Cells, rate: ParsedRate): Generator<[LineField, string]> {
  const { name, bits, kind, group, exact } = cells;
  if (name === '') yield ['name', 'The name is missing.'];
  if (/\p{Cc}/u.test(name))
    yield ['name', 'The name has a control character, such as a tab or a line break.'];
  if (!rate.ok)
    yield ['rate', cells.rate === '' ? 'The rate is missing.' : `The rate is not usable: ${rate.reason}.`];
  if (!/^\d+$/.test(bits) || Number(bits) < 1 || Number(bits) > MAX_PARAMETER_BITS) {
    yield [
      'bits',
      `The size must be a whole number of bits from 1 to ${MAX_PARAMETER_BITS}, not ${shown(bits)}.`,
    ];
  }
  if (!['', 'sampled', 'stream'].includes(kind))
    yield ['kind', `The kind must be sampled or stream, not ${shown(kind)}.`];
  if (!['', 'true', 'false'].includes(exact))
    yield ['exact', `Exact must be true or false, not ${shown(exact)}.`];
  const lowest = lowestRateFault(cells);
  if (lowest) yield ['minRate', lowest];
  if (kind === 'stream' && group !== '') yield ['group', 'A stream cannot be in a group.'];
  for (const field of LINE_FIELDS) {
    const most = LONGEST[field] ?? Infinity;
    if (cells[field].length > most)
      yield [field, `The ${field} may have at most ${formatCount(most, 'character')}.`];
  }
}

function parameterOf(cells: Cells, rate: string): Parameter {
  const { name, bits, kind, group, exact, units, description } = cells;
  const lowest = cells.minRate === '' ? undefined : parseRate(cells.minRate);
  const priority = cells.priority === '' ? undefined : priorityNamed(cells.priority);
  return {
    name,
    rate,
    bits: Number(bits),
    ...(kind === 'stream' && { kind }),
    ...(group && { group }),
    ...(exact === 'true' && { exact: true }),
    ...needCells({ rate, priority, minRate: lowest?.ok ? lowest.rate : undefined }),
    ...(units && { units }),
    ...(description && { description }),
    ...canonicalCells(cells, Number(bits)),
  };
}

/** Finds every problem at once. Blank rows are passed over, but keep their numbers. */
export function checkLines(lines: readonly DraftLine[]): CheckedLines {
  const checked: CheckedLines = { parameters: [], problems: [] };
  const rowOfName = new Map<string, number>();
  // A long list has few distinct rates, and exact arithmetic is the costly part.
  const rates = new Map<string, ParsedRate>();
  lines.forEach((line, index) => {
    const cells = cellsOf(line);
    if (LINE_FIELDS.every((field) => cells[field] === '' || (field === 'exact' && cells.exact === 'false')))
      return;
    const row = index + 1;
    const rate = rates.get(cells.rate) ?? parseRate(cells.rate);
    rates.set(cells.rate, rate);
    const problems = [...cellProblems(cells, rate)];
    const first = rowOfName.get(cells.name);
    if (first) problems.push(['name', `${shown(cells.name)} is already in row ${first}.`]);
    else if (cells.name !== '') rowOfName.set(cells.name, row);
    for (const [field, message] of problems) checked.problems.push({ row, field, message });
    if (rate.ok && problems.length === 0) checked.parameters.push(parameterOf(cells, rate.rate));
  });
  return checked;
}

function priorityWarnings({ priority }: DraftLine): Omit<LineProblem, 'row'>[] {
  const cell = priority ? readPriority(priority.trim()) : undefined;
  const warning = cell?.ok && cell.warning;
  return warning ? [{ field: 'priority', message: `${warning[0]!.toUpperCase()}${warning.slice(1)}.` }] : [];
}

/** What is allowed but will not fly as typed: a name that TMATS must alter, an unknown priority, or a meaning that cannot be so. */
export function lineWarnings(lines: readonly DraftLine[]): LineProblem[] {
  return lines
    .flatMap((line, index) => {
      const name = line.name?.trim();
      const altered = name && tmatsNameWarning(name);
      const warnings = [
        ...(altered ? [{ field: 'name', message: altered }] : []),
        ...priorityWarnings(line),
        ...draftFaults(line),
      ];
      return warnings.map(({ field, message }) => ({ row: index + 1, field, message }));
    })
    .slice(0, MAX_PROBLEMS);
}
