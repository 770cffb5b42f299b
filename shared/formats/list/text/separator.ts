import { InputError } from '../../../model/input-error.ts';
import { findHeader, type Header } from '../header/find-header.ts';
import { isValue, readHeading } from '../header/headings.ts';
import { splitCells } from './split-cells.ts';

/** In the order that settles a tie: a comma is the likeliest to be mere punctuation. */
const SEPARATORS = ['\t', ';', '|', '│', '║', ','];
/** As in "NZ: 100". Much other text has these too, so they count only where they give a header. */
const PAIR_MARKS = [':', '=', '：'];
const SAMPLE_LENGTH = 60_000;
const SAMPLE_LINES = 150;
const WIDE_GAP = /\S {2,}\S/;

interface Trial {
  separator: string;
  header?: Header;
  fields: number;
  /** How many lines it splits. */
  split: number;
  /** The rows below the header that have a number. */
  body: string[][];
}

function sampleRows(sample: string, separator: string): string[][] {
  try {
    return splitCells(sample, separator);
  } catch (error) {
    // The sample may end inside a quoted cell.
    if (error instanceof InputError) return splitCells(sample.replaceAll('"', ''), separator);
    throw error;
  }
}

function trialOf(sample: string, separator: string): Trial {
  const rows = sampleRows(sample, separator);
  const header = findHeader(rows);
  return {
    separator,
    header,
    fields: header?.fields ?? 0,
    split: rows.filter((cells) => cells.length > 1).length,
    body: rows
      .slice(header?.lastRow)
      .filter((cells) => cells.some((cell) => /(?:^|\s)\.?[\d０-９]/.test(cell))),
  };
}

/** Whether a row has more or fewer tabs than the header, as it takes to reach the next column on a screen. */
function isPadded(cells: string[], headings: string[]): boolean {
  if (cells.length > headings.length)
    return cells.slice(headings.length).some(Boolean) && cells.slice(0, headings.length).includes('');
  return (
    cells.length < headings.length &&
    cells.some(
      (cell, column) => WIDE_GAP.test(cell) || (cell !== '' && column > 0 && headings[column] === ''),
    )
  );
}

function unreadRows({ separator, header, body }: Trial): number {
  const headings = header?.headings ?? [];
  const columnsOf = (...fields: string[]): number[] =>
    headings.flatMap((heading, column) =>
      fields.includes(readHeading(heading)?.field ?? '') ? [column] : [],
    );
  const [timing, needed] = [columnsOf('rate', 'period'), [columnsOf('name'), columnsOf('bits')]];
  const isWhole = (cells: string[]): boolean =>
    timing.some((column) => isValue(cells[column] ?? '') && !WIDE_GAP.test(cells[column]!)) &&
    needed.every((columns) => columns.length === 0 || columns.some((column) => cells[column]));
  const slipped = (cells: string[]): boolean =>
    separator === ' ' ? cells.length !== headings.length : isPadded(cells, headings);
  return body.filter((cells) => slipped(cells) || !isWhole(cells)).length;
}

/** Whether the tabs only line the columns up, so that two of them need not mean an empty cell. */
function tabsLineUp(tabbed: Trial, sample: string): boolean {
  const { headings } = tabbed.header!;
  const ragged = tabbed.body.some((cells) => cells.length !== headings.length);
  const line = sample.split('\n')[tabbed.header!.row - 1] ?? '';
  const padded =
    /\t +\S/.test(line) ||
    WIDE_GAP.test(line) ||
    (ragged && tabbed.body.some((cells) => isPadded(cells, headings)));
  if (!padded) return false;
  const lined = trialOf(sample, ' ');
  const gain = unreadRows(tabbed) - unreadRows(lined);
  return lined.fields > tabbed.fields ? gain >= 0 : lined.fields === tabbed.fields && gain > 0;
}

/** The mark between each name and its rate, unless blanks part the same text better. */
function pairMarkOf(sample: string): string | undefined {
  const paired = PAIR_MARKS.filter((mark) => sample.includes(mark))
    .map((mark) => trialOf(sample, mark))
    .find(({ header }) => header);
  if (!paired) return undefined;
  const lined = trialOf(sample, ' ');
  const linedIsBetter =
    lined.fields > paired.fields || (lined.header && unreadRows(lined) < unreadRows(paired));
  return linedIsBetter ? undefined : paired.separator;
}

/** The separator that gives a header; failing that, the one that splits the most lines. */
export function separatorOf(text: string): string {
  const lines = text.slice(0, SAMPLE_LENGTH).split(/\r\n|\r|\n/, SAMPLE_LINES);
  const sample = lines.join('\n');
  const [best] = SEPARATORS.filter((separator) => sample.includes(separator))
    .map((separator) => trialOf(sample, separator))
    .sort((a, b) => b.fields - a.fields || b.split - a.split);
  if (best?.header) return best.separator === '\t' && tabsLineUp(best, sample) ? ' ' : best.separator;
  const mark = pairMarkOf(sample);
  if (mark) return mark;
  const isMost = (count: number): boolean => count * 2 > lines.filter((line) => line.trim() !== '').length;
  const delimited = best !== undefined && isMost(best.split);
  const even = new Set(best?.body.map(({ length }) => length)).size === 1;
  const countWith = (gap: RegExp): number => lines.filter((line) => gap.test(line.slice(0, 500))).length;
  // Rows that all have as many tabs, and no wide gaps, are not lined up but separated.
  const gapped = isMost(countWith(/[^\s,;|](?: {2}| ?\t)\s*[^\s,;|]/)) && (!even || countWith(WIDE_GAP) > 0);
  if (sample.startsWith('"') || (delimited && !gapped)) return best?.separator ?? ',';
  return (gapped && !delimited) || trialOf(sample, ' ').header ? ' ' : (best?.separator ?? ',');
}
