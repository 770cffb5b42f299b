// A size that is given by where a value begins and ends.
import type { SizeUnit } from '../cells/sizes.ts';
import { placeIn, rangeIn } from '../cells/spans.ts';
import type { ColumnMapping } from '../reading.ts';
import { columnLabel, noteOn, type ColumnSampler, type Mapping } from './columns.ts';
import type { Header } from './find-header.ts';
import { wordsOf } from './headings.ts';

const AFTER = '(?:no|nr|num|number|pos|position|index)?';
const ends = (words: string, own: string): RegExp =>
  new RegExp(
    `^(?:(?:${words})(?:bit|byte|word)|(?:bit|byte|word)(?:${words})|(?:data|bit)?${own}(?:bit)?)${AFTER}$`,
  );
const FIRST = ends('start|starting|first|begin|from|high|hi|upper|top|mostsignificant', 'msb(?:it)?');
const LAST = ends('end|ending|stop|last|to|low|lo|lower|bottom|leastsignificant', 'lsb(?:it)?');
const RANGES =
  /^(?:data)?(?:(?:bit|byte)s?(?:range|field|no|nr|numbers?|pos|positions?|location|used)?|msb(?:to)?lsb|lsb(?:to)?msb)$/;

const keyOf = (heading: string): string => wordsOf(heading).join('').replaceAll('/', '').toLowerCase();

export function spanUnitOf(heading: string): SizeUnit {
  return /byte/i.test(heading) ? 'bytes' : /word/i.test(heading) ? 'words' : 'bits';
}

/** "12-16" may be a wish for 12 to 16 bits, but not beside "0-11", "15:4" or "29-11". */
function holdsRanges(values: string[]): boolean {
  const ranges = values.flatMap((value) => (rangeIn(value) ? [value] : []));
  const isWish = (value: string): boolean => {
    const [low, high] = rangeIn(value)!;
    return low >= 8 && low < high && low % 2 === 0 && high % 2 === 0 && !value.includes(':');
  };
  const others = values.filter((value) => placeIn(value) !== undefined);
  // Beside ranges, a lone number is the place of a flag. A column of 16s is one of sizes, with a slip in it.
  const sizes =
    others.length > ranges.length && others.every((value) => /^(?:8|1[026]|24|32|64)$/.test(value));
  return (
    ranges.some((value) => !isWish(value)) && !sizes && (ranges.length + others.length) * 2 > values.length
  );
}

function pairsOf(sample: ColumnSampler, first: number, last: number): [number, number][] {
  return sample.rows.flatMap((row): [number, number][] => {
    const [from, to] = [placeIn(row.cell(first)), placeIn(row.cell(last))];
    return from === undefined || to === undefined ? [] : [[from, to]];
  });
}

/** Whether each value starts at the place where the one above is said to end. */
export function isEndExcluded({ firstBit, lastBit }: ColumnMapping, sample: ColumnSampler): boolean {
  const pairs = firstBit === undefined || lastBit === undefined ? [] : pairsOf(sample, firstBit, lastBit);
  const meeting = pairs.filter(
    ([from, to], row) => from === pairs[row - 1]?.[1] || to === pairs[row - 1]?.[0],
  );
  return meeting.length > 0 && meeting.length * 2 >= pairs.length && pairs.every(([from, to]) => from !== to);
}

/** The column whose cells are ranges of bits or bytes, among those that are not taken. */
export function rangeColumnIn(
  { headings }: Header,
  sample: ColumnSampler,
  taken: number[],
): number | undefined {
  const column = headings.findIndex(
    (heading, at) => !taken.includes(at) && RANGES.test(keyOf(heading)) && holdsRanges(sample(at)),
  );
  return column < 0 ? undefined : column;
}

/** For a table with no column of sizes: adds the columns of the first and the last bit, byte or word. */
export function mapSpanColumns(
  header: Header,
  sample: ColumnSampler,
  mapping: Mapping,
  ranges?: number,
): void {
  const { columns, warnings, problems } = mapping;
  const { headings } = header;
  if (ranges !== undefined) {
    columns.firstBit = ranges;
    warnings.push(
      noteOn(
        header,
        ranges,
        `is read as the ${spanUnitOf(headings[ranges]!)} that each value takes, which give its size`,
      ),
    );
    return;
  }
  const taken = Object.values(columns);
  const [firsts, lasts] = [FIRST, LAST].map((pattern) =>
    headings.flatMap((heading, at) => (!taken.includes(at) && pattern.test(keyOf(heading)) ? [at] : [])),
  ) as [number[], number[]];
  // With two ends of each kind, a value lies in several words, and no one pair gives its size.
  if (lasts.length !== 1) return;
  const last = lasts[0]!;
  const first = firsts.find((at) => spanUnitOf(headings[at]!) === spanUnitOf(headings[last]!));
  if (first === undefined) return;
  const pairs = pairsOf(sample, first, last);
  const significant = /sb|signif/i.test(headings[last]!);
  // An MSB of 180 or 2048 and an LSB of 0.5 are what those bits are worth.
  const weights =
    significant &&
    (sample(last).some((value) => /^\d*[.,]\d*[1-9]/.test(value)) ||
      pairs.some(([from, to]) => Math.abs(from - to) > 63));
  if (weights || pairs.length === 0) return;
  Object.assign(columns, { firstBit: first, lastBit: last });
  const both = `and ${columnLabel(header, last)}`;
  if (significant && pairs.length > 1 && pairs.every(([from, to]) => Math.abs(from - to) === 1)) {
    problems.push(
      noteOn(
        header,
        first,
        `${both} could number bits, or the words that hold a value's two halves; choose firstBit and lastBit for bits, or firstBit= for words`,
      ),
    );
    return;
  }
  const end = isEndExcluded(columns, sample)
    ? 'not counting the end, where the next value starts'
    : 'counting both ends';
  warnings.push(noteOn(header, first, `${both} give the size, ${end}`));
}
