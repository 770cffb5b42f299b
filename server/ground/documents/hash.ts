import { createHash } from 'node:crypto';
import type { Prisma } from '../database/generated/client.ts';
import { JsonText } from './json-text.ts';
import { isLongList, listPieces } from './pieces.ts';

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const sorted: Record<string, unknown> = {};
  for (const key of Object.keys(value).sort()) sorted[key] = (value as Record<string, unknown>)[key];
  return sorted;
}

/** JSON with sorted keys and no spaces, so that equal values have equal text however they were stored. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, sortKeys);
}

function* canonicalPieces(value: unknown): Generator<string> {
  if (isLongList(value)) yield* listPieces(value, canonicalJson);
  else if (
    typeof value === 'object' &&
    !Array.isArray(value) &&
    Object.values(value ?? {}).some(isLongList)
  ) {
    const members = Object.entries(sortKeys('', value) as object).filter(
      ([, member]) => member !== undefined,
    );
    for (const [index, [key, member]] of members.entries()) {
      yield `${index === 0 ? '{' : ','}${JSON.stringify(key)}:`;
      yield* canonicalPieces(member);
    }
    yield '}';
  } else yield canonicalJson(value);
}

export function hashOf(value: unknown): string {
  const hash = createHash('sha256');
  for (const piece of canonicalPieces(value)) hash.update(piece);
  return hash.digest('hex');
}

/** A list or a layout, ready to store. */
export interface Hashed<Value> {
  hash: string;
  text: JsonText<Value>;
}

export function hashed<Value>(value: Value): Hashed<Value> {
  return { hash: hashOf(value), text: JsonText.of(value) };
}

/** Prisma's JSON type wants an index signature, which no interface has. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}
