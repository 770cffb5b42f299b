// A data budget has a column of bit rates beside its sample rates, and often calls it just "Rate".
import { readRate } from '../cells/rates.ts';
import { HERTZ } from '../cells/rate-units.ts';
import { bitsOfType } from '../cells/sizes.ts';
import { exactValue } from '../../../model/rate.ts';
import { columnLetters } from '../column-letters.ts';
import type { Candidate, ColumnSampler, Verdict } from './columns.ts';
import { rateUnitOfHeading } from './headings.ts';
import type { Row } from './row.ts';

const ROWS_COMPARED = 50;
const MOST_RIVALS = 8;
const TOLERANCE = 0.02;
/** A budget may count bits, bytes or words, and thousands of them. */
const SCALES = [1, 8, 1 / 8, 16]
  .flatMap((unit) => [1, 1000, 1024].map((multiple) => unit / multiple))
  .concat(1e-6);

const isTiming = ({ field }: Candidate): boolean => field === 'rate' || field === 'period';

function hertzIn(row: Row, column: number, heading: string): number {
  const unit = rateUnitOfHeading(heading);
  const rate = readRate(row.cell(column), typeof unit === 'object' ? unit : HERTZ, () => '.');
  return rate.ok ? exactValue(rate.value).valueOf() : NaN;
}

/** As a number, whatever its unit. In a budget, 4,800 is thousands, and 4,8 is not. */
function amountIn(text: string): number {
  return bitsOfType(text) ?? parseFloat(text.replace(/[ ,'](?=\d{3}(?!\d))/g, '').replace(',', '.'));
}

/** Whether a column is a rate times the sizes, and perhaps the counts; `varied` if that cannot be chance. */
function productOf(
  column: number,
  rates: number[],
  factors: number[][],
  rows: Row[],
): 'varied' | 'even' | undefined {
  for (const factor of factors) {
    const compared = rows
      .map((row, at) => ({ given: amountIn(row.cell(column)), rate: rates[at]!, size: factor[at]! }))
      .filter(({ given, rate, size }) => given > 0 && rate > 0 && size > 0);
    if (compared.every(({ given, rate }) => Math.abs(given / rate - 1) <= TOLERANCE)) continue;
    for (const scale of SCALES) {
      const agreeing = compared.filter(
        ({ given, rate, size }) => Math.abs(given / (rate * size * scale) - 1) <= TOLERANCE,
      );
      // Rows of one size show only a fixed ratio, such as that of a sample rate to the signal's frequency.
      if (agreeing.length >= compared.length * 0.75)
        return new Set(agreeing.map(({ size }) => size)).size > 1 ? 'varied' : 'even';
    }
  }
  return undefined;
}

/** Judges a "Rate" or "Data rate" that names no unit by the other columns of rates, and by the sizes. */
export function judgeRate(
  { column }: Candidate,
  all: Candidate[],
  headings: string[],
  sample: ColumnSampler,
): Verdict | undefined {
  const heading = headings[column]!;
  if (rateUnitOfHeading(heading) || /samp|freq|update|acq/i.test(heading) || !/rate/i.test(heading))
    return undefined;
  const rows = sample.rows.slice(0, ROWS_COMPARED);
  const differs = (other: number): boolean =>
    rows.some((row) => row.cell(other) !== '' && row.cell(other) !== row.cell(column));
  const rivals = all
    .filter((one) => isTiming(one) && one.certain && one.column !== column && differs(one.column))
    .slice(0, MOST_RIVALS);
  const amounts = (fields: string[]): number[][] =>
    all
      .filter(({ field }) => fields.includes(field))
      .slice(0, MOST_RIVALS)
      .map((one) => rows.map((row) => amountIn(row.cell(one.column))));
  const [counts] = amounts(['count']);
  const sizes = amounts(['bits', 'words', 'type']);
  const factors = counts
    ? [...sizes, ...sizes.map((size) => size.map((one, at) => one * counts[at]!))]
    : sizes;
  const ofData = /data|output|tm|pcm|total/i.test(heading);
  const ask = (other: number): Verdict => ({
    holds: 'unclear',
    remark: `could be the sample rate or a bit rate; choose rate=${columnLetters(column)}, or the rate in column ${columnLetters(other)}`,
  });
  for (const rival of rivals) {
    const rates = rows.map((row) => hertzIn(row, rival.column, headings[rival.column]!));
    const product = productOf(column, rates, factors, rows);
    if (product === 'varied' || (product && ofData))
      return { holds: 'no', remark: 'is not used: it is the rate times the size, and so a bit rate' };
    if (product && !/samp/i.test(headings[rival.column]!)) return ask(rival.column);
  }
  // A heading that is not understood may still say that its column is in hertz.
  const unknown = [...headings.keys()]
    .filter((other) => !all.some((one) => one.column === other) && rateUnitOfHeading(headings[other]!))
    .slice(0, MOST_RIVALS)
    .find((other) => {
      const rates = rows.map((row) => hertzIn(row, other, headings[other]!));
      return productOf(column, rates, factors, rows) === 'varied';
    });
  if (unknown !== undefined) return ask(unknown);
  // A frequency may be the signal's own, so it does not simply win.
  const weaker = rivals.find(({ field, rank }) => field === 'rate' && rank === 3);
  const best = !rivals.some(({ field, rank }) => field === 'rate' && rank > 3);
  const inHertz = rows.some((row) => /hz|sps|samples/i.test(row.cell(column)));
  return weaker && best && !inHertz && /data/i.test(heading) ? ask(weaker.column) : undefined;
}
