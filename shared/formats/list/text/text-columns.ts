import { isValue, readHeading } from '../header/headings.ts';
import type { ListField } from '../reading.ts';
import { firstEndingAfter, isNumber, overlap, type Piece, type Span } from './pieces.ts';

/** A column of lined-up text. Its own span is that of its heading and its cells together. */
export interface TextColumn extends Span {
  heading: Piece;
  field?: ListField;
  holds?: 'numbers' | 'text';
}

function under(span: Span, row: Piece[]): Piece | undefined {
  const piece = row[firstEndingAfter(row, span.start)];
  return piece && overlap(piece, span) ? piece : undefined;
}

/** Whether one blank in the header parts two headings, as the words in the rows below show. */
function parts(left: Piece, right: Piece, wordRows: Piece[][]): boolean {
  if (readHeading(`${left.text} ${right.text}`)?.certain) return false;
  const gaps = wordRows.flatMap((row) => {
    const [before, after] = [under(left, row), under(right, row)];
    return before && after ? [after.start - before.end] : [];
  });
  const crossed = wordRows.filter((row) => under({ start: left.end, end: right.start }, row)).length;
  if (gaps.length === 0 || crossed * 10 > wordRows.length) return false;
  const known = readHeading(left.text)?.certain && readHeading(right.text)?.certain;
  return known || (!/^[([]/.test(right.text) && gaps.some((gap) => gap > 1));
}

/** Groups a header's words into headings. A rule of dashes below them settles it, if there is one for each. */
export function headingsOf(
  line: { words: Piece[]; phrases: Piece[] },
  rule: Piece[],
  wordRows: Piece[][],
): Piece[] {
  const { words, phrases } = line;
  const ruled = rule.length > 1 && words.every((word) => under(word, rule));
  const within = (spans: Span[], word: Span): number => firstEndingAfter(spans, word.start);
  const headings: Piece[] = [];
  for (const word of words) {
    const last = headings.at(-1);
    const together =
      last &&
      within(phrases, last) === within(phrases, word) &&
      (ruled ? within(rule, last) === within(rule, word) : !parts(last, word, wordRows));
    if (together) Object.assign(last, { text: `${last.text} ${word.text}`, end: word.end });
    else headings.push({ ...word });
  }
  return headings;
}

/** Whether a row has a cell for each heading, and none of them reaches below another heading. */
export function isPlain(row: Piece[], headings: Span[]): boolean {
  return (
    row.length === headings.length &&
    row.every(
      ({ start, end }, at) =>
        start >= (headings[at - 1]?.end ?? 0) && end <= (headings[at + 1]?.start ?? Infinity),
    )
  );
}

function holdsOf(field: ListField | undefined, cells: string[]): TextColumn['holds'] {
  if (field === 'rate' || field === 'period') return 'numbers';
  if (cells.length === 0) return field === 'units' || field === 'description' ? 'text' : undefined;
  if (cells.every((cell) => isNumber(cell) || isValue(cell))) return 'numbers';
  return cells.some(isNumber) ? undefined : 'text';
}

/** The columns below some headings, as far as the plain rows show them. */
export function columnsOf(given: Piece[], rows: Piece[][]): TextColumn[] {
  // Programs that print a table give the column of row numbers no heading.
  const numbered = rows.filter((row) => row.length > given.length && row[0]!.end < given[0]!.start);
  const headings = numbered.length * 2 > rows.length ? [{ ...numbered[0]![0]!, text: '' }, ...given] : given;
  const plain = rows.filter((row) => isPlain(row, headings));
  return headings.map((heading, at) => {
    const cells = plain.map((row) => row[at]!);
    const known = readHeading(heading.text);
    const field = known?.certain ? known.field : undefined;
    const texts = cells.map(({ text }) => text);
    return {
      heading,
      field,
      holds: holdsOf(field, texts),
      start: Math.min(heading.start, ...cells.map(({ start }) => start)),
      end: Math.max(heading.end, ...cells.map(({ end }) => end)),
    };
  });
}
