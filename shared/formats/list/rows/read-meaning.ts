import { canonicalCells } from '../../../model/meaning/canonical.ts';
import {
  MEANING_COLUMNS,
  MEANING_FIELDS,
  MEANING_PARTS,
  meaningCells,
  partOf,
  type MeaningCells,
  type MeaningField,
  type MeaningPart,
} from '../../../model/meaning/cells.ts';
import { meaningFaults } from '../../../model/meaning/meaning.ts';
import { parseTypeName } from '../../../model/meaning/number-format.ts';
import type { Parameter } from '../../../model/parameter.ts';
import { fault, isDash, isNotApplicable, type Cell } from '../cells/cell.ts';
import { conversionFieldOf, formatCell, readMeaningCell, readRange } from '../cells/meanings.ts';
import type { MarkChoice } from '../cells/numbers.ts';
import { bitsOfType } from '../cells/sizes.ts';
import type { Layout } from '../header/layout.ts';
import type { Row } from '../header/row.ts';
import { quoted } from '../problems.ts';
import { MEANING_LIST_FIELDS, type ListProblem } from '../reading.ts';

const POINT: MarkChoice = () => '.';

/** A cell that cannot be used, and the part of the meaning that is lost with it. */
interface Loss extends ListProblem {
  part: MeaningPart;
}

export interface MeaningReading {
  cells: MeaningCells;
  warnings: ListProblem[];
  losses: Loss[];
}

class MeaningReader {
  readonly warnings: ListProblem[] = [];
  readonly losses: Loss[] = [];
  private readonly cells: MeaningCells = {};
  private readonly columnOf: Partial<Record<MeaningField, number>> = {};
  private readonly lost = new Set<MeaningPart>();

  constructor(
    private readonly row: Row,
    private readonly parameter: Parameter,
    private readonly layout: Layout,
    private readonly choose: MarkChoice,
  ) {}

  read(): MeaningCells {
    const { columns, coefficients } = this.layout;
    this.readFormat();
    this.readRange();
    for (const field of MEANING_FIELDS) {
      if (field === 'polynomial' && coefficients.length > 0) this.readCoefficients();
      else if (field !== 'type') this.take(field, columns[field], this.textFor(field, columns[field]));
    }
    this.readConversion();
    const kept = MEANING_FIELDS.filter((field) => !this.lost.has(partOf(field)));
    const { bits } = this.parameter;
    const cells = canonicalCells(meaningCells(this.cells, kept), bits);
    for (const { field, part, cause } of meaningFaults({ ...cells, bits }))
      this.lose(
        part,
        this.columnOf[field],
        cause.replace(/^./, (first) => first.toLowerCase()),
      );
    return cells;
  }

  /** A column of formats is more to the point than one of types, whose `int16` may only name the container. */
  private readFormat(): void {
    const { columns, header } = this.layout;
    const typeColumn = this.row.cell(columns.type) === '' ? undefined : columns.type;
    const inSize = !/^\d*$/.test(this.row.cell(columns.bits)) && parseTypeName(this.row.cell(columns.bits));
    const column = typeColumn ?? (inSize ? columns.bits : undefined);
    const [type, given] = [this.text(column), this.text(columns.format)];
    const format = given && formatCell(given, header.headings[columns.format!] ?? '');
    const [named, stated] = [type, format].map((text) => (text ? parseTypeName(text)?.format : undefined));
    if (
      format &&
      !/^analog(?:ue)?$/i.test(format) &&
      !(named === 'float' && (stated === 'signed' || stated === 'float'))
    ) {
      if (named && stated && named !== stated && [named, stated].includes('float'))
        return this.put(
          'type',
          columns.format,
          fault(`${quoted(given)} contradicts the type ${quoted(type)}`),
        );
      if (stated === 'unsigned' && named === 'signed' && /\d/.test(type))
        this.warn(columns.format, `the value is read as unsigned, though its type is ${quoted(type)}`);
      return this.take('type', columns.format, format);
    }
    if (/^analog(?:ue)?$/i.test(type)) return;
    if (named || bitsOfType(type) === undefined) return this.take('type', column, type);
    this.warn(column, `the type ${quoted(type)} gives no number format`);
  }

  private readRange(): void {
    const { range: column } = this.layout.columns;
    const text = this.text(column);
    if (!text) return;
    const range = readRange(text, this.parameter.units ?? '', this.choose);
    for (const [end, field] of (['min', 'max'] as const).entries()) {
      if (range.ok || end === 0)
        this.put(field, column, range.ok ? { ok: true, value: range.value[end]! } : range);
    }
  }

  private readCoefficients(): void {
    const columns = [this.layout.columns.polynomial!, ...this.layout.coefficients];
    const texts = columns.map((column) => this.text(column));
    if (texts.every((text) => text === '')) return;
    const cells = texts.map((text, at) =>
      readMeaningCell('offset', text || '0', '', this.markChoice(columns[at]!)),
    );
    const value = cells.map((cell) => cell.ok && cell.value).join('; ');
    const tooLong = value.length > MEANING_COLUMNS.polynomial.longest && fault('the polynomial is too long');
    this.put('polynomial', columns[0], cells.find((cell) => !cell.ok) ?? (tooLong || { ok: true, value }));
  }

  private readConversion(): void {
    const { conversion: column } = this.layout.columns;
    const text = this.text(column);
    if (!text) return;
    const field = conversionFieldOf(text);
    if (field && !this.cells[field]) return this.take(field, column, this.textFor(field, column));
    // Such a column often only names the kind, as "Linear" beside a scale and an offset.
    if (field || !MEANING_PARTS.conversion.some((other) => this.cells[other]) || /\d/.test(text))
      this.lose(
        'conversion',
        column,
        `${quoted(text)} is not the row's one polynomial in x, table or list of states`,
      );
  }

  private text(column: number | undefined): string {
    const text = this.row.cell(column);
    if (isDash(text)) return '';
    if (!isNotApplicable(text)) return text;
    this.warn(
      column,
      `${quoted(text)} under ${quoted(this.layout.header.headings[column!] ?? '')} is read as a blank`,
    );
    return '';
  }

  /** A source and the labels of states are free text. */
  private textFor(field: MeaningField, column: number | undefined): string {
    const text = this.text(column);
    return text && (field === 'source' || field === 'states') ? this.row.written(column) : text;
  }

  private take(field: MeaningField, column: number | undefined, text: string): void {
    if (text)
      this.put(
        field,
        column,
        readMeaningCell(field, text, this.parameter.units ?? '', this.markChoice(column!)),
      );
  }

  private put(field: MeaningField, column: number | undefined, cell: Cell<string>): void {
    if (cell.ok) [this.cells[field], this.columnOf[field]] = [cell.value, column];
    else {
      this.lost.add(partOf(field));
      this.lose(partOf(field), column, cell.reason, cell.option);
    }
  }

  private markChoice(column: number): MarkChoice {
    return this.row.isNumber(column) ? POINT : this.choose;
  }

  private warn(column: number | undefined, message: string): void {
    this.warnings.push({ ...this.place(column), message });
  }

  private lose(
    part: MeaningPart,
    column: number | undefined,
    message: string,
    option?: ListProblem['option'],
  ): void {
    this.losses.push({ ...this.place(column), message, ...(option && { option }), part });
  }

  private place(column: number | undefined): Omit<ListProblem, 'message'> {
    return { row: this.row.number, column, parameter: this.parameter.name || undefined };
  }
}

/** The cells that say what a parameter's bits mean, and each that cannot be used. */
export function readMeaning(
  row: Row,
  parameter: Parameter,
  layout: Layout,
  choose: MarkChoice,
): MeaningReading {
  const { columns } = layout;
  const plain =
    columns.type === undefined && MEANING_LIST_FIELDS.every((field) => columns[field] === undefined);
  if (plain && /^\d*$/.test(row.cell(columns.bits))) return { cells: {}, warnings: [], losses: [] };
  const reader = new MeaningReader(row, parameter, layout, choose);
  return { cells: reader.read(), warnings: reader.warnings, losses: reader.losses };
}
