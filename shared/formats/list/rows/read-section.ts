import { MEANING_PARTS, meaningCells } from '../../../model/meaning/cells.ts';
import { notUsed } from '../../../model/meaning/meaning.ts';
import type { Parameter } from '../../../model/parameter.ts';
import type { MarkChoice } from '../cells/numbers.ts';
import type { Row } from '../header/row.ts';
import { quoted } from '../problems.ts';
import type { ListProblem } from '../reading.ts';
import type { ParameterSet } from './parameter-set.ts';
import { readMeaning } from './read-meaning.ts';
import { readRow, type RowContext } from './read-row.ts';
import { RowShape } from './row-shape.ts';
import { isNamedLikeTotal, SideRows } from './side-rows.ts';
import { trimNames } from './trim-names.ts';

export interface SectionContext extends RowContext {
  /** Absent for a workbook, whose cells cannot slip. */
  separator?: string;
  /** The rows above the first header. */
  titles: Set<string>;
  chooseInMeanings: MarkChoice;
}

/** A request must read whatever a meaning's cells hold, so for one what cannot be used is only a warning. */
function withMeaning(
  parameter: Parameter,
  row: Row,
  { layout, chooseInMeanings, separator, strict }: SectionContext,
  spilled: boolean,
): { meant: Parameter; problems: ListProblem[]; warnings: ListProblem[] } {
  const { cells, warnings, losses } = readMeaning(row, parameter, layout, chooseInMeanings);
  const numbers = meaningCells(cells, [...MEANING_PARTS.conversion, ...MEANING_PARTS.range]);
  if (spilled && Object.keys(numbers).length > 0) {
    const message = `the row has a cell too many${strict ? '' : ', so its conversion and range are not used'}; put quotes around a value that has "${separator}" in it`;
    const found = [{ row: row.number, parameter: parameter.name || undefined, message }];
    const meant = { ...parameter, ...meaningCells(cells, ['type', 'source']) };
    return { meant, problems: strict ? found : [], warnings: strict ? [] : found };
  }
  const meant = { ...parameter, ...cells };
  if (strict) return { meant, problems: losses.map(({ part, ...problem }) => problem), warnings };
  const unused = losses.map(({ part, ...loss }) => ({
    ...loss,
    message: notUsed(loss.message, part).slice(0, -1),
  }));
  return { meant, problems: [], warnings: [...warnings, ...unused] };
}

/** Each row becomes a parameter, a problem, or a warning that it was skipped. None is dropped in silence. */
export function readSection(rows: Row[], context: SectionContext, set: ParameterSet): void {
  const { layout, separator, titles } = context;
  const { problems, warnings } = set.findings;
  const shape = separator === undefined ? undefined : new RowShape(layout, rows, separator);
  warnings.push(...trimNames(rows, layout, separator));
  const sideRows = new SideRows(layout.columns, rows, titles);
  rows.forEach((row, index) => {
    const afterGap = row.number > (rows[index - 1]?.number ?? row.number) + 1;
    const name = row.written(layout.columns.name);
    const place = { row: row.number, parameter: name || undefined };
    const swallowed = shape?.swallowedRows(row);
    const slipped = swallowed ?? shape?.slippedCells(row);
    const spilled = shape?.mayHaveSpilled(row) ?? false;
    if (!slipped) shape?.mendDescription(row);
    const { parameter, count, lacks, ...found } = readRow(row, context);
    const side = parameter ? sideRows.isTotal(parameter) && 'a total' : sideRows.describe(row, afterGap);
    if (side && !swallowed) {
      warnings.push({ row: row.number, message: `${quoted(row.filledCells()[0]!)} is skipped as ${side}` });
    } else if (slipped) {
      problems.push({ ...place, message: slipped });
    } else if (!parameter) {
      problems.push(...found.problems);
    } else {
      const { meant, ...meaning } = withMeaning(parameter, row, context, spilled);
      problems.push(...meaning.problems);
      warnings.push(...found.warnings, ...meaning.warnings);
      if (isNamedLikeTotal(name))
        warnings.push({ ...place, message: 'the row is read as a parameter, not as a total' });
      sideRows.count(parameter);
      if (lacks) (set.findings.lackingRows ??= []).push(row.number);
      if (count === undefined) set.add(meant, row.number, layout.columns.name);
      else set.addClass(meant, count, row.number, layout.columns.name);
    }
  });
}
