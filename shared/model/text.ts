import { formatNumber } from './number-text.ts';

const MOST_NAMES_QUOTED = 5;

let graphemes: Intl.Segmenter | undefined;

/** The nearest place at or before `at` where text can be parted and leave each letter and emoji whole. */
function boundary(text: string, at: number): number {
  // Below the combining accents, and apart from line ends, each character stands alone.
  if (/^[ -\u02ff]{2}$/.test(text.slice(at - 1, at + 1))) return at;
  graphemes ??= new Intl.Segmenter();
  const { index } = graphemes.segment(text.slice(0, at + 2)).containing(at)!;
  // A letter with endless accents is parted among them, so that something is left.
  return index > 0 ? index : at - Number(at > 0 && text.codePointAt(at - 1)! > 0xffff);
}

/** The start of a text, with a `length` of at most `most`. `slice` could end in half a character. */
export function cutText(text: string, most: number): string {
  return text.length <= most ? text : text.slice(0, boundary(text, most));
}

/** As `cutText`, and marks a cut with an ellipsis. */
export function shortened(text: string, most: number): string {
  return text.length <= most ? text : `${cutText(text, most)}…`;
}

/** Keeps both ends, and has a `length` of at most `most`. */
export function shortenedInMiddle(text: string, most: number): string {
  if (text.length <= most) return text;
  const tail = Math.ceil((most - 1) / 2);
  let from = text.length - tail;
  while (from < text.length && boundary(text, from) < from) from++;
  return `${cutText(text, most - 1 - tail)}…${text.slice(from)}`;
}

/** A short form of a rejected value, which may be megabytes long. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shortened(value, 40));
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}

/** For an element's text, or an attribute's value in either kind of quotes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** "A, B and 3 more". */
export function someOf(items: readonly string[], most: number): string {
  const more = items.length - most;
  return items.slice(0, most).join(', ') + (more > 0 ? ` and ${formatNumber(more)} more` : '');
}

/** The first few names of a solver's message, each in quotes. */
export function quotedNames(names: readonly string[]): string {
  return someOf(
    names.map((name) => `"${name}"`),
    MOST_NAMES_QUOTED,
  );
}

/** Names with the same letters and digits differ only in case or punctuation. */
export function lettersAndDigits(name: string): string {
  const folded = name.normalize('NFKC').toLowerCase();
  return folded.replace(/[^\p{L}\p{N}\p{M}]/gu, '') || folded;
}
