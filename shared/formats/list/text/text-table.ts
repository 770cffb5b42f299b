import { InputError } from '../../../model/input-error.ts';
import { findHeader } from '../header/find-header.ts';
import type { ListTable } from '../reading.ts';
import { splitCells } from './split-cells.ts';

/** In the order that settles a tie: a comma is the likeliest to be mere punctuation. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LENGTH = 60_000;
const SAMPLE_LINES = 150;
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])/i;

function sampleRows(sample: string, separator: string): string[][] {
  try {
    return splitCells(sample, separator);
  } catch (error) {
    // The sample may end inside a quoted cell.
    if (error instanceof InputError) return splitCells(sample.replaceAll('"', ''), separator);
    throw error;
  }
}

/** The separator that gives a header; failing that, the one that splits the most lines. */
function separatorOf(text: string): string {
  const sample = text
    .slice(0, SAMPLE_LENGTH)
    .split(/\r\n|\r|\n/, SAMPLE_LINES)
    .join('\n');
  const trials = SEPARATORS.filter((separator) => sample.includes(separator)).map((separator) => {
    const rows = sampleRows(sample, separator);
    const split = rows.filter((cells) => cells.length > 1).length;
    return { separator, fields: findHeader(rows)?.fields ?? 0, split };
  });
  const [best] = trials.sort((a, b) => b.fields - a.fields || b.split - a.split);
  const lines = sample.split('\n').filter((line) => line.trim() !== '').length;
  if (best && (best.fields > 0 || best.split * 2 > lines)) return best.separator;
  return !sample.startsWith('"') && findHeader(sampleRows(sample, ' ')) ? ' ' : (best?.separator ?? ',');
}

/** The table in CSV, TSV or cells pasted from a spreadsheet. */
export function textTable(text: string, chosenSeparator?: string): ListTable {
  const [line = '', declared] = SEPARATOR_LINE.exec(text) ?? [];
  const body = text.slice(line.length);
  const separator = chosenSeparator ?? declared ?? separatorOf(body);
  const rows = splitCells(body, separator);
  // A spreadsheet that opened the file with the wrong separator saves each line as one quoted cell.
  const wrapped = body.startsWith('"') && rows.every((cells) => cells.length === 1);
  if (!wrapped || chosenSeparator) return { rows, separator };
  const lines = rows.join('\n');
  const inner = separatorOf(lines);
  return { rows: splitCells(lines, inner), separator: inner };
}
