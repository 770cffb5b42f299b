import { parseNumber } from '../../../model/meaning/decimal.ts';
import { parseTypeName } from '../../../model/meaning/number-format.ts';
import { parseStates, parseTable } from '../../../model/meaning/pairs.ts';
import { parsePolynomial } from '../../../model/meaning/polynomial.ts';
import { conversionFieldOf, formatCell, readMeaningCell } from '../cells/meanings.ts';
import { MEANING_LIST_FIELDS, type ListOptions, type MeaningColumn } from '../reading.ts';
import { noteOn, type ColumnSampler, type Mapping } from './columns.ts';
import type { Header } from './find-header.ts';
import { readHeading } from './headings.ts';
import {
  headingKey,
  higherCoefficients,
  readMeaningHeading,
  SURE,
  type MeaningHeading,
} from './meaning-vocabulary.ts';
import { isPositionLsb, isPositionOffset, isSubframe, type ColumnInContext } from './positions.ts';

type Candidate = MeaningHeading & { column: number };

/** Enough different cells to judge a column by. */
const CELLS_JUDGED = 200;

function makesSense(field: MeaningColumn, text: string, heading: string): boolean {
  if (field === 'format') return parseTypeName(formatCell(text, heading)) !== undefined;
  if (field === 'conversion') return conversionFieldOf(text) !== undefined;
  if (field === 'range' || field === 'source') return true;
  const cell = readMeaningCell(field, text, '', () => '.');
  const parse = { polynomial: parsePolynomial, table: parseTable, states: parseStates };
  return cell.ok && (parse[field as keyof typeof parse] ?? parseNumber)(cell.value) !== undefined;
}

/** No scale is 0, and few are -1 or -2. */
function areExponents(scales: string[]): boolean {
  return (
    scales.every((scale) => /^-?\d\d?$/.test(scale)) &&
    scales.includes('0') &&
    scales.some((scale) => scale.startsWith('-'))
  );
}

function candidatesIn({ headings }: Header, sample: ColumnSampler, taken: number[]): Candidate[] {
  return headings.flatMap((text, column): Candidate[] => {
    if (taken.includes(column)) return [];
    if (higherCoefficients(headings, column).length > 0) return [{ field: 'polynomial', rank: SURE, column }];
    const heading = readMeaningHeading(text);
    if (!heading || sample(column).length === 0) return [];
    const cells = [...new Set(sample(column))].slice(0, CELLS_JUDGED);
    // A "Value table" has pairs of numbers for some, and named states for others.
    const holds = (field: MeaningColumn): boolean => cells.some((cell) => makesSense(field, cell, text));
    if (heading.field === 'table' && !holds('table') && holds('states'))
      return [{ field: 'states', rank: 2, column }];
    const borneOut = heading.rank >= SURE || holds(heading.field);
    return borneOut ? [{ ...heading, column }] : [];
  });
}

/** Adds the columns of number formats, conversions, ranges and sources, from among those that are left. */
export function mapMeaningColumns(
  header: Header,
  sample: ColumnSampler,
  { columns, warnings }: Mapping,
  choices: ListOptions['columns'] = {},
): void {
  const { headings } = header;
  const candidates = candidatesIn(header, sample, Object.values(columns)).sort((a, b) => b.rank - a.rank);
  const sizeColumn = columns.bits ?? columns.words ?? columns.type;
  const note = (column: number, remark: string): void => {
    warnings.push(noteOn(header, column, remark));
  };
  const inContext = (column: number): ColumnInContext => ({
    headings,
    column,
    values: sample(column),
    sizes: sizeColumn === undefined ? [] : sample(sizeColumn),
    scaleColumn: columns.scale ?? headings.findIndex((heading) => headingKey(heading) === 'scale'),
  });
  const isPosition = (column: number): boolean => {
    const key = headingKey(headings[column]!);
    if (key === 'sf') return isSubframe(inContext(column));
    return key === 'offset'
      ? isPositionOffset(inContext(column))
      : key === 'lsb' && isPositionLsb(inContext(column));
  };

  function isUsable({ field, column, rank }: Candidate): boolean {
    if (field === 'format') return choices.type !== null || readHeading(headings[column]!)?.field !== 'type';
    if (field === 'range') return columns.min === undefined || columns.max === undefined;
    if (isPosition(column)) {
      note(column, `is not used: it seems to give a position, and not the ${field} of a conversion`);
      return false;
    }
    if (field === 'scale' && areExponents(sample(column))) {
      note(column, 'is not used: it seems to give powers of ten or two, and not the scale itself');
      return false;
    }
    // By itself, a resolution is what the customer needs, and not what a count is worth.
    return rank > 1 || candidates.some((other) => other.field === 'offset' && other.column === column + 1);
  }

  for (const field of MEANING_LIST_FIELDS.filter((one) => choices[one] === undefined)) {
    const best = candidates.find((candidate) => candidate.field === field && isUsable(candidate));
    if (!best) continue;
    const { column, rank } = best;
    columns[field] = column;
    // An amplifier has a gain too, and a record has offsets.
    const guessed = field === 'scale' ? rank < SURE : field === 'offset' && inContext(column).scaleColumn < 0;
    if (guessed && sample(column).every((cell) => /^\d+$/.test(cell)))
      note(column, `is read as the ${field} of a conversion`);
    if (
      field === 'polynomial' &&
      rank !== SURE &&
      sample(column).some((cell) => /^[^xr]+[,; ][^xr]+$/i.test(cell.slice(0, 99)))
    )
      note(column, 'is read with the constant first, then the coefficients of x, x^2 and so on');
  }
}
