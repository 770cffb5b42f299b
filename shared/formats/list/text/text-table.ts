import type { ListTable } from '../reading.ts';
import { isMarkdown, markdownTable } from './markdown.ts';
import { separatorOf } from './separator.ts';
import { splitCells } from './split-cells.ts';

const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])/i;

/** The table in CSV, TSV or cells pasted from a spreadsheet. */
export function textTable(text: string, chosenSeparator?: string): ListTable {
  const [line = '', declared] = SEPARATOR_LINE.exec(text) ?? [];
  const body = text.slice(line.length);
  const separator = chosenSeparator ?? declared ?? separatorOf(body);
  if (separator === '|' && isMarkdown(body)) return markdownTable(body);
  const rows = splitCells(body, separator);
  // A spreadsheet that opened the file with the wrong separator saves each line as one quoted cell.
  const wrapped = body.startsWith('"') && rows.every((cells) => cells.length === 1);
  if (!wrapped || chosenSeparator) return { rows, separator };
  const lines = rows.join('\n');
  const inner = separatorOf(lines);
  return { rows: splitCells(lines, inner), separator: inner };
}
