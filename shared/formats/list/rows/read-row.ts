import { wordsFor, type Parameter } from '../../../model/parameter.ts';
import { needCells } from '../../../model/priority.ts';
import { compareRates, exactValue, type Rate } from '../../../model/rate.ts';
import { fault, isDash, isNotApplicable, type Cell } from '../cells/cell.ts';
import { readExact, readKind, readName, readText, type TextField } from '../cells/labels.ts';
import type { MarkChoice } from '../cells/numbers.ts';
import { readPriority } from '../cells/priorities.ts';
import { readRateUnit } from '../cells/rate-units.ts';
import { readRate } from '../cells/rates.ts';
import { bitsOfType, readSize } from '../cells/sizes.ts';
import { readSpan } from '../cells/spans.ts';
import type { Layout } from '../header/layout.ts';
import type { Row } from '../header/row.ts';
import { quoted } from '../problems.ts';
import { MAX_LIST_ROWS, type ListField, type ListOptions, type ListProblem } from '../reading.ts';

export interface RowContext extends Pick<ListOptions, 'mayLack' | 'strict'> {
  layout: Layout;
  wordBits: number;
  choose: MarkChoice;
}

export interface RowReading {
  /** Absent when the row has problems. In a class table its name is empty. */
  parameter?: Parameter;
  /** How many such parameters the row stands for, where the table has a count. */
  count?: number;
  /** Whether it leaves out what `mayLack` allows. */
  lacks?: boolean;
  problems: ListProblem[];
  warnings: ListProblem[];
}

/** A period is often written rounded, such as 17 ms beside 60 Hz. */
const PERIOD_TOLERANCE = 0.1;

class RowReader {
  readonly problems: ListProblem[] = [];
  readonly warnings: ListProblem[] = [];
  private readonly row: Row;
  private readonly context: RowContext;

  constructor(row: Row, context: RowContext) {
    this.row = row;
    this.context = context;
  }

  has(field: ListField): boolean {
    return this.context.layout.columns[field] !== undefined;
  }

  text(field: ListField): string {
    return this.row.cell(this.context.layout.columns[field]);
  }

  written(field: TextField): string {
    return this.row.written(this.context.layout.columns[field]);
  }

  /** Whether the cell is blank, or only says that it is. */
  isVoid(field: ListField): boolean {
    return isDash(this.text(field)) || isNotApplicable(this.text(field));
  }

  /** A cell's value; what is wrong with it is put on record. */
  take<Value>(field: ListField, cell: Cell<Value>): Value | undefined {
    if (!cell.ok) {
      this.problems.push({ ...this.place(field), message: cell.reason, option: cell.option });
      return undefined;
    }
    if (cell.warning) this.warn(field, cell.warning);
    return cell.value;
  }

  label(field: TextField): string | undefined {
    const text = this.written(field);
    const none = text === '' || (field === 'group' && this.isVoid(field));
    return none ? undefined : this.take(field, readText(text, field));
  }

  lacks(what: 'rate' | 'bits'): boolean {
    if (this.context.mayLack !== what) return false;
    if (what === 'rate') return this.isVoid('rate') && this.isVoid('period');
    const given = (['bits', 'words', 'firstBit'] as const).some((field) => this.isGiven(field));
    return !given && bitsOfType(this.text('type')) === undefined;
  }

  rate(): Rate | undefined {
    const byPeriod = !this.has('rate') || (this.text('rate') === '' && this.text('period') !== '');
    if (byPeriod) return this.take('period', this.timing('period'));
    const rate = this.take('rate', this.timing('rate'));
    const other = this.text('period') === '' ? undefined : this.timing('period');
    if (!rate || !other?.ok) return rate;
    if (Math.abs(exactValue(other.value).div(exactValue(rate)).valueOf() - 1) <= PERIOD_TOLERANCE)
      return rate;
    return this.take(
      'rate',
      fault(`the rate is ${rate} Hz, but the period gives ${other.value} Hz`, 'columns'),
    );
  }

  /** Without it the line needs its full rate, which is safe whatever was meant. */
  minRate(rate: Rate): Rate | undefined {
    const text = this.text('minRate');
    if (this.isVoid('minRate') || /^same$/i.test(text)) return undefined;
    const { minRateUnit, rateUnit } = this.context.layout;
    const rowUnit = this.text('rate') === '' ? undefined : readRateUnit(this.text('rateUnit'));
    const cell = readRate(text, minRateUnit ?? rowUnit ?? rateUnit, this.markChoice('minRate'));
    if (cell.ok && compareRates(cell.value, rate) <= 0) return this.take('minRate', cell);
    const cause = cell.ok ? `${cell.value} Hz is above the rate of ${rate} Hz` : cell.reason;
    this.warn('minRate', `the lowest rate is not used: ${cause}`);
    return undefined;
  }

  bits(): number | undefined {
    const fields = (['bits', 'words', 'firstBit', 'type'] as const).filter((field) => this.has(field));
    const field = fields.find((candidate) => this.isGiven(candidate)) ?? fields[0];
    if (!field) return this.context.wordBits;
    const type = this.text('type');
    const sizeless =
      this.context.layout.ownTypeNames && fields.length === 1 && bitsOfType(type) === undefined;
    if (field === 'type' && !this.context.strict && (sizeless || /^(?:analog|analogue)$/i.test(type))) {
      this.warn(field, `the type gives no size, so it is taken as one word of ${this.context.wordBits} bits`);
      return this.context.wordBits;
    }
    const bits = this.take(field, this.size(field));
    return bits !== undefined && field === 'bits' ? this.checkedAgainstOtherSizes(bits) : bits;
  }

  count(): number | undefined {
    const text = this.text('count');
    const digits = text.replace(/[.,]0{1,2}$/, '').replace(/^([1-9]\d?)[ ,.](?=\d{3}$)/, '$1');
    if (/^\d{1,6}$/.test(digits) && Number(digits) <= MAX_LIST_ROWS) return Number(digits);
    return this.take(
      'count',
      fault(`the count ${quoted(text)} is not a whole number up to ${MAX_LIST_ROWS}`),
    );
  }

  /** People's own "kind" columns hold all sorts, and a sampled parameter is safe whatever was meant. */
  isStream(): boolean {
    const kind = readKind(this.text('kind'));
    if (!kind.ok) this.warn('kind', `${kind.reason}, and is read as sampled`);
    return kind.ok && kind.value === 'stream';
  }

  private timing(field: 'rate' | 'period'): Cell<Rate> {
    const { rateUnit, periodUnit } = this.context.layout;
    const unitText = this.text('rateUnit');
    const unit = unitText === '' ? (field === 'rate' ? rateUnit : periodUnit) : readRateUnit(unitText);
    if (unitText !== '' && !unit)
      return fault(`${quoted(unitText)} is not a unit of rate, such as Hz, kHz or ms`);
    return readRate(this.text(field), unit, this.markChoice(field));
  }

  private isGiven(field: ListField): boolean {
    return this.text(field) !== '' || (field === 'firstBit' && this.text('lastBit') !== '');
  }

  private span(): Cell<number> {
    const { layout, wordBits, choose } = this.context;
    const last = this.has('lastBit') ? this.text('lastBit') : undefined;
    const places = readSpan(this.text('firstBit'), last, layout.span.endExcluded);
    if (!places.ok) return places;
    const size = readSize(String(places.value), layout.span.unit, wordBits, choose);
    return size.ok ? { ...places, value: size.value } : size;
  }

  private size(field: 'bits' | 'words' | 'firstBit' | 'type'): Cell<number> {
    if (field === 'firstBit') return this.span();
    const { layout, wordBits } = this.context;
    const text = this.text(field);
    const size = readSize(
      text,
      field === 'words' ? 'words' : layout.sizeUnit,
      wordBits,
      this.markChoice(field),
    );
    // A bare number in a column of types is a code.
    if (field !== 'type' || text === '' || (size.ok && /[a-z]/i.test(text))) return size;
    return fault(
      `the type ${quoted(text)} does not tell the size; write one such as UINT16, or give the bits`,
    );
  }

  private checkedAgainstOtherSizes(bits: number): number | undefined {
    const { layout, wordBits } = this.context;
    const words = Number(this.text('words'));
    if (Number.isInteger(words) && words > 1 && bits <= wordBits && layout.bitsPerWord) {
      return this.take('words', readSize(`${words}x${bits}`, 'bits', wordBits, this.context.choose));
    }
    if (words > 0 && words !== wordsFor(bits, wordBits)) {
      this.warn('words', `${bits} bits are used, though the row also says ${words} words`);
    }
    const typeBits = bitsOfType(this.text('type'));
    // As a number format, "float" has either size.
    if (bits === 64 && /^float$/i.test(this.text('type'))) return bits;
    if (typeBits !== undefined && typeBits > 1 && (bits > typeBits || bits * 8 === typeBits)) {
      this.warn(
        'type',
        `${bits} bits are used, though the type ${quoted(this.text('type'))} has ${typeBits}`,
      );
    }
    return bits;
  }

  private markChoice(field: ListField): MarkChoice {
    const column = this.context.layout.columns[field];
    return column !== undefined && this.row.isNumber(column) ? () => '.' : this.context.choose;
  }

  private warn(field: ListField, message: string): void {
    this.warnings.push({ ...this.place(field), message });
  }

  private place(field: ListField): Omit<ListProblem, 'message'> {
    const column = this.context.layout.columns[field];
    return { row: this.row.number, column, parameter: this.written('name') || undefined };
  }
}

/** Reads every cell of a row, so that all its problems are known at once. */
export function readRow(row: Row, context: RowContext): RowReading {
  const reader = new RowReader(row, context);
  const name = reader.has('name') ? reader.take('name', readName(reader.written('name'))) : '';
  const rate = reader.lacks('rate') ? '1' : reader.rate();
  const bits = reader.lacks('bits') ? context.wordBits : reader.bits();
  const count = reader.has('count') ? reader.count() : undefined;
  const exact = reader.take('exact', readExact(reader.text('exact')));
  const [group, units, description] = [
    reader.label('group'),
    reader.label('units'),
    reader.label('description'),
  ];
  const priority = reader.take('priority', readPriority(reader.text('priority')));
  const minRate = rate && reader.minRate(rate);
  const stream = reader.isStream();
  if (stream && group) reader.take('group', fault('a stream cannot be in a group'));
  const { problems, warnings } = reader;
  if (name === undefined || !rate || !bits || problems.length > 0) return { problems, warnings };
  const parameter: Parameter = {
    name,
    rate,
    bits,
    ...(stream && { kind: 'stream' }),
    ...(group && { group }),
    ...(exact && { exact }),
    ...needCells({ rate, priority, minRate }),
    ...(units && { units }),
    ...(description && { description }),
  };
  return { parameter, count, lacks: reader.lacks('rate') || reader.lacks('bits'), problems, warnings };
}
