import { UNCALCULATED } from '../cells/cell.ts';
import { columnIndex } from '../column-letters.ts';
import type { ListTable } from '../reading.ts';
import { MAX_TABLE_ROWS, TableBudget, tooManyRows } from '../table-budget.ts';
import { RichTextReader, shownText, type RichText } from './rich-text.ts';
import { numberText } from './styles.ts';
import type { Sheet, Workbook } from './workbook.ts';
import { isTrue, readXmlPart, unescapeText, type Attributes, type XmlListener } from './xml-part.ts';
import { damagedWorkbook } from './zip-archive.ts';

/** The row and the column of a reference such as C12, both counted from 0. */
function positionOf(reference: string): [number, number] {
  const [, letters, row] =
    /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference.replaceAll('$', '').trim().toUpperCase()) ?? [];
  if (!letters) throw damagedWorkbook();
  return [Number(row) - 1, columnIndex(letters)];
}

class SheetListener implements XmlListener {
  readonly table: Required<Pick<ListTable, 'rows' | 'numberCells' | 'concealedRows' | 'struckText'>> = {
    rows: [],
    numberCells: [],
    concealedRows: [],
    struckText: [],
  };
  done?: () => boolean;
  private readonly budget = new TableBudget();
  private readonly workbook: Workbook;
  private row = -1;
  private column = -1;
  private hidden = false;
  private struck = true;
  private cell: Attributes = {};
  private stored = '';
  private formula = false;
  private readonly inline = new RichTextReader();

  constructor(workbook: Workbook, rowsWanted?: number) {
    this.workbook = workbook;
    if (rowsWanted !== undefined) this.done = () => this.row >= rowsWanted;
  }

  open(name: string, attributes: Attributes, parent: string | undefined): void {
    if (name === 'c') {
      this.column = attributes.r ? positionOf(attributes.r)[1] : this.column + 1;
      [this.cell, this.stored, this.formula] = [attributes, '', false];
    } else if (name === 'f') {
      this.formula = true;
    } else if (name === 'row') {
      this.row = attributes.r ? positionOf(`A${attributes.r}`)[0] : this.row + 1;
      [this.column, this.struck] = [-1, false];
      this.hidden = isTrue(attributes.hidden) || parseFloat(attributes.ht ?? '') === 0;
    } else if (name === 'mergeCell' && !this.done) {
      this.fillMerged(attributes.ref ?? '');
    } else {
      this.inline.open(name, attributes, parent);
    }
  }

  text(text: string, element: string | undefined, parent: string | undefined): void {
    if (element === 'v') this.stored += text;
    else this.inline.text(text, element, parent);
  }

  close(name: string): void {
    if (this.done?.()) return;
    if (name === 'c') this.closeCell();
    const cells = name === 'row' ? this.table.rows[this.row] : undefined;
    if (!cells?.length) return;
    this.budget.spend(cells.filter(Boolean).slice(0, 1));
    if (this.hidden || this.struck) this.table.concealedRows.push(this.row + 1);
  }

  private closeCell(): void {
    const { row, column, stored, workbook } = this;
    const type = this.cell.t?.trim() || 'n';
    const style = workbook.styles[Number(this.cell.s ?? 0)];
    const inline = this.inline.take();
    const isNumber = type === 'n' && stored.trim() !== '';
    const rich = isNumber ? numberText(stored, style, workbook.from1904) : this.otherText(type, inline);
    const { text, struck, dropped } = shownText(rich, style?.struck === true);
    // Many cells can share one long text, and each of them will be read.
    if (type === 's')
      this.budget.spendCells(
        ((text.length + (dropped?.length ?? 0)) >> 4) + (rich === text ? 0 : rich.length),
      );
    if (text === '') return;
    this.put(row, column, text, isNumber);
    this.struck ||= struck;
    if (dropped) this.table.struckText.push({ row: row + 1, column, text: dropped });
  }

  /** Some writers give a cell both a value and an inline string. Its type says which one counts. */
  private otherText(type: string, inline: RichText): RichText {
    const { stored } = this;
    if (inline.length > 0 && (type === 'inlineStr' || stored.trim() === '')) return inline;
    if (stored.trim() === '') return this.formula && type !== 'str' ? UNCALCULATED : '';
    if (type === 'b') return isTrue(stored) ? 'TRUE' : /^\s*(?:0|false)\s*$/i.test(stored) ? 'FALSE' : stored;
    if (type !== 's') return unescapeText(stored);
    const text = this.workbook.strings[Number(stored)];
    if (text === undefined) throw damagedWorkbook();
    return text;
  }

  private put(row: number, column: number, text: string, isNumber: boolean): void {
    if (row < 0) throw damagedWorkbook();
    if (row >= MAX_TABLE_ROWS) throw tooManyRows();
    const { rows, numberCells } = this.table;
    while (rows.length <= row) rows.push([]);
    const cells = rows[row]!;
    this.budget.spendCells(Math.max(1, column + 1 - cells.length));
    while (cells.length < column) cells.push('');
    cells[column] = text;
    if (isNumber) (numberCells[row] ??= []).push(column);
  }

  /** A cell merged down over several rows holds for each of them. */
  private fillMerged(range: string): void {
    const [first = '', last = first] = range.split(':');
    const [top, column] = positionOf(first);
    const bottom = Math.min(positionOf(last)[0], this.table.rows.length - 1);
    const text = this.table.rows[top]?.[column];
    if (!text) return;
    const isNumber = this.table.numberCells[top]?.includes(column) === true;
    this.budget.spendCells((bottom - top + 1) * (text.length >> 4));
    for (let row = top + 1; row <= bottom; row++) this.put(row, column, text, isNumber);
  }
}

/** A sheet's cells as text: all of them, or only its first rows. */
export function readSheetCells(workbook: Workbook, sheet: Sheet, rowsWanted?: number): ListTable {
  const listener = new SheetListener(workbook, rowsWanted);
  readXmlPart(workbook.archive, sheet.path, listener);
  return listener.table;
}
