import { createHash } from 'node:crypto';
import type { Prisma } from '../database/generated/client.ts';
import { JsonText } from './json-text.ts';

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

export function hashOf(value: unknown): string {
  return createHash('sha256').update(canonicalJson(value)).digest('hex');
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
