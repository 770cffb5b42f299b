// "Words" and "Bits" head the sizes in a list of wishes, and the positions in the description of a frame.
import { groupBy } from '../../../model/group-by.ts';
import { bitsOfType } from '../cells/sizes.ts';
import { placeIn, rangeIn } from '../cells/spans.ts';
import { columnLetters } from '../column-letters.ts';
import { noteOn, type Candidate, type ColumnSampler, type Mapping, type Verdict } from './columns.ts';
import type { Header } from './find-header.ts';
import { sizeUnitOfHeading, wordsOf } from './headings.ts';
import { headingKey } from './meaning-vocabulary.ts';

type Unit = 'bit' | 'byte' | 'word';

const NUMBERED = '(?:no|nr|num|number|numbers|pos|position|positions|index|idx|loc|location|id)';
const placeOf = (things: string): RegExp =>
  new RegExp(`^(?:start|starting|first|pcm|data|frame|bus)?(?:${things})${NUMBERED}?$`);

/** What a bit, a byte or a word is counted within. */
const CONTAINERS: Record<Unit, RegExp> = {
  bit: placeOf('words?|wd|byte|octet|register|reg|address|addr|(?:arinc|octal)?label|(?:byte|word)offset'),
  byte: placeOf('packet|message|msg|can|pgn|apid|frame'),
  word: placeOf('(?:minor|major|sub|super)?frames?|sf|sfid|subcom|subaddress|sa'),
};

/** A column that gives the position in this unit, which leaves the other to be the size. */
function givesPosition(key: string, unit: Unit): boolean {
  const qualified = `(?:start|starting|first)${unit}|${unit}(?:start|offset|${NUMBERED})|${unit}`;
  return new RegExp(
    `^(?:${qualified}|start|offset|position|pos${unit === 'bit' ? '|[lm]sb|shift' : ''})$`,
  ).test(key);
}

const USUAL_SIZES: Record<Unit, number[]> = {
  bit: [1, 8, 10, 12, 14, 16, 20, 24, 32, 48, 64],
  byte: [1, 2, 3, 4, 6, 8],
  word: [1, 2, 3, 4],
};

/** The unit of a heading that says no more than "Bits", "Word(s)" or "Bit #". */
export function bareUnitOf(heading: string): Unit | undefined {
  return /^(bit|byte|word)(?:s|\(s\))? ?(?:#|used)?$/i.exec(heading)?.[1]!.toLowerCase() as Unit | undefined;
}

function rises(places: number[]): boolean {
  return places.length > 2 && places.every((place, row) => row === 0 || place > places[row - 1]!);
}

/** Whether most values are no usual size and few come twice, or several stand for one sample. */
function areScattered(values: string[], unit: Unit): boolean {
  if (
    values.some(
      (value) => /^\d+(?:(?: ?[,;&+] ?| )\d+){2}|^\d+(?:, | ?[;&+] ?)\d+$/.test(value) || rangeIn(value),
    )
  )
    return true;
  const places = values.flatMap((value) => placeIn(value) ?? []);
  const unusual = places.filter((place) => !USUAL_SIZES[unit].includes(place));
  return unit !== 'bit' && unusual.length * 2 > places.length && new Set(unusual).size * 2 > unusual.length;
}

/** Flags that share a word have bits of their own: three or more, all different. */
function shareContainers(sample: ColumnSampler, column: number, container: number): boolean {
  const groups = groupBy(sample.rows, (row) => row.cell(container));
  const all = Array.from(groups.values(), (rows) => rows.map((row) => row.cell(column)));
  return all.some(({ length }) => length > 2) && all.every((cells) => new Set(cells).size === cells.length);
}

/** Weighs three signs of a position: the heading's wording, a frame or word beside it, and the values. */
export function judgeSize(
  { column, field }: Candidate,
  headings: string[],
  sample: ColumnSampler,
): Verdict | undefined {
  const heading = headings[column]!;
  const unit = bareUnitOf(heading);
  const keys = headings.map((other, at) =>
    at === column || sample(at).length === 0 ? '' : headingKey(other),
  );
  if (!unit || keys.some((key) => givesPosition(key, unit))) return undefined;
  const values = sample.rows.map((row) => row.cell(column)).filter(Boolean);
  const places = values.flatMap((value) => placeIn(value) ?? []);
  const container = keys.findIndex((key) => CONTAINERS[unit].test(key));
  const usual = places.length === values.length && places.every((place) => USUAL_SIZES[unit].includes(place));

  const worded = !/s$/i.test(heading);
  const placed = container >= 0;
  const scattered = areScattered(values, unit);
  const ordered =
    placed && (unit === 'bit' ? !usual && shareContainers(sample, column, container) : rises(places));
  const valued =
    scattered || ordered || places.includes(0) || (!usual && rises(places) && (worded || unit !== 'bit'));
  const signs = [worded, placed, valued].filter(Boolean).length;

  // A packet has fields of any length in bytes, whereas few samples take more than four words.
  const sure =
    signs === 3 || (placed && scattered && unit === 'word') || (placed && /#/.test(heading) && !usual);
  if (sure) return { holds: 'no', remark: 'is not used: it seems to give a position, and not a size' };
  const alike = usual && unit !== 'bit' && new Set(places).size < places.length && !/#/.test(heading);
  if (signs === 2 && !alike && (worded || unit !== 'byte' || rises(places))) {
    const answers = `${field}=${columnLetters(column)} for a size, or ${field}= for a position`;
    return { holds: 'unclear', remark: `could be a size or a position; choose ${answers}` };
  }
  const doubtful = valued && unit === 'word' && places.length > 2;
  return doubtful
    ? { holds: 'likely', remark: 'is read as a number of words, though it may give a position' }
    : undefined;
}

/** Whether sizes below a heading with no unit are as likely bytes or words as bits. */
function mayNotBeBits(column: number, headings: string[], sample: ColumnSampler): boolean {
  const bare = sample(column).flatMap((value) => (/^\d+$/.test(value) ? [Number(value)] : []));
  if ((bare.includes(2) || bare.includes(4)) && bare.every((size) => 8 % size === 0)) return true;
  if (bare.length > 0 && bare.every((size) => size <= 4)) return true;
  const { rows } = sample;
  const mostly = (holds: (size: number, row: number) => boolean): boolean =>
    rows.filter((row, at) => holds(Number(row.cell(column)), at)).length > Math.max(1, rows.length / 2);
  return headings.some((heading, other) => {
    const key = headingKey(heading);
    if (/type|format/.test(key)) return mostly((size, at) => bitsOfType(rows[at]!.cell(other)) === size * 8);
    const start = (at: number): number => Number(rows[at]?.cell(other));
    const inBytes = /byte|octet|word/i.test(heading) && /offset|start|pos|^(?:byte|word)$/.test(key);
    return inBytes && mostly((size, at) => start(at + 1) - start(at) === size);
  });
}

/** Whether the unit of the sizes must be asked for. */
export function isSizeUnitUnclear(column: number, headings: string[], sample: ColumnSampler): boolean {
  const heading = headings[column]!;
  if (!sizeUnitOfHeading(heading)) return mayNotBeBits(column, headings, sample);
  // "B" is for bytes, but people also write it for bits.
  const abbreviated = !/byte|octet/i.test(heading) && wordsOf(heading).includes('bytes');
  return (
    abbreviated &&
    sample(column).every((value) => /^(?:8|1[0246]|24|32|64)$/.test(value)) &&
    sample(column).some((value) => value !== '8')
  );
}

/** In a table of CAN messages with no other size, the data length code gives the bytes. It says nothing of a signal. */
export function mapDataLength(header: Header, sample: ColumnSampler, { columns, warnings }: Mapping): void {
  const keys = header.headings.map(headingKey);
  const column = keys.indexOf('dlc');
  const sized = (columns.bits ?? columns.words ?? columns.type ?? columns.firstBit) !== undefined;
  const ofMessages =
    /^(?:name$|message|msg|frame|packet)/.test(keys[columns.name ?? -1] ?? '') &&
    !keys.some((key) => /^start(?:bit|byte)?$/.test(key));
  if (column < 0 || sized || !ofMessages || Object.values(columns).includes(column)) return;
  // Above 8, a code is no longer the number of bytes.
  if (sample(column).length === 0 || !sample(column).every((code) => /^[1-8]$/.test(code))) return;
  columns.bits = column;
  warnings.push(noteOn(header, column, 'is read as the size in bytes'));
}
