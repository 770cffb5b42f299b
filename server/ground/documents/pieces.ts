// Copying a long text in one go holds up every other user, and the process keeps the memory that the copy took.

/** Part of a text, as it is or as UTF-8. No character is split between two. */
export type Piece = string | Uint8Array;

/** Copying this much takes about a millisecond. */
export const PIECE_BYTES = 512 * 1024;
const ITEMS_IN_A_PIECE = 1000;

const encoder = new TextEncoder();

export function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

export function textOf(pieces: readonly Piece[]): string {
  const decoded = (bytes: Uint8Array): string =>
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  return pieces.map((piece) => (typeof piece === 'string' ? piece : decoded(piece))).join('');
}

/** As short pieces of UTF-8, in memory that threads share, so that they pass between threads without a copy. */
export function* sharedBytes(pieces: Iterable<Piece>): Generator<Uint8Array> {
  for (const piece of pieces) {
    if (typeof piece !== 'string') {
      yield piece;
      continue;
    }
    for (let at = 0; at < piece.length;) {
      // This is longer than the room, so it is the encoder that chooses the cut, between two characters.
      const rest = piece.slice(at, at + PIECE_BYTES + 1);
      const bytes = new Uint8Array(new SharedArrayBuffer(Math.min(PIECE_BYTES, Buffer.byteLength(rest))));
      const { read, written } = encoder.encodeInto(rest, bytes);
      at += read;
      yield bytes.subarray(0, written);
    }
  }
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
