import { LINE_FIELDS, type LineField } from '@shared/merge/line-difference.ts';
import type { DraftLine } from '@shared/merge/types.ts';

/** A row of the editor: text in every cell. Lines never change, so that what is known of one can be kept. */
export type Line = Readonly<Record<LineField, string>>;

export const BLANK_LINE = Object.fromEntries(LINE_FIELDS.map((field) => [field, ''])) as Line;

export function lineOf(saved: DraftLine): Line {
  // Copied, since an object that gains this many fields one by one is slow to read and takes more memory.
  const line = { ...BLANK_LINE };
  for (const field of LINE_FIELDS) if (saved[field] != null) line[field] = String(saved[field]);
  if (line.exact === 'true' || line.exact === 'false') line.exact = line.exact === 'true' ? 'yes' : '';
  return line;
}

/** A line as the server keeps it, with no empty cells. */
export function savedLine(line: Line): DraftLine {
  const filled: Record<string, string | boolean> = {};
  for (const field of LINE_FIELDS) if (line[field] !== '') filled[field] = line[field];
  if (line.exact === 'yes') filled.exact = true;
  return filled;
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
