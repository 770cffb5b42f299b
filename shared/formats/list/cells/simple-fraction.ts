import { Fraction } from 'fraction.js';

/** A double holds 15 digits for sure, so a number with this many was written by a program, from a float. */
export const FLOAT_DIGITS = 15;

export function significantDigits(number: string): number {
  return number.replace(/e.*/i, '').replace(/\D/g, '').replace(/^0+/, '').length;
}

/**
 * The simple fraction that a decimal of this many digits was rounded from: 1/60 for 0.016666667. Some fraction
 * lies close to any number, so one counts only if it takes clearly fewer digits to write than the decimal.
 */
export function simpleFractionNear(value: Fraction, digits: number): Fraction | undefined {
  const trusted = Math.min(digits, FLOAT_DIGITS);
  const tolerance = value.div(new Fraction(10n ** BigInt(trusted - 1)));
  const largestProduct = 10n ** BigInt(trusted - 4);
  let [top, bottom] = [value.n, value.d];
  let [numerator, lastNumerator, denominator, lastDenominator] = [1n, 0n, 0n, 1n];
  // The convergents of the continued fraction, simplest first.
  while (bottom !== 0n) {
    const term = top / bottom;
    [top, bottom] = [bottom, top % bottom];
    [numerator, lastNumerator] = [term * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [term * denominator + lastDenominator, denominator];
    if (numerator * denominator > largestProduct) return undefined;
    const near = new Fraction(numerator, denominator);
    if (near.sub(value).abs().lte(tolerance)) return near;
  }
  return undefined;
}
