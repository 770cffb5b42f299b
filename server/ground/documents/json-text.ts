import { randomUUID } from 'node:crypto';
import {
  isLongList,
  lengthOf,
  listPieces,
  PIECE_LENGTH,
  shared,
  shortPieces,
  textOf,
  type Piece,
} from './pieces.ts';

/** Stands in for a text while its answer is written. No user can know it, so no user's string can match. */
const PLACEHOLDER = randomUUID();

let setAside: (readonly Piece[])[] | undefined;

/** A value as the JSON that the database holds. An answer can carry it without parsing it and writing it again. */
export class JsonText<Value> {
  pieces: readonly Piece[];

  constructor(content: string | readonly Piece[]) {
    this.pieces = typeof content === 'string' ? [content] : content;
  }

  static of<Value>(value: Value): JsonText<Value> {
    return new JsonText(
      isLongList(value)
        ? Array.from(shortPieces(listPieces(value, JSON.stringify)), shared)
        : JSON.stringify(value),
    );
  }

  get isLong(): boolean {
    return lengthOf(this.pieces) > PIECE_LENGTH;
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
