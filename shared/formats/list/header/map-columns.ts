import { InputError } from '../../../model/input-error.ts';
import { priorityNamed } from '../cells/priorities.ts';
import { readRateUnit } from '../cells/rate-units.ts';
import { bitsOfType } from '../cells/sizes.ts';
import { columnIndex } from '../column-letters.ts';
import { quoted } from '../problems.ts';
import { LIST_FIELDS, type ColumnMapping, type ListField, type ListOptions } from '../reading.ts';
import { columnLabel, noteOn, type Candidate, type ColumnSampler, type Mapping } from './columns.ts';
import type { Header } from './find-header.ts';
import { rateUnitOfHeading, readHeading, wordsOf, type Heading } from './headings.ts';
import { readMeaningHeading } from './meaning-vocabulary.ts';
import { mapNameColumn } from './name-columns.ts';
import { judgeRate } from './rate-columns.ts';
import { bareUnitOf, judgeSize } from './size-columns.ts';
import { mapSpanColumns, rangeColumnIn } from './span-columns.ts';
import { LOWEST, PLURAL_THINGS } from './vocabulary.ts';

/** A wrong choice of column for one of these would give a wrong map. */
const VITAL: ListField[] = ['name', 'rate', 'period', 'bits', 'words'];
/** Once the user has chosen a column for one of these, the others are not looked for. */
const ALTERNATIVES: ListField[][] = [
  ['rate', 'period'],
  ['bits', 'words', 'type', 'firstBit'],
];
/** Judging a column looks at all the others. No list has so many that could be a rate or a size. */
const MOST_JUDGED = 60;
const HEADERLESS_ORDER: ListField[] = ['name', 'rate', 'bits'];

/** A column by its number, heading or letter. A single letter is always a letter. */
function chosenColumn(headings: string[], choice: string): number {
  if (/^[1-9]\d{0,3}$/.test(choice)) return Number(choice) - 1;
  const headed = headings.findIndex((heading) => heading.toLowerCase() === choice.trim().toLowerCase());
  if (headed >= 0 && choice.length > 1) return headed;
  if (/^[A-Z]{1,2}$/i.test(choice)) return columnIndex(choice);
  throw new InputError(`There is no column ${quoted(choice)}. Give a column's heading, letter or number.`);
}

/** Some headings mean one thing or another, and the values below tell which. */
function inLightOfValues(candidate: Candidate, heading: string, values: string[]): Candidate | undefined {
  const { field, rank } = candidate;
  const all = (pattern: RegExp): boolean => values.every((value) => pattern.test(value));
  if (values.length === 0) return VITAL.includes(field) && rank > 1 ? { ...candidate, rank: 0 } : undefined;
  if (field === 'name' && all(/^\d+(?:[.,]0)?$/)) {
    if (PLURAL_THINGS.test(heading.toLowerCase())) return { ...candidate, field: 'count' };
    return rank < 5 ? { ...candidate, rank: 1.5 } : candidate;
  }
  // "EU min" is a limit, though "min" is a filler in "Min. rate".
  if (field === 'units' && readMeaningHeading(heading)) return undefined;
  if (/^quantity$/i.test(heading) && all(/\p{L}/u)) return { ...candidate, field: 'name', rank: 2 };
  if (field === 'type' && values.some((value) => /^stream$/i.test(value))) {
    return { ...candidate, field: 'kind', rank: 2 };
  }
  if (field === 'type' && rank < 4 && !values.some((value) => bitsOfType(value))) return undefined;
  if (field === 'priority' && rank === 1 && !values.some((value) => priorityNamed(value))) return undefined;
  if (field === 'bits' && rank === 1 && !all(/^[1-9]\d?(?: ?-?bits?)?$/i)) return undefined;
  return candidate;
}

class ColumnMapper {
  readonly mapping: Mapping;
  private readonly header: Header;
  private readonly sample: ColumnSampler;

  constructor(header: Header, sample: ColumnSampler, chosen: ColumnMapping) {
    this.header = header;
    this.sample = sample;
    this.mapping = { columns: chosen, problems: [], warnings: [] };
  }

  /** The candidates that stand when their neighbours and their values are weighed too. */
  judged(candidates: Candidate[], free: (field: ListField) => boolean): Candidate[] {
    const { header, sample, mapping } = this;
    const hasPlainSize = candidates.some(
      ({ field, rank, column }) => field === 'bits' && rank > 2 && !bareUnitOf(header.headings[column] ?? ''),
    );
    return candidates.filter((candidate, index) => {
      const { field, column } = candidate;
      if (!free(field) || header.row === 0 || index >= MOST_JUDGED) return true;
      const sized = field === 'bits' || field === 'words';
      const verdict = sized
        ? judgeSize(candidate, header.headings, sample)
        : field === 'rate' && judgeRate(candidate, candidates, header.headings, sample);
      if (!verdict) return true;
      // There is no need to ask about a column that may be a position, when another is plainly the size.
      if (verdict.holds === 'unclear' && sized && hasPlainSize) return false;
      mapping[verdict.holds === 'unclear' ? 'problems' : 'warnings'].push(
        noteOn(header, column, verdict.remark),
      );
      return verdict.holds !== 'no';
    });
  }

  choose(field: ListField, candidates: Candidate[]): void {
    const [best, ...others] = candidates.filter((one) => one.field === field).sort((a, b) => b.rank - a.rank);
    if (!best) return;
    this.mapping.columns[field] = best.column;
    if (!VITAL.includes(field)) return;
    const { headings } = this.header;
    const values = this.sample(best.column);
    const differs = (other: string[]): boolean =>
      other.length !== values.length || other.some((value, index) => value !== values[index]);
    const rival = others.find(({ rank, column }) => rank > 0 && differs(this.sample(column)));
    const reading = `${columnLabel(this.header, best.column)} is read as the ${field}`;
    if (!rival) return best.certain ? undefined : this.note('warnings', reading);
    const other = columnLabel(this.header, rival.column);
    // Either of two kinds of name will do; the same heading twice means two tables side by side.
    const tied =
      rival.rank === best.rank && (field !== 'name' || headings[best.column] === headings[rival.column]);
    if (tied)
      this.note(
        'problems',
        `both ${columnLabel(this.header, best.column)} and ${other} could be the ${field}`,
      );
    else this.note('warnings', `${reading}, not ${other}`);
  }

  /** Settles what depends on the other columns. `free` says whether the user left a field to the reader. */
  relate(free: (field: ListField) => boolean): void {
    const { columns } = this.mapping;
    const { name, count, units, rate, period } = columns;
    if (
      name !== undefined &&
      count !== undefined &&
      free('count') &&
      (this.headingAt(count)?.rank ?? 0) < 5
    ) {
      delete columns.count;
      const unused = `${columnLabel(this.header, count)} is not used: each row is one parameter`;
      if (this.sample(count).some((value) => value !== '1')) this.note('warnings', unused);
    }
    if (rate !== undefined && period !== undefined && free('period')) {
      if (!this.headingAt(period)?.certain || !this.hasUnit(period)) this.dropPeriod(period);
    }
    if (free('name')) mapNameColumn(this.header, this.sample, this.mapping, free('description'));
    const timing = rate ?? period;
    if (
      timing !== undefined &&
      units === timing + 1 &&
      free('units') &&
      free('rateUnit') &&
      this.holdsUnitsOf(timing)
    ) {
      this.move('units', 'rateUnit', 'the unit of the rate');
    }
  }

  /** A column of flags such as "Stream: yes" is no column of kinds, but must not go unnoticed. */
  noteStreamFlags(): void {
    const column = this.header.headings.findIndex((heading) =>
      /^(?:is[ _]?)?(?:serial[ _]?)?stream\??$/i.test(heading),
    );
    if (column < 0 || this.mapping.columns.kind !== undefined) return;
    if (!this.sample(column).some((value) => /^(?:y|yes|true|x)$/i.test(value))) return;
    this.note(
      'warnings',
      `${columnLabel(this.header, column)} is not used: to mark a stream, write "stream" in a column "kind"`,
    );
  }

  private dropPeriod(column: number): void {
    const label = columnLabel(this.header, column);
    delete this.mapping.columns.period;
    this.mapping.warnings = this.mapping.warnings.filter(({ message }) => !message.startsWith(label));
  }

  private headingAt(column: number): Heading | undefined {
    return readHeading(this.header.headings[column] ?? '');
  }

  private hasUnit(column: number): boolean {
    return rateUnitOfHeading(this.header.headings[column] ?? '') !== undefined;
  }

  /** "Rate, Unit" over "1.2, kHz". */
  private holdsUnitsOf(timing: number): boolean {
    const { rateUnit, period } = this.mapping.columns;
    if (rateUnit !== undefined || this.hasUnit(timing)) return false;
    const units = [...new Set(this.sample(timing + 1))].map(readRateUnit);
    return units.every(Boolean) && units.some((unit) => unit?.period === (timing === period));
  }

  private move(from: ListField, to: ListField, meaning: string): void {
    const { [from]: column, ...others } = this.mapping.columns;
    this.mapping.columns = { ...others, [to]: column };
    this.note('warnings', `${columnLabel(this.header, column!)} is read as ${meaning}`);
  }

  private note(list: 'problems' | 'warnings', message: string): void {
    this.mapping[list].push({ row: this.header.row, message, option: 'columns' });
  }
}

function candidatesIn({ row, headings }: Header, sample: ColumnSampler): Candidate[] {
  if (row === 0) {
    const inOrder = HEADERLESS_ORDER.map((field, column) => ({ field, column, rank: 5, certain: true }));
    return inOrder.filter(({ column }) => sample(column).length > 0);
  }
  return headings.flatMap((text, column) => {
    const heading = readHeading(text);
    return (heading && inLightOfValues({ ...heading, column }, text, sample(column))) ?? [];
  });
}

/** By itself, "Min. rate" is the rate that is asked for. Beside another rate, it is the lowest that would do. */
function withLowestRates(candidates: Candidate[], { headings }: Header, rateChosen: boolean): Candidate[] {
  const isLowest = ({ field, column }: Candidate): boolean => {
    const words = wordsOf(headings[column] ?? '');
    // In "Samples per min" it is a minute.
    return (
      field === 'rate' &&
      words.some((word, at) => LOWEST.test(word) && !/^(?:\/|per|pro|par)$/i.test(words[at - 1] ?? ''))
    );
  };
  const isAsked = (one: Candidate): boolean =>
    ['rate', 'period'].includes(one.field) && one.rank > 2 && !isLowest(one);
  if (!rateChosen && !candidates.some(isAsked)) return candidates;
  return candidates.map((one) => (isLowest(one) ? { ...one, field: 'minRate' } : one));
}

/** Which column holds what: the user's choices, then what the headings and the values show. */
export function mapColumns(
  header: Header,
  sample: ColumnSampler,
  choices: ListOptions['columns'] = {},
): Mapping {
  const chosen: ColumnMapping = {};
  for (const field of LIST_FIELDS) {
    const choice = choices[field];
    if (choice) chosen[field] = chosenColumn(header.headings, choice);
  }
  const free = (field: ListField): boolean =>
    choices[field] === undefined &&
    !ALTERNATIVES.some((fields) => fields.includes(field) && fields.some((other) => choices[other]));
  const taken = Object.values(chosen);
  const ranges = free('firstBit') ? rangeColumnIn(header, sample, taken) : undefined;
  const untaken = candidatesIn(header, sample).filter(
    ({ column }) => !taken.includes(column) && column !== ranges,
  );
  const mapper = new ColumnMapper(header, sample, chosen);
  const candidates = mapper.judged(
    withLowestRates(untaken, header, (chosen.rate ?? chosen.period) !== undefined),
    free,
  );
  for (const field of LIST_FIELDS.filter(free)) mapper.choose(field, candidates);
  mapper.relate(free);
  const { bits, words } = mapper.mapping.columns;
  const sizeless = [bits, words].every((column) => column === undefined || sample(column).length === 0);
  if (sizeless && free('firstBit') && free('lastBit')) mapSpanColumns(header, sample, mapper.mapping, ranges);
  mapper.noteStreamFlags();
  return mapper.mapping;
}
