import { Fraction } from 'fraction.js';
import { toRate } from '../rate.ts';

/** A signed number with every digit that was given, such as `-0.50` or `1.25e-3`. `Number` reads it. */
export type Decimal = string;

const LONGEST = 100;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const POWER = /^(2|10)(?:\^|\*\*)\(?([+-]?\d{1,2})\)?$/;
/** Of a fraction that has no end: more than the ground station's double precision holds. */
const FRACTION_DIGITS = 21;

/** The pattern of a number with no sign, for finding one in longer text. */
export const UNSIGNED_NUMBER = String.raw`(?:\d{1,100}(?:\.\d{0,100})?|\.\d{1,100})(?:e[+-]?\d{1,3})?`;

export function plainSigns(text: string): string {
  return text.replace(/[−–]/g, '-').replace(/[×·]/g, '*');
}

function decimalText(text: string): Decimal | undefined {
  const [, sign, whole = '', decimals = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole + decimals === '') return undefined;
  const isZero = !/[1-9]/.test(whole + decimals);
  const size = Math.abs(Number(text));
  if (!isZero && (size === 0 || size === Infinity)) return undefined;
  return (
    (sign === '-' && !isZero ? '-' : '') +
    (whole.replace(/^0+/, '') || '0') +
    (decimals && `.${decimals}`) +
    (Number(exponent) === 0 ? '' : `e${Number(exponent)}`)
  );
}

function digitsAndPower(decimal: Decimal): [digits: bigint, power: number] {
  const [, sign, whole, decimals = '', exponent = '0'] = DECIMAL.exec(decimal)!;
  return [BigInt(sign! + whole + decimals), Number(exponent) - decimals.length];
}

function factorValue(text: string): Fraction | undefined {
  const [, base, exponent] = POWER.exec(text) ?? [];
  if (base) return new Fraction(base).pow(Number(exponent));
  const decimal = decimalText(text);
  if (decimal === undefined) return undefined;
  const [digits, power] = digitsAndPower(decimal);
  return new Fraction(10).pow(power).mul(digits);
}

function roundedText({ n, d }: Fraction): Decimal {
  const shift = FRACTION_DIGITS + String(d).length - String(n).length;
  const [top, bottom] = shift < 0 ? [n, d * 10n ** BigInt(-shift)] : [n * 10n ** BigInt(shift), d];
  const digits = String((2n * top + bottom) / (2n * bottom));
  return `${digits[0]}.${digits.slice(1)}e${digits.length - 1 - shift}`;
}

export interface GivenNumber {
  /** As a cell holds it. A fraction with no end, such as 5/1023, stays a fraction. */
  text: string;
  value: Decimal;
}

/** Reads a decimal, a power such as 2^-15, or one of those over another. */
export function parseNumber(given: string): GivenNumber | undefined {
  if (given.length > LONGEST) return undefined;
  const text = plainSigns(given.trim()).replace(/^([+-]) | ?([/^]) ?/g, '$1$2');
  const decimal = decimalText(text);
  if (decimal !== undefined) return { text: decimal, value: decimal };
  const sign = text.startsWith('-') ? '-' : '';
  const parts = text.replace(/^[+-]/, '').split('/');
  if (parts.length > 2 || parts.some((part) => /^[+-]/.test(part))) return undefined;
  const [top, bottom] = [factorValue(parts[0]!), factorValue(parts[1] ?? '1')];
  if (!top || !bottom || bottom.equals(0)) return undefined;
  const exact = toRate(top.div(bottom));
  const ends = !exact.includes('/') && exact.length < LONGEST;
  const value = decimalText(sign + (ends ? exact : roundedText(top.div(bottom))));
  return value === undefined ? undefined : { text: ends ? value : sign + parts.join('/'), value };
}

/** Equal exactly when the values are: 1.50 is 15e-1. */
export function decimalKey(decimal: Decimal): string {
  const [digits, power] = digitsAndPower(decimal);
  const significant = String(digits).replace(/0+$/, '');
  return digits === 0n ? '0' : `${significant}e${power + String(digits).length - significant.length}`;
}

/** A whole number in decimal, hexadecimal (0x1F) or binary (0b101). */
export function parseWhole(text: string): bigint | undefined {
  const [, sign, digits] = /^([+-]?)(\d{1,20}|0x[\da-f]{1,16}|0b[01]{1,64})(?:\.0+)?$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  return sign === '-' ? -BigInt(digits) : BigInt(digits);
}
