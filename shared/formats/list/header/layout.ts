import { bareTypeName } from '../../../model/meaning/number-format.ts';
import { HERTZ, type RateUnit } from '../cells/rate-units.ts';
import { bitsOfType, type SizeUnit } from '../cells/sizes.ts';
import { columnLetters } from '../column-letters.ts';
import { quoted } from '../problems.ts';
import type { ColumnMapping, ListOptions, ListProblem } from '../reading.ts';
import { noteOn, type ColumnSampler } from './columns.ts';
import type { Header } from './find-header.ts';
import { rateUnitOfHeading, rateUnitOfRemark, sizeUnitOfHeading } from './headings.ts';
import { mapColumns } from './map-columns.ts';
import { mapMeaningColumns } from './meaning-columns.ts';
import { higherCoefficients } from './meaning-vocabulary.ts';
import type { Row } from './row.ts';
import { isSizeUnitUnclear, mapDataLength } from './size-columns.ts';
import { isEndExcluded, spanUnitOf } from './span-columns.ts';

/** How to read the rows below one header. */
export interface Layout {
  header: Header;
  columns: ColumnMapping;
  /** The columns of x, x^2 and so on, where that of the polynomial holds only its constant. */
  coefficients: number[];
  rateUnit: RateUnit;
  /** Absent where each cell must give its own. */
  periodUnit?: RateUnit;
  /** Absent where the lowest rate is in the rate's unit. */
  minRateUnit?: RateUnit;
  sizeUnit: SizeUnit;
  /** What the first and the last place count, and whether the last is the one after the value. */
  span: { unit: SizeUnit; endExcluded: boolean };
  /** Whether the bits column gives the size of each word, not of the sample. */
  bitsPerWord: boolean;
  /** Whether the types are a program's own names, such as TYPE_INT16, of which some may give no size. */
  ownTypeNames: boolean;
  /** With any of these, the rows cannot be read. */
  problems: ListProblem[];
  warnings: ListProblem[];
}

function missingColumns(
  { row, headings }: Header,
  { name, count, rate, period }: ColumnMapping,
  { mayLack }: ListOptions,
): ListProblem[] {
  const found = headings.filter(Boolean).slice(0, 12).map(quoted).join(', ');
  const missing = [
    name === undefined && count === undefined && 'names, with a heading such as "Name" or "Parameter"',
    mayLack !== 'rate' &&
      rate === undefined &&
      period === undefined &&
      'rates, with a heading such as "Rate (Hz)" or "Period (ms)"',
  ].filter((what) => what !== false);
  if (missing.length === 0) return [];
  const message = `There is no column of ${missing.join(', and none of ')}.${found && ` Row ${row} has ${found}.`}`;
  return [{ message, option: found.includes('\ufffd') ? 'encoding' : 'columns' }];
}

function areOwnTypeNames(types: string[]): boolean {
  const sized = [...new Set(types)].filter((type) => bitsOfType(type) !== undefined);
  return sized.length > 0 && sized.every((type) => bareTypeName(type) !== type.replace(/(?<=\d)_t$/i, ''));
}

const MULTIPLIER = /(?<![a-z])[x×*]\s*(?:1,?0|1e\d|0\.\d)|thousands/i;
const REMARK_ROWS = 100;
const REMARK_CELLS = 50;

/** A row above the table that gives the unit of its rates. */
export interface UnitRemark {
  unit: RateUnit;
  warning: ListProblem;
}

export function unitRemarkIn(above: readonly Row[]): UnitRemark | undefined {
  for (const row of above.slice(-REMARK_ROWS).reverse()) {
    for (const text of row.filledCells().slice(0, REMARK_CELLS)) {
      const unit = rateUnitOfRemark(text);
      if (unit)
        return { unit, warning: { row: row.number, message: `${quoted(text)} gives the unit of the rates` } };
    }
  }
  return undefined;
}

export function layoutOf(
  header: Header,
  sample: ColumnSampler,
  options: ListOptions,
  remark?: UnitRemark,
): Layout {
  const mapping = mapColumns(header, sample, options.columns);
  if (options.columns?.bits === undefined) mapDataLength(header, sample, mapping);
  mapMeaningColumns(header, sample, mapping, options.columns);
  const { columns, problems, warnings } = mapping;
  const headingOf = (column: number | undefined): string => header.headings[column ?? -1] ?? '';
  const refuse = (column: number, cause: string): void => {
    problems.push(noteOn(header, column, cause));
  };
  const unitOf = (column: number | undefined): RateUnit | undefined => {
    if (MULTIPLIER.test(headingOf(column)))
      refuse(column!, 'has a multiplier: give a unit instead, such as kHz');
    const unit = rateUnitOfHeading(headingOf(column));
    if (unit !== 'unclear') return unit;
    refuse(column!, 'has an ambiguous unit: write mHz or MHz');
    return undefined;
  };
  const sizeUnit = sizeUnitOfHeading(headingOf(columns.bits));
  const sizesInDoubt = header.row > 0 && !options.columns?.bits;
  if (
    columns.bits !== undefined &&
    sizesInDoubt &&
    isSizeUnitUnclear(columns.bits, header.headings, sample)
  ) {
    problems.push(
      noteOn(
        header,
        columns.bits,
        `does not say whether it counts bits, bytes or words; add the unit to its heading, or choose bits=${columnLetters(columns.bits)} to read it as ${sizeUnit ?? 'bits'}`,
      ),
    );
  }
  if (columns.lastBit !== undefined && columns.firstBit === undefined)
    refuse(columns.lastBit, 'gives the last bit, but no column gives the first');
  const periodUnit = unitOf(columns.period);
  const headed = unitOf(columns.rate);
  const remarked = headed || columns.rate === undefined ? undefined : remark;
  if (remarked && !remarked.unit.factor.equals(1)) warnings.push(remarked.warning);
  const rateUnit = headed ?? remarked?.unit ?? HERTZ;
  return {
    header,
    columns,
    coefficients: higherCoefficients(header.headings, columns.polynomial ?? -1),
    rateUnit,
    periodUnit,
    minRateUnit: unitOf(columns.minRate),
    sizeUnit: sizeUnit ?? 'bits',
    span: { unit: spanUnitOf(headingOf(columns.firstBit)), endExcluded: isEndExcluded(columns, sample) },
    bitsPerWord: /word|wort/i.test(headingOf(columns.bits)),
    ownTypeNames: columns.type !== undefined && areOwnTypeNames(sample(columns.type)),
    problems: [...missingColumns(header, columns, options), ...problems],
    warnings,
  };
}
