import { isValue, readHeading } from './header/headings.ts';
import type { Layout } from './header/layout.ts';
import { headingKey } from './header/meaning-vocabulary.ts';
import type { Row } from './header/row.ts';
import type { ListProblem, ListTable } from './reading.ts';
import type { Findings } from './rows/parameter-set.ts';

const ROWS_JUDGED = 200;
const FEWEST_SAMPLES = 10;
const ROWS_FOR_EACH_READ = 10;
const CLOCK =
  /^(?:t|(?:irig|utc|gps|elapsed|rel|relative|abs|sys|unix|date)?time(?:stamp)?(?:s|sec|ms|us|ns|utc)?|utc|date|elapsed|seconds|millis|epoch|zeit)$/;

function advances(moments: string[]): boolean {
  const numbers = moments.map((moment) => Number(moment.replace(',', '.')));
  const ordered: (number | string)[] = numbers.every(Number.isFinite) ? numbers : moments;
  return (
    moments.every((moment) => /^-?\d/.test(moment)) &&
    new Set(moments).size * 5 > moments.length &&
    ordered.every((moment, row) => row === 0 || moment >= ordered[row - 1]!) &&
    new Set(moments).size > 2
  );
}

/** A row for each moment, and not for each parameter. */
function isRecordedData({ header, columns }: Layout, rows: Row[], failed: boolean): boolean {
  const samples = rows.filter((row) => row.hasValues());
  const clock = header.headings.findIndex((heading) => CLOCK.test(headingKey(heading)));
  if (
    clock < 0 ||
    samples.length < (failed ? 3 : FEWEST_SAMPLES) ||
    !advances(samples.map((row) => row.cell(clock)))
  )
    return false;
  const names = samples.map((row) => row.cell(columns.name));
  return new Set(names).size * 3 <= names.length || (failed && names.every((name) => !/\p{L}/u.test(name)));
}

function isHeaded({ header, columns }: Layout): boolean {
  return Object.values(columns).some((column) => readHeading(header.headings[column] ?? '')?.certain);
}

/** Whether most rows have the header's shape, as the lines of a letter or a program do not. */
function isTabular(layout: Layout, rows: Row[], separator: string): boolean {
  const { header, columns } = layout;
  const width = header.headings.findLastIndex(Boolean) + 1;
  const timing = columns.rate ?? columns.period;
  // With not one rate below its heading, only full rows show a table.
  const shortest = timing === undefined || rows.some((row) => isValue(row.cell(timing))) ? 2 : width;
  const shaped = rows.filter(({ cells }) => {
    const length = cells.findLastIndex(Boolean) + 1;
    return separator === ' '
      ? cells.length === header.headings.length && cells.filter(Boolean).length >= shortest
      : length >= shortest && length <= width;
  });
  return isHeaded(layout) && shaped.length * 2 > rows.length;
}

/** What text seems to be, if it has no table below its header. */
function otherText({ resembles, separator }: ListTable, layout: Layout, rows: Row[]): string | undefined {
  if (separator === undefined || isTabular(layout, rows, separator)) return undefined;
  // A table whose header is missing or not understood needs to hear that instead.
  const width = rows[rows.length >> 1]?.cells.length ?? 0;
  const regular = width > 1 && rows.filter(({ cells }) => cells.length === width).length * 2 > rows.length;
  const headless = (layout.problems.length > 0 || !isHeaded(layout)) && rows.length >= FEWEST_SAMPLES;
  return resembles ?? (headless && !regular ? 'text with no table in it' : undefined);
}

/** One problem to stand for all the others, where the file is something else than a list. */
export function notAList(
  table: ListTable,
  layout: Layout,
  below: Row[],
  { parameters, problems }: Findings,
): ListProblem | undefined {
  const rows = below.slice(0, ROWS_JUDGED);
  // The rows of other text may also be skipped as notes, or merged under one name.
  const failed = Math.max(problems.length, below.length) > parameters.length * ROWS_FOR_EACH_READ;
  const what = isRecordedData(layout, rows, problems.length > 0)
    ? 'recorded data, with a row for each moment'
    : failed && otherText(table, layout, rows);
  if (!what) return undefined;
  return {
    message: `This seems to be ${what}, and not a list of parameters. If it is one, say which column holds what.`,
    option: 'columns',
  };
}
