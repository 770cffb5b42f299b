import { columnLetters } from '../column-letters.ts';
import { quoted } from '../problems.ts';
import type { ListProblem, UnusedColumn } from '../reading.ts';
import { readHeading } from './headings.ts';
import type { Layout } from './layout.ts';
import { columnLabel } from './columns.ts';
import { readMeaningHeading } from './meaning-vocabulary.ts';
import type { Row } from './row.ts';

/** A sheet can have 16,384 columns, and nobody reads so long a message. */
const MOST_NAMED = 500;

/** The columns that give the list nothing. An empty one with a known heading, as in the template, is not among them. */
export function unusedColumnsOf({ header, columns, coefficients }: Layout, rows: Row[]): UnusedColumn[] {
  const filled = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, column) => cell !== '' && filled.add(column));
  const isKnown = (heading: string): boolean => Boolean(readHeading(heading) ?? readMeaningHeading(heading));
  const unknown = header.headings.flatMap((heading, column) =>
    heading && !isKnown(heading) ? [column] : [],
  );
  const used = new Set([...Object.values(columns), ...coefficients]);
  return [...new Set([...filled, ...unknown])]
    .filter((column) => !used.has(column))
    .sort((a, b) => a - b)
    .map((column) => ({ column, heading: header.headings[column] ?? '' }));
}

/** One warning for all that do not have their own already. */
export function unusedWarnings({ header, warnings }: Layout, unused: UnusedColumn[]): ListProblem[] {
  const explained = (column: number): boolean =>
    warnings.some(({ message }) => message.startsWith(`${columnLabel(header, column)} is not used`));
  const labels = unused
    .filter(({ column }) => !explained(column))
    .map(({ column, heading }) => columnLetters(column) + (heading && ` (${quoted(heading)})`));
  if (labels.length === 0) return [];
  const named =
    labels.length > MOST_NAMED
      ? [...labels.slice(0, MOST_NAMED), `${labels.length - MOST_NAMED} more`]
      : labels;
  const message =
    named.length === 1
      ? `Column ${named[0]} is not used.`
      : `Columns ${named.slice(0, -1).join(', ')} and ${named.at(-1)} are not used.`;
  return [{ message, option: 'columns' }];
}
