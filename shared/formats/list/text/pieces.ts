/** Where something stands on a line, counted in places on a screen from 0. `end` is the place after it. */
export interface Span {
  start: number;
  end: number;
}

export interface Piece extends Span {
  text: string;
}

/** How an editor shows a line. */
export interface Ruler {
  tabWidth: number;
  /** Whether a Chinese, Japanese or Korean letter takes two places. */
  wideLetters: boolean;
}

/** Words with one blank between them belong together. A tab or a wider gap parts them. */
export const PHRASE = /[^ \t]+(?: [^ \t]+)*/g;
export const WORD = /[^ \t]+/g;
export const WIDE_LETTER = /[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/g;

function widthOf(text: string, { wideLetters }: Ruler): number {
  if (!/[^ -~]/.test(text)) return text.length;
  const wide = wideLetters ? (text.match(WIDE_LETTER)?.length ?? 0) : 0;
  return text.replace(/[\p{M}\p{Cf}]/gu, '').length + wide;
}

/** The phrases or the words of a line that starts at the place `from`. */
export function piecesOf(line: string, pattern: RegExp, ruler: Ruler, from = 0): Piece[] {
  const pieces: Piece[] = [];
  let [at, place] = [0, from];
  for (const { 0: text, index } of line.matchAll(pattern)) {
    for (; at < index; at++) place += line[at] === '\t' ? ruler.tabWidth - (place % ruler.tabWidth) : 1;
    const start = place;
    [at, place] = [at + text.length, place + widthOf(text, ruler)];
    pieces.push({ text, start, end: place });
  }
  return pieces;
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Of spans in order, the first that ends after a place; their number if none does. */
export function firstEndingAfter(spans: Span[], place: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle]!.end > place) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function isNumber(text: string): boolean {
  return /^[-+]?[.,]?\d[\d.,/]*$/.test(text);
}
