// A V group of our own carries what the standard has no attribute for, such as the rate that was asked for.
// It never says where a measurement is, so other readers lose nothing of the layout by passing over it.

export const VENDOR_CODE = 'CYM';

/** Percent-encoding gets any text through TMATS, which has no escapes of its own. */
export function encodeText(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'));
}

export function decodeText(encoded: string | undefined): string | undefined {
  try {
    return encoded === undefined ? undefined : decodeURIComponent(encoded);
  } catch {
    return undefined;
  }
}
