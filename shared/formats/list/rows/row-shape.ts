import { bitsOfType } from '../cells/sizes.ts';
import type { Layout } from '../header/layout.ts';
import type { Row } from '../header/row.ts';
import { quoted } from '../problems.ts';

/** Finds rows of delimited text whose cells have slipped, which would otherwise read well and be wrong. */
export class RowShape {
  private readonly layout: Layout;
  private readonly separator: string;
  private readonly width: number;
  /** Some programs end every row with a separator, but not the header. */
  private readonly usualWidth: number;
  /** Whether rows leave out their empty last cells, so that one with a cell too many is not too long. */
  private readonly ragged: boolean;
  private readonly lastNumeric: number;

  constructor(layout: Layout, rows: Row[], separator: string) {
    const { rate, period, bits, words, type, count, firstBit, lastBit } = layout.columns;
    const shortest = rows
      .filter((row) => row.hasValues())
      .reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
    this.layout = layout;
    this.separator = separator;
    this.width = layout.header.row === 0 ? shortest : layout.header.headings.length;
    this.usualWidth = Math.max(this.width, shortest);
    this.ragged = shortest < this.width;
    this.lastNumeric = Math.max(
      ...[rate, period, bits ?? type, words, count, firstBit, lastBit].map((column) => column ?? -1),
    );
  }

  /** A stray quotation mark, closed by another further down, makes one cell of the rows between. */
  swallowedRows(row: Row): string | undefined {
    const cell = row.cells.find((text) => text.includes('\n') && this.holdsRows(text));
    return cell && `the cell ${quoted(cell)} runs on into the next rows; check its quotation marks`;
  }

  /** An unquoted "12,5" or "tip, left" pushes the cells after it one column on. */
  slippedCells(row: Row): string | undefined {
    const { length } = row.cells;
    if (this.separator === ' ' && length !== this.width) {
      return `the row has ${length} cells and the header ${this.width}; separate the columns with commas or tabs`;
    }
    if (this.separator === '\t') return undefined;
    const { name, units } = this.layout.columns;
    const overflows = this.overflowOf(row).length > 0;
    const next = row.cell(this.lastNumeric + 1);
    const slipped =
      ((overflows || length > this.usualWidth) && (/^\d/.test(next) || bitsOfType(next) !== undefined)) ||
      (overflows && name === this.width - 1) ||
      (this.ragged && units === this.lastNumeric + 1 && /^(?:8|1[026]|24|32|64)$/.test(next));
    return slipped
      ? `the row seems to have a cell too many; put quotes around a value that has "${this.separator}" in it`
      : undefined;
  }

  /** Puts back together a description in the last column that an unquoted comma has split. */
  mendDescription(row: Row): void {
    const { description } = this.layout.columns;
    if (!this.endsInDescription() || row.cells.length <= this.width) return;
    const whole = [row.written(description), ...this.overflowOf(row)].filter(Boolean).join(', ');
    row.cells.splice(description!, Infinity, whole);
  }

  /** Whether a cell too many may have come from among the others, as from an unquoted "0,5" or "0=UP;1=DOWN". */
  mayHaveSpilled(row: Row): boolean {
    if (this.separator === '\t' || this.overflowOf(row).length === 0) return false;
    return !this.endsInDescription() || /^(?:-?\d[\d.]*(?:$| ?[=:])|$)/.test(row.cell(this.width - 1));
  }

  private endsInDescription(): boolean {
    return this.separator === ',' && this.layout.columns.description === this.width - 1;
  }

  private overflowOf(row: Row): string[] {
    return row.cells.slice(this.width).filter((cell) => cell !== '');
  }

  private holdsRows(cell: string): boolean {
    const { rate, period } = this.layout.columns;
    return cell.split('\n').some((line) => {
      const parts = line.split(this.separator, this.lastNumeric + 2);
      const timing = parts[rate ?? period ?? 0] ?? '';
      return parts.length > Math.max(1, this.lastNumeric) && /^ ?\d[\d.,/]{0,20}(?: ?k?Hz)?$/i.test(timing);
    });
  }
}
