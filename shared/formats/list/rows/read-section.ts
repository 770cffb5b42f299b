import type { Row } from '../header/row.ts';
import { quoted } from '../problems.ts';
import type { ParameterSet } from './parameter-set.ts';
import { readRow, type RowContext } from './read-row.ts';
import { RowShape } from './row-shape.ts';
import { isNamedLikeTotal, SideRows } from './side-rows.ts';

export interface SectionContext extends RowContext {
  /** Absent for a workbook, whose cells cannot slip. */
  separator?: string;
  /** The rows above the first header. */
  titles: Set<string>;
}

/** Each row becomes a parameter, a problem, or a warning that it was skipped. None is dropped in silence. */
export function readSection(rows: Row[], context: SectionContext, set: ParameterSet): void {
  const { layout, separator, titles } = context;
  const { problems, warnings } = set.findings;
  const shape = separator === undefined ? undefined : new RowShape(layout, rows, separator);
  const sideRows = new SideRows(layout.columns, rows, titles);
  rows.forEach((row, index) => {
    const afterGap = row.number > (rows[index - 1]?.number ?? row.number) + 1;
    const name = row.cell(layout.columns.name);
    const place = { row: row.number, parameter: name || undefined };
    const swallowed = shape?.swallowedRows(row);
    const slipped = swallowed ?? shape?.slippedCells(row);
    if (!slipped) shape?.mendDescription(row);
    const { parameter, count, ...found } = readRow(row, context);
    const side = parameter ? sideRows.isTotal(parameter) && 'a total' : sideRows.describe(row, afterGap);
    if (side && !swallowed) {
      warnings.push({ row: row.number, message: `${quoted(row.filledCells()[0]!)} is skipped as ${side}` });
    } else if (slipped) {
      problems.push({ ...place, message: slipped });
    } else if (!parameter) {
      problems.push(...found.problems);
    } else {
      warnings.push(...found.warnings);
      if (isNamedLikeTotal(name))
        warnings.push({ ...place, message: 'the row is read as a parameter, not as a total' });
      sideRows.count(parameter);
      if (count === undefined) set.add(parameter, row.number, layout.columns.name);
      else set.addClass(parameter, count, row.number, layout.columns.name);
    }
  });
}
