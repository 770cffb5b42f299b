import { setImmediate } from 'node:timers/promises';
import { JsonText } from './json-text.ts';
import { lengthOf, readable, shared, shortPieces, type Piece } from './pieces.ts';

/** A value on its way to another thread. Cloning drops classes but keeps identity, so its texts are listed. */
export interface Parcel<Value> {
  value: Value;
  texts: object[];
}

function* partsOf(value: unknown): Generator<unknown> {
  const waiting = [value];
  while (waiting.length > 0) {
    const part = waiting.pop();
    yield part;
    if (typeof part !== 'object' || part === null || part instanceof JsonText || ArrayBuffer.isView(part))
      continue;
    for (const inner of part instanceof Map ? part.values() : Object.values(part)) waiting.push(inner);
  }
}

function textsIn(value: unknown): JsonText<unknown>[] {
  const texts: JsonText<unknown>[] = [];
  for (const part of partsOf(value)) if (part instanceof JsonText) texts.push(part);
  return texts;
}

function isWorthSharing({ isLong, pieces }: JsonText<unknown>): boolean {
  return isLong && pieces.some((piece) => typeof piece === 'string');
}

/** Moves long texts to shared memory. */
export function pack<Value>(value: Value): Parcel<Value> {
  const texts = textsIn(value);
  for (const text of texts.filter(isWorthSharing)) text.pieces = Array.from(shortPieces(text.pieces), shared);
  return { value, texts };
}

/** As `pack`, for the main thread, which serves other users between one piece and the next. */
export async function packInTurns<Value>(value: Value): Promise<Parcel<Value>> {
  const texts = textsIn(value);
  for (const text of texts.filter(isWorthSharing)) {
    const pieces: Piece[] = [];
    for (const piece of shortPieces(text.pieces)) pieces.push(await setImmediate(shared(piece)));
    text.pieces = pieces;
  }
  return { value, texts };
}

export function unpack<Value>({ value, texts }: Parcel<Value>): Value {
  for (const text of texts) Object.setPrototypeOf(text, JsonText.prototype);
  return value;
}

/** These many characters cost about as much as an object does. */
const CHARACTERS_PER_OBJECT = 200;

function textWeight(pieces: readonly Piece[], most: number): number {
  let weight = lengthOf(pieces) / CHARACTERS_PER_OBJECT;
  for (const piece of pieces) {
    const text = readable(piece);
    for (let at = text.indexOf('{'); at >= 0 && weight <= most; at = text.indexOf('{', at + 1)) weight++;
  }
  return weight;
}

/** About how many lines and placements a value holds, parsed or not. It stops counting soon after `most`. */
export function weightOf(value: unknown, most: number): number {
  let weight = 0;
  for (const part of partsOf(value)) {
    if (part instanceof JsonText) weight += textWeight(part.pieces, most - weight);
    else if (Buffer.isBuffer(part)) weight += textWeight([part], most - weight);
    else if (typeof part === 'string') weight += part.length / CHARACTERS_PER_OBJECT;
    else if (typeof part === 'object') weight++;
    if (weight > most) break;
  }
  return weight;
}
