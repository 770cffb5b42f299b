import { isDash, visibleText } from '../formats/list/cells/cell.ts';
import type { Header } from '../formats/list/header/find-header.ts';
import { filledRows } from '../formats/list/header/row.ts';
import { quoted } from '../formats/list/problems.ts';
import { headerOf, readTable } from '../formats/list/read-table.ts';
import type { ListField, ListOptions, ListProblem, ListReading, ListTable } from '../formats/list/reading.ts';
import { splitSections } from '../formats/list/rows/sections.ts';
import type { CatalogueEntry } from '../model/catalogue-entry.ts';
import { MEANING_FIELDS, MEANING_PARTS } from '../model/meaning/cells.ts';
import { lettersAndDigits } from '../model/text.ts';
import { entryOf, type CustomerNames, type EntryField } from './changes.ts';

export interface CatalogueReading {
  /** The whole file only when `problems` is empty. */
  entries: CatalogueEntry[];
  /** The fields that the file has a place for. */
  stated: EntryField[];
  problems: ListProblem[];
  warnings: ListProblem[];
}

/** A plain "Rate" is what one flight sampled, and sets no limit. */
const MAX_RATE_HEADING =
  /^(?:max|maximum|highest|top|fastest)(?:useful|usable|allowed)?(?:sample|sampling)?(?:rate|frequency|freq|hz|sps)|^(?:sample|sampling)?rate(?:max|limit)/;
const RESTRICTION_HEADING = /^(?:restrict|(?:only)?visible(?:only)?to|onlyfor$)/;

const TEXT_FIELDS = ['units', 'description', ...MEANING_FIELDS] as const;

/** The entry's fields that each of a list's columns can give. */
const FIELDS_OF_COLUMN: Partial<Record<ListField, readonly EntryField[]>> = {
  ...Object.fromEntries(MEANING_FIELDS.map((field) => [field, [field]])),
  rate: ['maxRate'],
  units: ['units'],
  description: ['description'],
  format: ['type'],
  conversion: MEANING_PARTS.conversion,
  range: MEANING_PARTS.range,
};

/** Reads names between semicolons, which a customer's name may itself hold. Gives the ids, or the text that is nobody. */
function customersIn(cell: string, idOfName: Map<string, string>): string[] | string {
  const ids: string[] = [];
  let pending: string[] = [];
  for (const piece of cell.split(';').filter((one) => one.trim() !== '')) {
    pending.push(piece);
    const id = idOfName.get(pending.join(';').trim().toLowerCase());
    if (id === undefined) continue;
    ids.push(id);
    pending = [];
  }
  return pending.length > 0 ? pending[0]!.trim() : ids;
}

/** A catalogue has no default size. */
function catalogueProblems({ columns, problems, headerRow }: ListReading): ListProblem[] {
  const sized = (columns.bits ?? columns.words ?? columns.firstBit ?? columns.type) !== undefined;
  if (sized || problems.some(({ option }) => option === 'columns')) return problems;
  const message = 'There is no column of sizes, with a heading such as "Bits" or "Data type".';
  return [{ row: headerRow, message, option: 'columns' }, ...problems];
}

/** The columns of highest rates and of restrictions are known only for the first. */
function furtherTables(table: ListTable, header: Header): ListProblem[] {
  const message =
    'another table starts here, with other headings; import each table from a file or sheet of its own';
  return splitSections(table, filledRows(table), header)
    .slice(1)
    .map((section) => ({ row: section.header.row, message }));
}

/** Reads a table as a request's would be read, but for its rates and restrictions. */
export function readCatalogueTable(
  table: ListTable,
  customers: CustomerNames,
  options: ListOptions,
): CatalogueReading {
  const header = headerOf(table, options);
  const { headings } = header;
  const columnOf = (pattern: RegExp): number =>
    headings.findIndex((text) => pattern.test(lettersAndDigits(text)));
  const [rateColumn, restrictionColumn] = [columnOf(MAX_RATE_HEADING), columnOf(RESTRICTION_HEADING)];
  const rows = table.rows.map((row) => row.map((cell, column) => (column === restrictionColumn ? '' : cell)));
  const rate = rateColumn < 0 ? null : String(rateColumn + 1);
  const reading = readTable(
    { ...table, rows },
    {
      ...options,
      mayLack: 'rate',
      strict: true,
      columns: {
        rate,
        period: null,
        group: null,
        exact: null,
        kind: null,
        count: null,
        priority: null,
        minRate: null,
        ...options.columns,
      },
    },
  );
  const { parameters, parameterRows, columns, warnings } = reading;
  const problems = [...furtherTables(table, header), ...catalogueProblems(reading)];
  const cellAt = (row: number, column = -1): string => visibleText(table.rows[row - 1]?.[column] ?? '');
  const idOfName = new Map([...customers].map(([id, name]) => [name.toLowerCase(), id]));
  const rowOfName = new Map(parameters.map(({ name }, index) => [name, parameterRows[index]!]));

  // The reader takes a name that stands twice once, and so would drop what only its second row has.
  for (const { row, parameter } of warnings) {
    const first = rowOfName.get(parameter ?? '');
    if (!row || !first || first === row || problems.at(-1)?.row === row) continue;
    if ([columns.rate, restrictionColumn].every((column) => cellAt(row, column) === cellAt(first, column)))
      continue;
    const message = `the name is also in row ${first}, with another highest rate or restriction`;
    problems.push({ row, parameter, message });
  }

  const lacking = new Set(reading.lackingRows);
  const entries = parameters.map((parameter, index) => {
    const row = parameterRows[index]!;
    const maxRate = lacking.has(row) || !cellAt(row, columns.rate) ? undefined : parameter.rate;
    const restriction = cellAt(row, restrictionColumn);
    const named = isDash(restriction) ? [] : customersIn(restriction, idOfName);
    if (typeof named !== 'string') return entryOf({ ...parameter, maxRate, restrictedTo: named });
    const message = `it is restricted to ${quoted(named)}, and there is no such customer`;
    problems.push({ row, column: restrictionColumn, parameter: parameter.name, message });
    return entryOf(parameter);
  });
  // The reader passes over an empty column, which under one of our own headings says that no entry has such a cell.
  const emptied = TEXT_FIELDS.filter((field) =>
    headings.some(
      (text, at) => text.toLowerCase() === field && parameterRows.every((row) => !cellAt(row, at)),
    ),
  );
  const stated = [...(Object.keys(columns) as ListField[]), ...emptied].flatMap(
    (field) => FIELDS_OF_COLUMN[field] ?? [],
  );
  return {
    entries,
    stated: restrictionColumn < 0 ? stated : [...stated, 'restrictedTo'],
    problems,
    warnings,
  };
}

export function catalogueRows(entries: readonly CatalogueEntry[], customers: CustomerNames): string[][] {
  return [
    ['name', 'bits', 'max_rate_hz', ...TEXT_FIELDS, 'restricted_to'],
    ...entries.map((entry) => [
      entry.name,
      String(entry.bits),
      entry.maxRate ?? '',
      ...TEXT_FIELDS.map((field) => entry[field] ?? ''),
      (entry.restrictedTo ?? []).map((id) => customers.get(id)).join('; '),
    ]),
  ];
}
