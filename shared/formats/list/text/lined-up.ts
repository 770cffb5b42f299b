import { COLOUR_CODES } from '../cells/cell.ts';
import { completeHeaderAt, findHeader, HEADER_SEARCH_ROWS, nearestHeader } from '../header/find-header.ts';
import { MAX_COLUMNS, MAX_TABLE_ROWS, TableBudget, tooManyColumns, tooManyRows } from '../table-budget.ts';
import { PHRASE, piecesOf, WIDE_LETTER, WORD, type Piece, type Ruler } from './pieces.ts';
import { CellPlacer } from './place-cells.ts';
import { columnsOf, headingsOf } from './text-columns.ts';

/** Enough rows to find the columns by. */
const ROWS_JUDGED = 200;
/** No one lines up by eye a line that is longer. */
const LONGEST_LINE = 2000;
/** The search for a header is slow. Past this, the columns of the last one hold. */
const MAX_SEARCHED_CELLS = 5000;
const RULE = /^[\s+]*[-=_~─]{2}[-=_~─+\s]*$/;

const hasNumber = (line: string): boolean => /(?:^|\s)[-+]?[.,]?[\d０-９](?!\/[a-z])/i.test(line);

function splitAtGaps(lines: string[], gap: RegExp): string[][] {
  const budget = new TableBudget();
  return lines.map((line, index) => {
    const cells = line.trim().split(gap, MAX_COLUMNS + 1);
    if (cells.length > MAX_COLUMNS) throw tooManyColumns(index + 1);
    budget.spend(cells);
    return cells;
  });
}

/** The ways in which the lines may have been shown to whoever lined them up. */
function rulersFor(lines: string[]): Ruler[] {
  const text = lines.join('');
  return (text.includes('\t') ? [8, 4, 2] : [8]).flatMap((tabWidth) =>
    (text.search(WIDE_LETTER) < 0 ? [false] : [true, false]).map((wideLetters) => ({
      tabWidth,
      wideLetters,
    })),
  );
}

interface Fit {
  placer: CellPlacer;
  pieces: (line: string) => Piece[];
  /** The share of the rows that stand in the columns. */
  share: number;
}

function fitOf(header: string, below: string[], pattern: RegExp): Fit {
  const body = below.filter((line) => line.length <= LONGEST_LINE && hasNumber(line)).slice(0, ROWS_JUDGED);
  const rule = below.slice(0, 2).find((line) => line.length <= LONGEST_LINE && RULE.test(line)) ?? '';
  const fits = rulersFor([header, ...body]).map((ruler) => {
    const pieces = (line: string): Piece[] => piecesOf(line, pattern, ruler);
    const words = (line: string): Piece[] => piecesOf(line, WORD, ruler);
    const headings = headingsOf(
      { words: words(header), phrases: pieces(header) },
      words(rule),
      body.map(words),
    );
    const rows = body.map(pieces);
    const placer = new CellPlacer(columnsOf(headings, rows), ruler);
    return {
      placer,
      pieces,
      share: rows.filter((row) => placer.fits(row)).length / Math.max(1, rows.length),
    };
  });
  return fits.reduce((best, fit) => (fit.share > best.share ? fit : best));
}

/** Splits again, by position, the lines from a header to the next. Text that is not lined up stays as it is. */
function placeTable(
  lines: string[],
  rows: string[][],
  [top, end]: [number, number],
  pattern: RegExp,
  budget: TableBudget,
): void {
  if (lines[top]!.length > LONGEST_LINE) return;
  const { placer, pieces, share } = fitOf(lines[top]!, lines.slice(top + 1, end), pattern);
  if (share < 0.5 || placer.columns.length < 2) return;
  budget.spendCells((end - top) * placer.columns.length);
  rows[top] = placer.columns.map(({ heading }) => heading.text);
  for (let at = Math.max(0, top - 1); at < end; at++) {
    const line = lines[at]!;
    if (at === top || line.length > LONGEST_LINE || line.trim() === '') continue;
    if (line === lines[top]) rows[at] = [...rows[top]!];
    else if (at > top && hasNumber(line)) rows[at] = placer.cellsOf(pieces(line)) ?? rows[at]!;
    else if (!hasNumber(line) && rows[at]!.length < placer.columns.length) {
      const cells = placer.wordsByPosition(pieces(line));
      // Below the headings and their units, a lone phrase may be a title that is set in the middle.
      const besideHeader = at <= top + 1 || lines[at - 1] === lines[top];
      const goesOn = cells?.every((cell, column) => !cell || placer.columns[column]!.holds === 'text');
      if (cells && (besideHeader || goesOn)) rows[at] = cells;
    }
  }
}

/** Of a header's one or two lines, the one with the most headings, counted from 0. */
function fullerLine(rows: string[][], { row, lastRow }: { row: number; lastRow: number }): number {
  return (rows[lastRow - 1]!.length > rows[row - 1]!.length ? lastRow : row) - 1;
}

/** The first header's line, and those of the different headers below it. */
function headerLines(lines: string[], rows: string[][], first: number): number[] {
  const found = [first];
  let searched = 0;
  for (let at = first + 2; at < lines.length && searched < MAX_SEARCHED_CELLS; at++) {
    if (rows[at]!.length < 2 || lines[at] === lines[found.at(-1)!] || hasNumber(lines[at]!)) continue;
    searched += rows[at]!.length;
    const header = completeHeaderAt(rows, at + 1);
    if (!header || lines[fullerLine(rows, header)] === lines[found.at(-1)!]) continue;
    found.push(fullerLine(rows, header));
    at = header.lastRow;
  }
  return found;
}

/**
 * The cells of columns that are lined up with blanks and tabs. A row whose cells cannot be placed keeps those
 * that its gaps give, and is refused later if they are not as many as the headings.
 */
export function linedUpCells(text: string): string[][] {
  const lines = text
    .replace(COLOUR_CODES, '')
    .replace(/[ \u00a0]{2,}/g, (gap) => ' '.repeat(gap.length))
    .split('\n', MAX_TABLE_ROWS + 1);
  if (lines.length > MAX_TABLE_ROWS) throw tooManyRows();
  const phrases = splitAtGaps(lines, /[ \t]{2,}|\t/);
  const top = lines.slice(0, HEADER_SEARCH_ROWS + 2);
  const words = top.map((line) =>
    line
      .slice(0, LONGEST_LINE)
      .trim()
      .split(/[ \t]+/),
  );
  const wide = findHeader(phrases);
  const header = wide ?? findHeader(words) ?? nearestHeader(phrases);
  const first = header.row > 0 ? fullerLine(wide ? phrases : words, header) : 0;
  // One blank parts the cells where the header has no wider gap, and the rows have as many words as it has.
  const body = words.filter((_, at) => at > first && hasNumber(top[at]!));
  const alike = body.filter(({ length }) => length === words[first]!.length).length * 2 > body.length;
  const byWords = !/\S {2,}\S|\t/.test(text) || (!wide && phrases[first]!.length === 1 && alike);
  const rows = byWords ? splitAtGaps(lines, /[ \t]+/) : phrases;
  if (header.row === 0) return rows;
  const budget = new TableBudget();
  headerLines(lines, rows, first).forEach((line, index, all) =>
    placeTable(lines, rows, [line, all[index + 1] ?? lines.length], byWords ? WORD : PHRASE, budget),
  );
  return rows;
}
