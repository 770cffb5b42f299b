import { DEFAULT_OPTIONS } from '../../model/options.ts';
import type { MarkChoice } from './cells/numbers.ts';
import { columnLetters } from './column-letters.ts';
import { findHeader, headerAt, nearestHeader, type Header } from './header/find-header.ts';
import { layoutOf, unitRemarkIn, type Layout } from './header/layout.ts';
import { filledRows, type Row } from './header/row.ts';
import { unusedColumnsOf, unusedWarnings } from './header/unused-columns.ts';
import { notAList } from './not-a-list.ts';
import { quoted } from './problems.ts';
import type { ListOptions, ListProblem, ListReading, ListTable, UnusedColumn } from './reading.ts';
import { markChoiceFor, meaningMarkChoiceFor } from './rows/decimal-mark.ts';
import { ParameterSet, type Findings } from './rows/parameter-set.ts';
import { readRow, type RowContext } from './rows/read-row.ts';
import { readSection } from './rows/read-section.ts';
import { samplerOf, splitSections } from './rows/sections.ts';

function sizeWarnings({ columns }: Layout, wordBits: number): ListProblem[] {
  if ((columns.bits ?? columns.words ?? columns.firstBit ?? columns.type) !== undefined) return [];
  const message = `There is no size column, so each parameter is taken as one word of ${wordBits} bits.`;
  return [{ message, option: 'columns' }];
}

/** A row above the header that has a rate and a size where the parameters do. */
function strayRowWarnings(above: Row[], context: RowContext): ListProblem[] {
  return above
    .slice(-100)
    .filter((row) => row.filledCells().length > 2 && readRow(row, context).parameter)
    .map(({ number }) => ({ row: number, message: 'skipped, since it is above the header' }));
}

/** People also use "group" for a category, which would speed all its members up to the fastest. */
function groupWarnings({ parameters, parameterRows }: Findings): ListProblem[] {
  const rates = new Map<string, string | undefined>();
  return parameters.flatMap(({ name, rate, group }, index) => {
    if (group === undefined) return [];
    if (!rates.has(group)) rates.set(group, rate);
    if ((rates.get(group) ?? rate) === rate) return [];
    rates.set(group, undefined);
    const message = `the members of the group ${quoted(group)} differ in rate, and will all be sampled at the fastest`;
    return [{ row: parameterRows[index], parameter: name, message }];
  });
}

/** What there is to say about the file, apart from its cells. */
function addFileFindings(
  table: ListTable,
  { parameters, parameterRows, problems, warnings }: Findings,
): void {
  if (table.listSheets) {
    const names = table.listSheets.map(quoted).join(', ');
    problems.unshift({
      message: `The workbook has a list on more than one sheet: ${names}. Choose one.`,
      option: 'sheet',
    });
  }
  if (table.encodingInferred) {
    const message = `The file is not UTF-8, and is read as ${table.encoding}. Check its accents and symbols.`;
    warnings.unshift({ message, option: 'encoding' });
  }
  const concealed = new Set(table.concealedRows);
  parameterRows.forEach((row, index) => {
    if (!concealed.has(row)) return;
    warnings.push({
      row,
      parameter: parameters[index]!.name,
      message: 'the row is read, though it is hidden or struck through',
    });
  });
  const nameAt = new Map(
    table.struckText?.length ? parameterRows.map((row, index) => [row, parameters[index]!.name]) : [],
  );
  for (const { row, column, text } of table.struckText ?? []) {
    const message = `${quoted(text)} is struck out in column ${columnLetters(column)}, and is not read`;
    warnings.push({ row, column, parameter: nameAt.get(row), message });
  }
  if (parameters.length + problems.length === 0) problems.push({ message: 'The list has no parameters.' });
}

export function headerOf(table: ListTable, { headerRow }: ListOptions): Header {
  if (headerRow !== undefined) return headerAt(table.rows, headerRow);
  return findHeader(table.rows) ?? nearestHeader(table.rows);
}

const NO_HEADER: ListProblem = {
  message: 'There is no header row. Add one such as "name, rate_hz, bits", or say which column holds what.',
  option: 'columns',
};

/** Gives meaning to a table's cells. A preview calls this again after each change to a cell or an option. */
export function readTable(table: ListTable, options: ListOptions = {}): ListReading {
  const { wordBits = DEFAULT_OPTIONS.wordBits, decimalMark, mayLack, strict } = options;
  const header = headerOf(table, options);
  const rows = filledRows(table);
  const above = rows.filter(({ number }) => number < header.row);
  const titles = new Set(above.map((row) => row.filledCells().join('\n')));
  const remark = unitRemarkIn(above);
  const set = new ParameterSet(strict);
  const { problems, warnings } = set.findings;
  const sections = splitSections(table, rows, header);
  // The user's choice of columns is for the first header: a later one that differs speaks for itself.
  const layouts = sections.map((section, index) =>
    layoutOf(section.header, samplerOf(section.rows), index === 0 ? options : { mayLack }, remark),
  );
  const unconfirmed = header.row === 0 && options.headerRow === undefined && !options.columns;
  if (rows.length > 0 && unconfirmed) problems.push(NO_HEADER);

  let unusedColumns: UnusedColumn[] = [];
  sections.forEach((section, index) => {
    const layout = layouts[index]!;
    if (rows.length === 0) return;
    if (!unconfirmed || index > 0) problems.push(...layout.problems);
    if (layout.problems.length > 0) return;
    const [choose, chooseInMeanings] = [markChoiceFor, meaningMarkChoiceFor].map((choiceFor) =>
      decimalMark ? () => decimalMark : choiceFor(section.rows, layout, table.separator),
    ) as [MarkChoice, MarkChoice];
    const context = {
      layout,
      wordBits,
      mayLack,
      strict,
      choose,
      chooseInMeanings,
      titles,
      separator: table.separator,
    };
    if (index === 0) warnings.push(...strayRowWarnings(above, context));
    warnings.push(...layout.warnings, ...(mayLack === 'bits' ? [] : sizeWarnings(layout, wordBits)));
    const beforeRows = warnings.length;
    readSection(section.rows, context, set);
    const unused = unusedColumnsOf(
      layout,
      section.rows.filter((row) => row.hasValues()),
    );
    warnings.splice(beforeRows, 0, ...unusedWarnings(layout, unused));
    if (index === 0) unusedColumns = unused;
  });
  addFileFindings(table, set.findings);
  const told =
    options.columns !== undefined || options.headerRow !== undefined || table.listSheets !== undefined;
  const other = told ? undefined : notAList(table, layouts[0]!, sections[0]!.rows, set.findings);
  return {
    ...set.findings,
    warnings: warnings.concat(groupWarnings(set.findings)),
    ...(other && { parameters: [], parameterRows: [], problems: [other], warnings: [] }),
    table,
    headerRow: header.row,
    columns: layouts[0]!.columns,
    coefficientColumns: layouts[0]!.coefficients,
    unusedColumns,
  };
}
