import { randomUUID } from 'node:crypto';

/** Some JSON, as text or as UTF-8. */
export type Piece = string | Uint8Array;

/** Stands in for a text while its answer is written. No user can know it, so no user's string can match. */
const PLACEHOLDER = randomUUID();
const ITEMS_IN_A_PIECE = 1000;

let setAside: (readonly Piece[])[] | undefined;

/** The JSON of a list that is not empty, a little at a time, since building it whole takes several times its size. */
export function* listPieces(
  items: readonly unknown[],
  stringify: (some: unknown) => string,
): Generator<string> {
  for (let at = 0; at < items.length; at += ITEMS_IN_A_PIECE)
    yield (at === 0 ? '[' : ',') + stringify(items.slice(at, at + ITEMS_IN_A_PIECE)).slice(1, -1);
  yield ']';
}

export function isLongList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > ITEMS_IN_A_PIECE;
}

/** In memory that threads share, so that it passes between them without a copy. */
function sharedBytes(text: string): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}

export function textOf(pieces: readonly Piece[]): string {
  const decoded = (bytes: Uint8Array): string =>
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  return pieces.map((piece) => (typeof piece === 'string' ? piece : decoded(piece))).join('');
}

/** A value as the JSON that the database holds. An answer can carry it without parsing it and writing it again. */
export class JsonText<Value> {
  private readonly pieces: readonly Piece[];

  constructor(content: string | readonly Piece[]) {
    this.pieces = typeof content === 'string' ? [content] : content;
  }

  static of<Value>(value: Value): JsonText<Value> {
    return new JsonText(JSON.stringify(value));
  }

  /** As `of`, for a list that goes from a job straight into an answer. A long one is never held as one text. */
  static forAnswer<Item>(items: Item[]): JsonText<Item[]> {
    if (!isLongList(items)) return JsonText.of(items);
    return new JsonText(Array.from(listPieces(items, JSON.stringify), sharedBytes));
  }

  get text(): string {
    return textOf(this.pieces);
  }

  parse(): Value {
    return JSON.parse(this.text) as Value;
  }

  toJSON(): Value | string {
    if (!setAside) return this.parse();
    setAside.push(this.pieces);
    return PLACEHOLDER;
  }
}

/** As `JSON.stringify`, but each JsonText stays as it is, in pieces of its own. */
export function answerPieces(answer: unknown): Piece[] {
  const texts: (readonly Piece[])[] = [];
  setAside = texts;
  try {
    const between = JSON.stringify(answer).split(`"${PLACEHOLDER}"`);
    return between.flatMap((json, index) => [json, ...(texts[index] ?? [])]);
  } finally {
    setAside = undefined;
  }
}

/** An argument such as a list's lines, which arrives as text if the request was large. */
export function parsedArgument(argument: unknown): unknown {
  return argument instanceof JsonText ? argument.parse() : argument;
}
