import type { GridContent } from './model.ts';

export interface Sort {
  /** By its title, since columns come and go. */
  title: string;
  descending: boolean;
}

const COLLATOR = new Intl.Collator('en', { numeric: true });

/** The first figure in a cell, such as `1/60`, `-2.5e-3` or `exactly 1,200 Hz`. */
function figureIn(text: string): number {
  const [, number, denominator = 1] =
    /(-?\d*\.?\d+(?:e[+-]?\d+)?)(?:\/(\d+))?/i.exec(text.replaceAll(',', '')) ?? [];
  return Number(number) / Number(denominator);
}

/** The filled rows in sorted order. Empty cells come last either way, and equal ones keep their order. */
export function sortedRows(content: GridContent, { title, descending }: Sort): number[] {
  const column = content.columns.findIndex((each) => each.title === title);
  const rows = Array.from({ length: content.filledRowCount ?? content.rowCount }, (_, row) => row);
  if (column < 0) return rows;
  const texts = rows.map((row) => content.cellAt({ row, column }).text);
  const figures = texts.map((text) => (content.columns[column]!.numeric ? figureIn(text) : NaN));
  const rank = (row: number): number => (texts[row] === '' ? 2 : Number.isNaN(figures[row]) ? 1 : 0);
  const compare = (a: number, b: number): number =>
    rank(a) === 0 ? figures[a]! - figures[b]! : COLLATOR.compare(texts[a]!, texts[b]!);
  return rows.sort((a, b) => rank(a) - rank(b) || (descending ? compare(b, a) : compare(a, b)));
}

/** Makes a change to rows as they are shown, and gives them back in their own order. Added rows go last. */
export function changedAsShown<Row>(
  rows: readonly Row[],
  order: readonly number[] | undefined,
  blank: Row,
  change: (shown: readonly Row[]) => readonly Row[],
): readonly Row[] {
  if (!order) return change(rows);
  const changed = change(
    Array.from({ length: Math.max(rows.length, order.length) }, (_, at) => rows[order[at] ?? at] ?? blank),
  );
  const restored = [...changed];
  order.forEach((row, at) => (restored[row] = changed[at]!));
  return restored;
}
