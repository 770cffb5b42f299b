import { Fraction } from 'fraction.js';

/**
 * An exact positive number per second, as canonical text: a decimal where that is exact ("12.5"), else a
 * fraction in lowest terms ("1/60"). Equal rates are equal strings, and they survive JSON unchanged.
 */
export type Rate = string;

export type ParsedRate = { ok: true; rate: Rate } | { ok: false; reason: string };

const MAX_TEXT_LENGTH = 48;
const SLOWEST = new Fraction(1n, 1_000_000n);
const FASTEST = new Fraction(1_000_000_000n);
const DECIMAL = /^(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** A canonical rate of so few digits that doubles hold them exactly. */
const SHORT_RATE = /^(?:[1-9]\d{0,5}|0(?=\.))(?:\.\d{0,5}[1-9])?$/;

function decimalValue(text: string): Fraction | undefined {
  const [, whole = '', decimals = '', exponent = '0'] = DECIMAL.exec(text.trim()) ?? [];
  if (whole + decimals === '') return undefined;
  const shift = Number(exponent) - decimals.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  const digits = BigInt(whole + decimals);
  return shift < 0 ? new Fraction(digits, scale) : new Fraction(digits * scale);
}

/** Reads a plain decimal ("12.5", "1e3") or fraction ("1/60") from untrusted text. Units are the caller's job. */
export function parseRate(text: string): ParsedRate {
  if (SHORT_RATE.test(text)) return { ok: true, rate: text };
  if (text.length > MAX_TEXT_LENGTH) {
    return { ok: false, reason: `a number may have at most ${MAX_TEXT_LENGTH} characters` };
  }
  const [top = '', bottom = '1', ...rest] = text.split('/');
  const numerator = decimalValue(top);
  const denominator = decimalValue(bottom);
  if (!numerator || !denominator || rest.length > 0 || denominator.equals(0)) {
    return { ok: false, reason: `"${text}" is not a positive number or fraction, such as 12.5 or 1/60` };
  }
  const value = numerator.div(denominator);
  if (value.lt(SLOWEST) || value.gt(FASTEST)) {
    return {
      ok: false,
      reason: `${text.trim()} is outside the range ${toRate(SLOWEST)} to ${toRate(FASTEST)}`,
    };
  }
  // A short fraction such as 1/2^40 has a long decimal form, which could not be read back.
  const rate = toRate(value);
  return rate.length > MAX_TEXT_LENGTH
    ? {
        ok: false,
        reason: `${text.trim()} needs more than ${MAX_TEXT_LENGTH} characters to be written exactly`,
      }
    : { ok: true, rate };
}

/** The exact value of a canonical rate, or of a map's bit rate. */
export function exactValue(rate: Rate | number): Fraction {
  return new Fraction(String(rate));
}

/**
 * A canonical rate times a whole number, as a fraction of exact doubles that may not be in lowest terms. It is many
 * times quicker than `exactValue`, and undefined where the rate has too many digits.
 */
export function smallFractionOf(rate: Rate, times: number): { top: number; bottom: number } | undefined {
  if (!SHORT_RATE.test(rate)) return undefined;
  const point = rate.indexOf('.');
  const bottom = point < 0 ? 1 : 10 ** (rate.length - point - 1);
  const top = Math.round(Number(rate) * bottom) * times;
  return Number.isSafeInteger(top) ? { top, bottom } : undefined;
}

/** The canonical text of an exact value that is zero or more. */
export function toRate({ n, d }: Fraction): Rate {
  let rest = d;
  let places = 0;
  for (const prime of [2n, 5n]) {
    let power = 0;
    for (; rest % prime === 0n; rest /= prime) power++;
    places = Math.max(places, power);
  }
  if (rest !== 1n) return `${n}/${d}`;
  const digits = String((n * 10n ** BigInt(places)) / d).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** Negative when `a` is slower than `b`, zero when they are equal. */
export function compareRates(a: Rate, b: Rate): number {
  return a === b ? 0 : exactValue(a).compare(exactValue(b));
}

/** Of one rate or more. */
export function highestRate(rates: readonly Rate[]): Rate {
  return rates.reduce((a, b) => (compareRates(a, b) < 0 ? b : a));
}
