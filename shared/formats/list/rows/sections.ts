import { visibleText } from '../cells/cell.ts';
import { completeHeaderAt, type Header } from '../header/find-header.ts';
import type { ColumnSampler } from '../header/columns.ts';
import type { Row } from '../header/row.ts';
import type { ListTable } from '../reading.ts';

/** The rows below one header. Tables stacked in one sheet may differ in their columns and units. */
export interface Section {
  header: Header;
  rows: Row[];
}

/** The search for a header is slow. Past this, a new header is reported as a row that cannot be read. */
const MAX_SEARCHED_CELLS = 20_000;
const ROWS_COMPARED = 200;

function keyOf(cells: string[]): string {
  return cells.join('\n').trimEnd().toLowerCase();
}

/** Splits the rows at each new header, and drops the repeats of a header. */
export function splitSections(table: ListTable, rows: Row[], first: Header): Section[] {
  const keyAt = (row: number): string => keyOf((table.rows[row - 1] ?? []).map(visibleText));
  const sections: Section[] = [{ header: first, rows: [] }];
  let [firstKey, lastKey] = [keyAt(first.row), keyAt(first.lastRow)];
  let [headerEnd, searched] = [first.lastRow, 0];
  for (const row of rows) {
    if (row.number <= headerEnd) continue;
    const { header, rows: sectionRows } = sections.at(-1)!;
    const extraRows = header.lastRow - header.row;
    const repeated = keyOf(row.cells) === firstKey;
    if (repeated && (extraRows === 0 || keyAt(row.number + 1) === lastKey)) {
      headerEnd = row.number + extraRows;
      continue;
    }
    const wordy = !row.hasValues() && row.filledCells().length > 1;
    const affordable = wordy && (searched += row.cells.length) < MAX_SEARCHED_CELLS;
    const next = affordable ? completeHeaderAt(table.rows, row.number) : undefined;
    // A header repeated without its row of units still has those units.
    if (repeated && next?.lastRow === row.number) continue;
    if (next) {
      sections.push({ header: next, rows: [] });
      [firstKey, lastKey, headerEnd] = [keyAt(next.row), keyAt(next.lastRow), next.lastRow];
    } else {
      sectionRows.push(row);
    }
  }
  return sections;
}

export function samplerOf(rows: Row[]): ColumnSampler {
  const withValues = rows.filter((row) => row.hasValues());
  const sampled = withValues.length > 0 ? withValues : rows;
  const samples = new Map<number, string[]>();
  const sample = (column: number): string[] => {
    if (!samples.has(column)) samples.set(column, sampled.map((row) => row.cell(column)).filter(Boolean));
    return samples.get(column)!;
  };
  return Object.assign(sample, { rows: sampled.slice(0, ROWS_COMPARED) });
}
