import { numbersInText } from '../cells/meanings.ts';
import { markShownBy, splitQuantity, type MarkChoice } from '../cells/numbers.ts';
import { rateQuantity } from '../cells/rates.ts';
import type { Layout } from '../header/layout.ts';
import type { Row } from '../header/row.ts';
import type { DecimalMark } from '../reading.ts';

/** Elsewhere, "1.2" may be a paragraph and "1,2" two channels. */
const MEASURED_HEADING =
  /min|max|range|low|high|resol|scale|offset|gain|accura|lsb|slope|limit|filter|cutoff/i;
const SURELY_MEASURED = /^(?:[-+]\d[\d.,]{0,20}|0[.,]\d{1,20})$/;
const THREE_DECIMALS = /[.,]\d{3}$/;

function numbersIn(rows: Row[], columns: (number | undefined)[]): string[] {
  const used = columns.filter((column) => column !== undefined);
  return rows.flatMap((row) =>
    used.flatMap((column) => {
      const quantity = row.isNumber(column) ? undefined : rateQuantity(row.cell(column));
      return quantity ? [quantity.number, quantity.divisor ?? []].flat() : [];
    }),
  );
}

function otherNumbersIn(rows: Row[], { header, columns }: Layout): string[] {
  const measured = header.headings.map((heading) => MEASURED_HEADING.test(heading));
  return rows.flatMap((row) =>
    row.cells.slice(0, measured.length).flatMap((cell, column) => {
      const telling = column !== columns.name && (measured[column] || SURELY_MEASURED.test(cell));
      return (telling && !row.isNumber(column) && splitQuantity(cell.replace(/^-/, ''))?.number) || [];
    }),
  );
}

function marksShownBy(numbers: string[]): DecimalMark[] {
  return [...new Set(numbers.map(markShownBy))].filter((mark) => mark !== undefined);
}

/**
 * For text in which a point is the usual decimal mark. Nobody writes 1 as "1.000" beside a plain "50", so
 * that is still in doubt; and "1,000" or "1,024" is a rate in common use, where "3,125" could be either.
 */
function pointUnlessDoubtful(number: string): DecimalMark | undefined {
  if (number.includes('.')) return number.endsWith('0') ? undefined : '.';
  const whole = Number(number.replace(',', ''));
  return whole % 100 === 0 || whole % 256 === 0 ? '.' : undefined;
}

/** Commas between cells speak for a decimal point, though a few programs write them in any language. */
function choiceBetweenCommas(rates: string[]): MarkChoice {
  const fixedDecimals = rates.length > 1 && rates.every((number) => THREE_DECIMALS.test(number));
  if (!fixedDecimals) return pointUnlessDoubtful;
  return (number) => (number.includes('.') ? '.' : undefined);
}

/** How to read numbers such as 1.000, going by the numbers that can be read only one way. */
export function markChoiceFor(rows: Row[], layout: Layout, separator: string | undefined): MarkChoice {
  const { rate, period, bits, words } = layout.columns;
  const search = (): MarkChoice => {
    const rates = numbersIn(rows, [rate, period]);
    const own = marksShownBy([...rates, ...numbersIn(rows, [bits, words])]);
    const marks = own.length > 0 ? own : marksShownBy(otherNumbersIn(rows, layout));
    if (marks.length === 0 && separator === ',') return choiceBetweenCommas(rates);
    return () => (marks.length === 1 ? marks[0] : undefined);
  };
  // Most lists have no such number, and never need the search.
  let choice: MarkChoice | undefined;
  return (number) => (choice ??= search())(number);
}

/**
 * As `markChoiceFor`, for coefficients and limits. There 1.250 is an ordinary way to write a number, unless
 * semicolons between the cells hint at a decimal comma.
 */
export function meaningMarkChoiceFor(rows: Row[], layout: Layout, separator: string | undefined): MarkChoice {
  const { scale, offset, min, max, range, rate, period, polynomial } = layout.columns;
  const coefficients = layout.coefficients.length > 0 ? [polynomial, ...layout.coefficients] : [];
  const columns = [scale, offset, min, max, range, ...coefficients].filter((column) => column !== undefined);
  const search = (): MarkChoice => {
    const numbers = rows.flatMap((row) =>
      columns.flatMap((column) => (row.isNumber(column) ? [] : numbersInText(row.cell(column)))),
    );
    const own = marksShownBy(numbers);
    const marks = own.length > 0 ? own : marksShownBy(numbersIn(rows, [rate, period]));
    if (marks.length > 0) return () => (marks.length === 1 ? marks[0] : undefined);
    if (separator === ';') return () => undefined;
    return (number) =>
      number.includes('.') ? '.' : separator === ',' ? pointUnlessDoubtful(number) : undefined;
  };
  let choice: MarkChoice | undefined;
  return (number) => (choice ??= search())(number);
}
