import { formatCount, formatNumber, formatPercent } from '@shared/model/number-text.ts';
import type { Rate } from '@shared/model/rate.ts';

export { formatCount, formatNumber, formatPercent };

export function formatBitRate(bitsPerSecond: number): string {
  return `${formatNumber(bitsPerSecond)} bit/s`;
}

/** Rate × bits. Fractions of a bit matter only in the slowest of lists. */
export function formatCost(bitsPerSecond: number): string {
  return formatBitRate(bitsPerSecond < 100 ? bitsPerSecond : Math.round(bitsPerSecond));
}

/** Exact where that is readable ("1,200 Hz", "1/60 Hz"); a long fraction is rounded, and marked as such. */
export function formatRate(rate: Rate): string {
  const [numerator = '', denominator] = rate.split('/');
  if (denominator === undefined) {
    return `${rate.replace(/^\d+/, (whole) => BigInt(whole).toLocaleString('en-US'))} Hz`;
  }
  if (numerator.length === 1) return `${rate} Hz`;
  const value = Number(numerator) / Number(denominator);
  return `≈${value.toLocaleString('en-US', { maximumSignificantDigits: 6 })} Hz`;
}

/** "exactly 100 Hz". */
export function describeRate({ rate, exact }: { rate: Rate; exact?: boolean | null }): string {
  return `${exact ? 'exactly ' : ''}${formatRate(rate)}`;
}

/** In the browser's time zone. */
export function formatTime(time: string): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

/** "IN_REVIEW" becomes "In review". A phrase only gets its capital, since its points, signs and cases may be values. */
export function sentenceCase(code: string): string {
  const words = code.includes(' ') ? code : code.replace(/[_.-]/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A day, given as 2027-03-01, is the same in every time zone. */
export function formatDay(day: string): string {
  return new Date(day).toLocaleDateString('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
}
