import { LINE_FIELDS, type LineField } from '@shared/merge/line-difference.ts';
import type { DraftLine } from '@shared/merge/types.ts';

/** A row of the editor: text in every cell. Lines never change, so that what is known of one can be kept. */
export type Line = Readonly<Record<LineField, string>>;

export function lineOf(saved: DraftLine): Line {
  const line = {} as Record<LineField, string>;
  for (const field of LINE_FIELDS) line[field] = String(saved[field] ?? '');
  if (/^(?:true|false)$/.test(line.exact)) line.exact = line.exact === 'true' ? 'yes' : '';
  return line;
}

export const BLANK_LINE = lineOf({});

/** A line as the server keeps it, with no empty cells. */
export function savedLine(line: Line): DraftLine {
  const filled = Object.entries(line).filter(([, text]) => text !== '');
  return { ...Object.fromEntries(filled), ...(line.exact === 'yes' && { exact: true }) };
}

export function isBlank(line: Line): boolean {
  return LINE_FIELDS.every((field) => line[field].trim() === '');
}

export function sameLines(a: readonly Line[], b: readonly Line[]): boolean {
  const same = (line: Line, other: Line): boolean =>
    LINE_FIELDS.every((field) => line[field] === other[field]);
  return a === b || (a.length === b.length && a.every((line, row) => line === b[row] || same(line, b[row]!)));
}

export function withoutBlankEnd(lines: readonly Line[]): readonly Line[] {
  return lines.slice(0, lines.findLastIndex((line) => Object.values(line).some(Boolean)) + 1);
}
