import { MAX_SYNC_BITS, MIN_SYNC_BITS } from './irig.ts';

/** As TMATS spells them. `RNRZ-L` is NRZ-L with the randomizer. */
export const LINE_CODES = ['NRZ-L', 'NRZ-M', 'NRZ-S', 'BIO-L', 'BIO-M', 'BIO-S', 'RNRZ-L'] as const;
export type LineCode = (typeof LINE_CODES)[number];

export function lineCodeOf({ lineCode }: { lineCode?: LineCode }): LineCode {
  return lineCode ?? 'NRZ-L';
}

export function isRandomized({
  lineCode,
  randomized,
}: {
  lineCode?: LineCode;
  randomized?: boolean;
}): boolean {
  return randomized === true || lineCode === 'RNRZ-L';
}

/** Hexadecimal digits as 0s and 1s, aligned to the right; undefined if they need more bits, or are not hex. */
export function hexAsBits(hex: string, bits: number): string | undefined {
  const digits = /^[\dA-F]{1,16}$/i.test(hex) ? BigInt(`0x${hex}`).toString(2) : undefined;
  return digits && digits.length <= bits ? digits.padStart(bits, '0') : undefined;
}

/**
 * A sync pattern as 0s and 1s, from those or from hex, which never has as many as 16 digits. Hex fills as many
 * whole words as its digits cover. Undefined unless the pattern is whole words of a legal length.
 */
export function syncPatternBits(text: string, wordBits: number): string | undefined {
  const bits = /^[01]{16,}$/.test(text)
    ? text
    : hexAsBits(text, Math.floor((4 * text.length) / wordBits) * wordBits);
  const length = bits?.length ?? 0;
  return length % wordBits === 0 && length >= MIN_SYNC_BITS && length <= MAX_SYNC_BITS ? bits : undefined;
}
