import { MEANING_COLUMNS, type MeaningField } from '../../../model/meaning/cells.ts';
import { parseNumber, plainSigns } from '../../../model/meaning/decimal.ts';
import { parseTypeName } from '../../../model/meaning/number-format.ts';
import { parseStates, parseTable } from '../../../model/meaning/pairs.ts';
import { parsePolynomial } from '../../../model/meaning/polynomial.ts';
import { quoted } from '../problems.ts';
import { fault, narrowed, type Cell } from './cell.ts';
import { readExact } from './labels.ts';
import { markShownBy, type MarkChoice } from './numbers.ts';

const LONGEST_NUMBERS = 120;
const MARKED_NUMBER = /\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?(?!\d)|\d+(?:[.,]\d+)*|(?<!\.)[.,]\d+/g;
const MARKED_IN_LIST = /\d+(?:[.,]\d+)*/g;
const WITH_UNIT = /^(.*[\d.]) ?([\p{L}°%/][^\d]{0,24})$/u;
const PER_COUNT = / ?(?:\/|per ) ?(?:bit|count|cnt|lsb|dn)s?$/i;
const NO_UNIT = /^(?:[kKMeExXhH]|bits?|bytes?|words?|counts?|cts|raw|hex)$|\s/;

/** The numbers of a text, for finding out its decimal mark. */
export function numbersInText(text: string): string[] {
  return text.length > LONGEST_NUMBERS ? [] : (text.match(MARKED_NUMBER) ?? []);
}

/** Gives each number a decimal point and no other mark, and keeps every digit. */
function withPoints(text: string, numbers: RegExp, choose: MarkChoice): Cell<string> {
  let doubtful: string | undefined;
  const value = text.replace(numbers, (written: string, at: number) => {
    const number = written.replaceAll('’', "'");
    if (!/[.,]/.test(number)) return number.replace(/\D/g, '');
    const exponent = /^e[+-]?\d/i.test(text.slice(at + written.length, at + written.length + 3));
    const shown = markShownBy(exponent ? `${number}e0` : number);
    // Neither mark makes a number of 1.2.3.
    if (!shown && !/^\d{1,3}[.,]\d{3}$/.test(number)) return written;
    const mark = shown ?? choose(number);
    if (!mark) doubtful ??= written;
    return number.replace(/\D/g, (sign) => (sign === mark ? '.' : ''));
  });
  return doubtful
    ? fault(`${quoted(doubtful)} is ambiguous: its mark may be decimal, or mark thousands`, 'decimalMark')
    : { ok: true, value };
}

/** "0.5 V/bit" is 0.5, unless the row is in other units than volts. */
function withoutUnit(text: string, units: string): string {
  const [, number, suffix] = (text.length <= LONGEST_NUMBERS && WITH_UNIT.exec(text)) || [];
  if (number === undefined) return text;
  const unit = suffix!.replace(PER_COUNT, '');
  return unit === '' || (units ? unit === units : !NO_UNIT.test(unit)) ? number : text;
}

function readNumberCell(text: string, units: string, choose: MarkChoice): Cell<string> {
  const number = withPoints(withoutUnit(text, units), MARKED_NUMBER, choose);
  return !number.ok || parseNumber(number.value) ? number : { ok: true, value: text };
}

/** The start of an entry in a list of states. Its label keeps the width that it was written in. */
const STATE_START = /(?:^|[;,|；，、｜]) ?[-+－＋]?[\d０-９]{1,20} ?[=:＝：]| [０-９]{1,20} ?[=:＝：]/g;

/** Whether the commas in a polynomial or table are within its numbers, since something else parts them. */
function commasAreMarks(field: 'polynomial' | 'table', text: string): boolean {
  const parted = /[;|\n]/.test(text);
  return field === 'polynomial' ? parted || /x|raw|count/i.test(text) : parted && /[=:>→]/.test(text);
}

/**
 * A cell of a meaning as the model reads it: with decimal points, and no unit. What is not understood stays as
 * it is, for `meaningFaults` to name. A fault is a cell that cannot even be kept.
 */
export function readMeaningCell(
  field: MeaningField,
  text: string,
  units: string,
  choose: MarkChoice,
): Cell<string> {
  const listed = field === 'polynomial' || field === 'table' || field === 'states';
  const value = text
    .replace(/,?\s+/g, (gap) => (listed && /[\r\n]/.test(gap) ? '; ' : gap.replace(/\s+/, ' ')))
    .replace(/\p{Cc}/gu, ' ')
    .replace(/\p{Cs}/gu, '\ufffd')
    .trim();
  const { longest } = MEANING_COLUMNS[field];
  if (value.length > longest)
    return fault(`the ${field} has ${value.length} characters, and the most is ${longest}`);
  if (field === 'states') return { ok: true, value: value.replace(STATE_START, narrowed) };
  if (field === 'type' || field === 'source') return { ok: true, value };
  if (field === 'polynomial' || field === 'table') {
    if (commasAreMarks(field, value)) return withPoints(value, MARKED_IN_LIST, choose);
    return /\d,\d/.test(value) && choose('1,001') === ','
      ? fault(`the commas in ${quoted(value)} may be decimal; part the numbers with semicolons`)
      : { ok: true, value };
  }
  // A spreadsheet shows a scale of 0.5 as 50%.
  return field === 'scale' && value.endsWith('%') && !units
    ? { ok: true, value }
    : readNumberCell(value, units, choose);
}

const BETWEEN = [
  / ?(?:\.{2,3}|…|~|;|\bto\b|\bbis\b) ?/i,
  /, /,
  /(?<=[^\se(/^-]) ?- ?(?=[+-]?[\d.])/i,
  / ?\/ ?(?=\+)/,
];

/** Reads `-10 to 10`, `0-100 psi`, `[0, 5]` or `±2`, as its two ends. */
export function readRange(text: string, units: string, choose: MarkChoice): Cell<[min: string, max: string]> {
  const unread = fault(`the range ${quoted(text)} is not two numbers, such as -10 to 10`);
  if (text.length > LONGEST_NUMBERS) return unread;
  const plain = plainSigns(text).replace(/^[[(] ?(.*?) ?[\])]/, '$1');
  const [, size] = /^(?:±|\+ ?\/? ?-) ?(.+)$/.exec(plain) ?? [];
  const ends = size
    ? [`-${size}`, size]
    : BETWEEN.map((mark) => plain.split(mark)).find(({ length }) => length === 2);
  // Where only one end names a unit, "500 mV to 5" cannot be told.
  const ownUnits = units || (WITH_UNIT.exec(ends?.[1] ?? '')?.[2] ?? '');
  if (!ends || (!units && NO_UNIT.test(ownUnits)) || (!ownUnits && WITH_UNIT.test(ends[0]!))) return unread;
  const [min, max] = ends.map((end) => readNumberCell(end.trim(), ownUnits, choose));
  if (!min!.ok) return min!;
  if (!max!.ok) return max!;
  return parseNumber(min!.value) && parseNumber(max!.value)
    ? { ok: true, value: [min!.value, max!.value] }
    : unread;
}

/** Which kind of conversion a cell holds, in a column that may hold any. */
export function conversionFieldOf(text: string): 'polynomial' | 'table' | 'states' | undefined {
  if (text.length > MEANING_COLUMNS.table.longest) return undefined;
  const pointed = text.replace(/(?<=\d),(?=\d)/g, '.');
  if (parseTable(text) ?? (commasAreMarks('table', text) && parseTable(pointed))) return 'table';
  if (/x|raw|count/i.test(text) && parsePolynomial(pointed)) return 'polynomial';
  return parseStates(text) && 'states';
}

/** A cell below a heading such as "Signed" may be a yes or a no. */
export function formatCell(text: string, heading: string): string {
  const flag = /^(?:is ?)?(un)?sign(?:ed|edness)?\??$/i.exec(heading.replaceAll('_', ' '));
  if (!flag || parseTypeName(text)) return text;
  if (/^[su]$/i.test(text)) return /s/i.test(text) ? 'signed' : 'unsigned';
  const answer = readExact(text);
  if (!answer.ok) return text;
  return answer.value === (flag[1] === undefined) ? 'signed' : 'unsigned';
}
