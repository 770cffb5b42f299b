import { InvalidArgumentError, type Command } from 'commander';
import { LIST_FIELDS, type DecimalMark, type ListOptions } from '../../shared/formats/list/reading.ts';

export interface ListFlags extends Omit<ListOptions, 'columns' | 'wordBits'> {
  link?: string;
  column?: ListOptions['columns'];
}

const SEPARATORS = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
]);

function parseDecimalMark(text: string): DecimalMark {
  if (text === '.' || text === 'point') return '.';
  if (text === ',' || text === 'comma') return ',';
  throw new InvalidArgumentError('Give "point" or "comma".');
}

function parseSeparator(text: string): string {
  const separator = SEPARATORS.get(text) ?? text;
  if (!/^[^"\r\n]$/.test(separator)) {
    throw new InvalidArgumentError('Give one character, or "comma", "semicolon", "tab" or "space".');
  }
  return separator;
}

function parseHeaderRow(text: string): number {
  if (!/^\d{1,6}$/.test(text)) throw new InvalidArgumentError('Give a row number, or 0 for no header.');
  return Number(text);
}

function addColumn(text: string, columns: ListFlags['column']): ListFlags['column'] {
  const [, name, column] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  const field = LIST_FIELDS.find((known) => known.toLowerCase() === name?.toLowerCase());
  if (!field)
    throw new InvalidArgumentError(`Give FIELD=COLUMN, with FIELD one of ${LIST_FIELDS.join(', ')}.`);
  return { ...columns, [field]: column || null };
}

/** The flags of every command that takes a list. */
export function addListFlags(command: Command): Command {
  return command
    .option('--link <name>', 'the link to take from a TMATS file')
    .option('--sheet <name>', 'the sheet of a workbook, by name or number')
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1251')
    .option('--separator <character>', 'what separates the cells of a text file', parseSeparator)
    .option('--decimal-mark <mark>', 'point or comma, where the file does not show it', parseDecimalMark)
    .option('--header-row <number>', 'the row of the column headings; 0 for none', parseHeaderRow)
    .option(
      '--column <field=column>',
      'a column by heading, letter or number, as in rate=C; repeatable',
      addColumn,
    );
}
