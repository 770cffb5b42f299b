import writeXlsxFile, { type Cell, type CellObject, type Row, type Sheet } from 'write-excel-file/universal';
import { exactValue } from '../../model/rate.ts';
import type { FrameGrid, GridCell } from './frame-grid.ts';
import { rowsOf, withoutEmptyColumns, type TableColumn, type TableValue } from './parameter-table.ts';
import type { SummarySection } from './summary.ts';

type WorkbookSheet = Sheet<Blob>;

const HEADER = { fontWeight: 'bold', backgroundColor: '#f4f4f5' } as const;
const WIDEST_COLUMN = 60;
const WIDEST_FRAME_COLUMN = 24;

const escapeOf = (character: string): string =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/**
 * Workbooks write a character as `_x0041_`, so text of that form needs its first mark escaped. So does a name such
 * as `constructor`, because the library keeps its strings as the keys of a plain object.
 */
function escaped(value: string): string {
  const plain = value.replace(/_(?=x[\dA-F]{4}_)/gi, escapeOf);
  return plain in {} ? escapeOf(plain) + plain.slice(1) : plain;
}

/** Typed as a string, so that no spreadsheet takes it for a formula, a number or a date. */
const text = (value: string, style: CellObject = {}): CellObject => ({
  ...style,
  type: String,
  value: escaped(value),
});

const heading = (value: string | number): CellObject =>
  typeof value === 'string' ? text(value, HEADER) : { ...HEADER, value, align: 'left' };

/** Stands at the top of every sheet, since sheets are printed and copied one by one. */
function banner(mark: string | undefined): Row[] {
  return mark ? [[text(mark, { fontWeight: 'bold', textColor: '#b91c1c' })]] : [];
}

function widthFor(texts: string[], widest: number): { width: number } {
  return {
    width: Math.min(widest, texts.reduce((most, { length }) => Math.max(most, length * 1.15), 6) + 2),
  };
}

function tableCell(value: TableValue): Cell {
  if (typeof value === 'object') return exactValue(value.rate).valueOf();
  return typeof value === 'number' ? value : value ? text(value) : null;
}

export function tableSheet(table: TableColumn[], mark: string | undefined): WorkbookSheet {
  const columns = withoutEmptyColumns(table);
  const top = [
    ...banner(mark),
    columns.map(({ title, values }) =>
      text(title, { ...HEADER, align: typeof values[0] === 'string' ? 'left' : 'right' }),
    ),
  ];
  return {
    sheet: 'Parameters',
    data: [...top, ...rowsOf(columns, tableCell)],
    columns: columns.map(({ title, values }) =>
      widthFor([title, ...values.filter((value) => typeof value === 'string')], WIDEST_COLUMN),
    ),
    stickyRowsCount: top.length,
    stickyColumnsCount: 1,
    orientation: 'landscape',
  };
}

/** Every cell is text, so that a spreadsheet keeps 1/2 and 0042 as they are. */
export function textSheet(headings: string[], rows: string[][]): WorkbookSheet {
  return {
    sheet: 'Parameters',
    data: [
      headings.map(heading),
      ...rows.map((row) => row.map((cell) => (cell ? text(cell, { format: '@' }) : null))),
    ],
    columns: headings.map((title, at) => widthFor([title, ...rows.map((row) => row[at]!)], WIDEST_COLUMN)),
    stickyRowsCount: 1,
  };
}

const colouredCell = (cell: GridCell | undefined): Cell =>
  cell
    ? text(cell.text, { backgroundColor: cell.colour, rightBorderColor: '#ffffff', rightBorderStyle: 'thin' })
    : null;

export function frameSheet({ words, rows }: FrameGrid, mark: string | undefined): WorkbookSheet {
  const top = [...banner(mark), ['Frame', ...words].map(heading)];
  const widths = words.map((_, word) =>
    widthFor(
      rows.map((row) => row[word]?.text ?? ''),
      WIDEST_FRAME_COLUMN,
    ),
  );
  return {
    sheet: 'Frame',
    data: [...top, ...rows.map((row, frame) => [heading(frame + 1), ...row.map(colouredCell)])],
    columns: [{ width: 8 }, ...widths],
    stickyRowsCount: top.length,
    stickyColumnsCount: 1,
    orientation: 'landscape',
  };
}

export function summarySheet(
  sections: SummarySection[],
  legend: GridCell[],
  mark: string | undefined,
): WorkbookSheet {
  const blocks = sections.map(({ title, facts }): Row[] => [
    [heading(title), heading('')],
    ...facts.map(([label, value]) => [
      text(label, { alignVertical: 'top' }),
      text(value, { wrap: true, alignVertical: 'top' }),
    ]),
    [],
  ]);
  const key = legend.length > 0 ? [[heading('Colours of the frame'), heading('')]] : [];
  return {
    sheet: 'Summary',
    data: [...banner(mark), ...blocks.flat(), ...key, ...legend.map((cell) => [colouredCell(cell)])],
    columns: [{ width: 26 }, { width: 76 }],
    orientation: 'landscape',
  };
}

export async function writeWorkbook(sheets: WorkbookSheet[]): Promise<Uint8Array> {
  const blob = await writeXlsxFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
