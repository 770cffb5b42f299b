// Names tell the rows apart, so a column that does is better than a heading that only sounds like one.
import { noteOn, type ColumnSampler, type Mapping } from './columns.ts';
import type { Header } from './find-header.ts';
import { readHeading, wordsOf } from './headings.ts';

const LABEL =
  /^(?:label|tag|symbol|identifier|mnem|designator|designation|acronym|abbreviation|abbrev|alias)$/i;
/** A connector or a card has these too. */
const CODE = /^(?:id|code|key|ref|reference)$/i;
/** What a row may stand for, where nothing else names it. */
const SUBJECT =
  /^(?:message|msg|packet|frame|topic|metric|key|data|stream|function|device|instrument|component)s?(?:type)?$/i;
const OF_OTHER_THINGS =
  /^(?:units?|state|axis|group|page|user|team|customer|owner|type|bus|octal|arinc|connector|card|cable)$/i;

const areNumbers = (values: string[]): boolean =>
  values.every((value) => /^(?:0x[\da-f]+|[\d.,]+)$/i.test(value));

/**
 * Finds the names where no heading plainly gives them: in a column such as "Format label", or else in the
 * descriptions. `descriptionIsFree` is false where the user has said what those are.
 */
export function mapNameColumn(
  header: Header,
  sample: ColumnSampler,
  mapping: Mapping,
  descriptionIsFree: boolean,
): void {
  const { columns } = mapping;
  const { name, count, description } = columns;
  const distinct = (column: number | undefined): number =>
    column === undefined ? 0 : new Set(sample(column)).size;
  const repeats = (column: number): boolean => distinct(column) < sample(column).length;
  const rank = name === undefined ? 0 : (readHeading(header.headings[name] ?? '')?.rank ?? Infinity);
  const weak =
    name === undefined ? count === undefined : repeats(name) && rank <= (areNumbers(sample(name)) ? 3 : 2);
  if (!weak) return;

  const taken = Object.values(columns);
  const rows = sample(columns.rate ?? columns.period ?? description ?? 0).length;
  const headed = (pattern: RegExp): number[] =>
    header.headings.flatMap((heading, column) => {
      const words = wordsOf(heading);
      const fits =
        words.some((word) => pattern.test(word)) && !words.some((word) => OF_OTHER_THINGS.test(word));
      return fits &&
        !taken.includes(column) &&
        !areNumbers(sample(column)) &&
        sample(column).length >= rows * 0.9
        ? [column]
        : [];
    });
  const tellsApart = (column: number): boolean =>
    distinct(column) >= sample(column).length * 0.8 && distinct(column) > distinct(name);
  const label =
    headed(LABEL).find((column) => tellsApart(column) && distinct(column) >= distinct(description)) ??
    headed(CODE).find((column) => tellsApart(column) && distinct(column) > distinct(description));
  const described =
    descriptionIsFree &&
    (name === undefined || (areNumbers(sample(name)) && distinct(description) > distinct(name)));
  const subject = (): number | undefined =>
    [...header.headings.keys()].find(
      (column) =>
        name === undefined &&
        SUBJECT.test(wordsOf(header.headings[column]!).join('')) &&
        !taken.includes(column) &&
        !areNumbers(sample(column)) &&
        !repeats(column),
    );
  const column = label ?? (described ? description : undefined) ?? subject();
  if (column === undefined) return;
  if (column === description) delete columns.description;
  columns.name = column;
  mapping.warnings = mapping.warnings.filter(({ message }) => !message.includes('is read as the name'));
  mapping.warnings.push({ ...noteOn(header, column, 'is read as the name'), column: undefined });
}
