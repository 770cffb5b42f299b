import type { Layout } from '../header/layout.ts';
import type { Row } from '../header/row.ts';
import type { ListProblem } from '../reading.ts';

/** Outermost first. Each pattern captures what is left of the name. */
const TRIMMINGS: [what: string, pattern: RegExp][] = [
  ['the bullet before each', /^[-*+•·–] (.+)$/],
  ['the colon or equals sign after each', /^(.*[^ :=：]) ?[:=：]$/],
  ['the row of dots after each', /^(.*[^ .]) ?\.{3,}$/],
  ['the quotation marks around each', /^"([^"]+)"$/],
];
/** Between commas or in a workbook, a cell is just what its author gave. */
const TYPED_BY_HAND = [' ', '\t', ':', '=', '：'];

/** Takes off the names whatever most of them have only because the list was typed as text, such as "NZ: 100". */
export function trimNames(
  rows: Row[],
  { header, columns: { name: column } }: Layout,
  separator = '',
): ListProblem[] {
  if (column === undefined || !TYPED_BY_HAND.includes(separator)) return [];
  const named = rows.filter((row) => row.written(column) !== '' && row.filledCells().length > 1);
  return TRIMMINGS.flatMap(([what, pattern]) => {
    const trimmed = named.filter((row) => pattern.test(row.written(column)));
    if (trimmed.length * 2 <= named.length) return [];
    for (const row of trimmed) row.cells[column] = row.written(column).replace(pattern, '$1').trim();
    return { row: header.row || undefined, column, message: `the names are read without ${what}` };
  });
}
