import { bitsOfType } from '@shared/formats/list/cells/sizes.ts';
import { LINE_FIELDS, type LineField } from '@shared/merge/line-difference.ts';
import { canonicalCell } from '@shared/model/meaning/canonical.ts';
import { isMeaningField } from '@shared/model/meaning/cells.ts';
import { parseTypeName } from '@shared/model/meaning/number-format.ts';
import { BLANK_LINE, type Line } from '../draft/line.ts';
import type { Lines } from '../draft/request-draft.ts';
import type { Position } from '../grid/model.ts';
import type { LineColumn } from './columns.ts';
import { markChoiceFor, meaningMarkChoiceFor, readCell } from './read-cell.ts';

/** Some cells of one line. */
type Cells = Partial<Record<LineField, string>>;

const NUMBERS = ['scale', 'offset', 'min', 'max'] as const;

/** A block of the grid's cells, by the fields of the columns that they fall in. */
export function cellsByField(columns: LineColumn[], { column }: Position, block: string[][]): Cells[] {
  const fields = columns.slice(column).map(({ field }) => field);
  return block.map((row) =>
    Object.fromEntries(row.slice(0, fields.length).map((text, at) => [fields[at], text])),
  );
}

/** The lines with cells set as they stand. A line that stays the same stays the same object. */
export function withCells(lines: Lines, top: number, block: Cells[]): Lines {
  return Array.from({ length: Math.max(lines.length, top + block.length) }, (_, row): Line => {
    const [line = BLANK_LINE, cells] = [lines[row], block[row - top]];
    const differs = cells && LINE_FIELDS.some((field) => (cells[field] ?? line[field]) !== line[field]);
    return differs ? { ...line, ...cells } : line;
  });
}

/** `int16` is both a size and a type, in whichever of the two cells it is written. */
function withTypeShared(cells: Cells, line: Line): Cells {
  const { bits, type } = { ...line, ...cells };
  if (cells.type && bits === '') return { ...cells, bits: String(bitsOfType(type) ?? '') };
  const namesType = cells.bits && bitsOfType(bits) !== undefined && parseTypeName(bits);
  return namesType && !cells.type ? { ...cells, type: bits } : cells;
}

/** As `withCells`, each in its plain form. One that cannot be read stays as it was typed, and shows its problem. */
export function withPlainCells(
  lines: Lines,
  top: number,
  block: Cells[],
  wordBits: number,
  chooseInMeanings = meaningMarkChoiceFor(
    block.flatMap((cells) => NUMBERS.flatMap((field) => cells[field] || [])),
  ),
): Lines {
  const choose = markChoiceFor(block.map(({ rate = '' }) => rate));
  const plain = block.map((typed, offset) => {
    const line = lines[top + offset] ?? BLANK_LINE;
    const cells = { ...withTypeShared(typed, line) };
    // The size and the units come before the meaning, which is read in their light.
    for (const field of LINE_FIELDS.filter((one) => cells[one])) {
      const meant = isMeaningField(field);
      const cell = readCell(
        field,
        cells[field]!,
        wordBits,
        meant ? chooseInMeanings : choose,
        cells.units ?? line.units,
      );
      if (cell.ok)
        cells[field] = meant ? canonicalCell(field, cell.value, Number(cells.bits ?? line.bits)) : cell.value;
    }
    return cells;
  });
  return withCells(lines, top, plain);
}

/** A reload in the middle of a cell can leave it as typed, which the server would not take. */
export function plainLines(lines: Lines, wordBits: number): Lines {
  // Line by line, since one such cell must not change how the others' marks are read.
  return lines.map((line) => withPlainCells([line], 0, [line], wordBits, meaningMarkChoiceFor([]))[0]!);
}
