// Copying a long text in one go holds up every other user, and the process keeps the memory that the copy took.

/** Part of a text, as it is or as UTF-8. No character is split between two. */
export type Piece = string | Uint8Array;

/** Copying this much takes about a millisecond. */
export const PIECE_LENGTH = 512 * 1024;
const ITEMS_IN_A_PIECE = 1000;

const encoder = new TextEncoder();

export function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

/** In a form that can be searched and decoded. Nothing is copied. */
export function readable(piece: Piece): string | Buffer {
  return typeof piece === 'string' ? piece : Buffer.from(piece.buffer, piece.byteOffset, piece.length);
}

export function textOf(pieces: readonly Piece[]): string {
  return pieces.map((piece) => readable(piece).toString()).join('');
}

/** A string is cut only between two characters. Bytes are short already. */
export function* shortPieces(pieces: Iterable<Piece>): Generator<Piece> {
  for (const piece of pieces) {
    if (typeof piece !== 'string') yield piece;
    else {
      for (let at = 0, end; at < piece.length; at = end) {
        end = at + PIECE_LENGTH;
        if (piece.codePointAt(end - 1)! > 0xffff) end--;
        yield piece.slice(at, end);
      }
    }
  }
}

/** As UTF-8, in memory that threads share, so that it passes between them without a copy. */
export function shared(piece: Piece): Uint8Array {
  if (typeof piece !== 'string') return piece;
  const bytes = new Uint8Array(new SharedArrayBuffer(Buffer.byteLength(piece)));
  encoder.encodeInto(piece, bytes);
  return bytes;
}

export function isLongList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > ITEMS_IN_A_PIECE;
}

/** The JSON of a list that is not empty. Building it whole would take several times its size. */
export function* listPieces(
  items: readonly unknown[],
  stringify: (some: unknown) => string,
): Generator<string> {
  for (let at = 0; at < items.length; at += ITEMS_IN_A_PIECE)
    yield (at === 0 ? '[' : ',') + stringify(items.slice(at, at + ITEMS_IN_A_PIECE)).slice(1, -1);
  yield ']';
}
