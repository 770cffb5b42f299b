import { Fraction } from 'fraction.js';
import { toRate } from '../../../model/rate.ts';
import { quoted } from '../problems.ts';
import type { DecimalMark } from '../reading.ts';
import { fault, type Cell } from './cell.ts';

/** Says which mark is decimal in a number that can be read both ways, or that it is not known. */
export type MarkChoice = (number: string) => DecimalMark | undefined;

/** A cell split into its number and whatever follows. */
export interface Quantity {
  /** "12" of "12 1/2". */
  whole?: string;
  number: string;
  divisor?: string;
  unit: string;
}

const MAX_QUANTITY_LENGTH = 72;

function numberPattern(mark: string, groupMark: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${groupMark}' ]\\d{3})+|[1-9]\\d?(?:[${groupMark}]\\d\\d)+[${groupMark}]\\d{3}`;
  return new RegExp(`^(\\d*|${grouped})(?:[${mark}](\\d*))?(?:e([+-]?\\d{1,3}))?$`, 'i');
}

const NUMBER: Record<DecimalMark, RegExp> = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };
const DIGITS = `[.,]?\\d(?:[\\d.,]|[' ]\\d{3}(?!\\d))*(?:e[+-]?\\d+)?`;
const QUANTITY = new RegExp(`^\\+?(?:(\\d+) +(?=\\d+/\\d))?(${DIGITS})(?: ?/ ?(${DIGITS}))? *(.*)$`, 'i');

/** The value of a number if `mark` is its decimal mark. */
function valueWith(number: string, mark: DecimalMark): Fraction | undefined {
  const [, whole = '', decimals = '', exponent] = NUMBER[mark].exec(number) ?? [];
  const digits = whole.replace(/\D/g, '');
  if (digits + decimals === '' || (exponent && digits !== whole)) return undefined;
  const shift = Number(exponent ?? 0) - decimals.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  const value = BigInt(digits + decimals);
  return shift < 0 ? new Fraction(value, scale) : new Fraction(value * scale);
}

/** The mark that a number shows to be decimal, because it cannot be read with the other. */
export function markShownBy(number: string): DecimalMark | undefined {
  const point = NUMBER['.'].test(number);
  const comma = NUMBER[','].test(number);
  if (/\de/i.test(number)) return number.includes(',') ? ',' : number.includes('.') ? '.' : undefined;
  return point === comma ? undefined : point ? '.' : ',';
}

export function splitQuantity(text: string): Quantity | undefined {
  // Normalising would turn 10³ into 103.
  if (text.length > MAX_QUANTITY_LENGTH || /\d[⁰¹²³⁴-⁹⁻]/.test(text)) return undefined;
  const plain = text
    .replace(/(\d)([¼-¾⅐-⅞])/, '$1 $2')
    .normalize('NFKC')
    .replaceAll('⁄', '/')
    .replaceAll('’', "'");
  const [, whole, number, divisor, unit = ''] = QUANTITY.exec(plain) ?? [];
  return number === undefined ? undefined : { whole, number, divisor, unit };
}

function readNumber(number: string, choose: MarkChoice): Cell<Fraction> {
  const point = valueWith(number, '.');
  const comma = valueWith(number, ',');
  if (point && comma && !point.equals(comma)) {
    const mark = choose(number);
    if (mark) return { ok: true, value: mark === '.' ? point : comma };
    const [low, high] = point.lt(comma) ? [point, comma] : [comma, point];
    return fault(
      `${quoted(number)} is ambiguous: it is ${toRate(low)} if its mark is decimal, ${toRate(high)} if it marks thousands`,
      'decimalMark',
    );
  }
  const value = point ?? comma;
  return value ? { ok: true, value } : fault(`${quoted(number)} is not a number`);
}

/** The exact value of a quantity's number, with its unit left aside. */
export function readQuantity({ whole, number, divisor }: Quantity, choose: MarkChoice): Cell<Fraction> {
  const top = readNumber(number, choose);
  if (!top.ok || divisor === undefined) return top;
  const bottom = readNumber(divisor, choose);
  if (!bottom.ok) return bottom;
  if (bottom.value.equals(0)) return fault(`${quoted(`${number}/${divisor}`)} divides by zero`);
  return { ok: true, value: top.value.div(bottom.value).add(new Fraction(BigInt(whole ?? 0))) };
}

const MONTH =
  '(?:j[aä]n|feb|f[eé]v|m[aä]r|mrz|a[pvb]r|ma[iyg]|ju[inl]|au?g|ao[uû]|se[pt]|o[cktu]t|nov|d[eéi][cz]|ene|gen|giu|lug|янв|фев|мар|апр|ма[йя]|ию[нл]|авг|сен|окт|ноя|дек)\\p{L}{0,7}\\.?';
const DATE = new RegExp(
  [
    `^\\d{1,4}[-./ ]{1,2}${MONTH}(?:[-./ ]\\d{2,4})?$`,
    `^${MONTH}[-./ ]\\d{1,4}(?:, \\d{4})?$`,
    '^\\d{1,4}([-/])\\d{1,2}\\1\\d{1,4}(?:[ T]|$)',
    '^\\d{1,2}\\.\\d{1,2}\\.(?:\\d{2}|\\d{4})?(?: |$)',
    '^0[1-9][./](?:0[1-9]|1[0-2])$',
    '^\\d{1,2}:\\d\\d',
    '^\\d{1,4}[年月]',
  ].join('|'),
  'iu',
);

/** Whether this is a date or a time of day, as spreadsheets in various languages write them. */
export function looksLikeDate(text: string): boolean {
  return text.length <= MAX_QUANTITY_LENGTH && DATE.test(text);
}
