import type { Rate } from '@shared/model/rate.ts';

// One locale for numbers, the same as in files and messages, so that "1,200" has one meaning everywhere.
const NUMBER = new Intl.NumberFormat('en-US', { maximumFractionDigits: 2 });

export function formatNumber(value: number): string {
  return NUMBER.format(value);
}

/** "1 parameter", "1,200 parameters". */
export function formatCount(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

export function formatBitRate(bitsPerSecond: number): string {
  return `${formatNumber(bitsPerSecond)} bit/s`;
}

/** A share from 0 to 1. */
export function formatPercent(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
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

/** In the browser's time zone. */
export function formatTime(time: string): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

/** "IN_REVIEW" becomes "In review". */
export function sentenceCase(code: string): string {
  const words = code.replace(/[_.-]/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
