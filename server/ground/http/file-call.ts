import type { Request, Response } from 'express';
import { z } from 'zod';
import { MOST_RECORDING_BYTES } from '../../../shared/formats/chapter10/packet.ts';
import { neededPart } from '../../../shared/formats/chapter10/setup-record.ts';
import { MAX_LIST_BYTES } from '../../../shared/formats/list/reading.ts';
import { InputError } from '../../../shared/model/input-error.ts';
import { mustBe, parseWith } from '../../../shared/model/validation/fields.ts';
import type { Context } from '../context/context.ts';
import { found } from '../policy/access-error.ts';
import type { PermissionName } from '../policy/permissions.ts';
import { checkStorable } from '../policy/text.ts';
import { allowLongArrival, bodyChunks } from './arrival.ts';

export interface FileCall {
  context: Context;
  request: Request;
  response: Response;
}

/** No route can be declared without its permission. */
export interface FileRoute {
  method: 'get' | 'post';
  path: string;
  permission: PermissionName;
  /** It streams a recording, which may take hours, so it has its own turns and no short limit on arrival. */
  isLong?: boolean;
  answer(call: FileCall): Promise<void>;
}

export function pathId({ request }: FileCall): string {
  const id = String(request.params.id);
  checkStorable(id, ['id']);
  return id;
}

export function pathFormat<Format extends string>({ request }: FileCall, formats: readonly Format[]): Format {
  const format = formats.find((known) => known === request.params.format);
  return found(format, `format. Choose ${formats.join(', ')}`);
}

export const queryText = z.string(mustBe('given once')).optional();

export function queryNumber(schema: z.ZodType<number>): z.ZodType<number | undefined> {
  const asNumber = (text: unknown): unknown =>
    typeof text === 'string' && /^[\d.]+$/.test(text) ? Number(text) : text;
  return z.preprocess(asNumber, schema).optional();
}

/** A misspelt setting is refused, since ignoring it would give a file other than the one that was meant. */
export function readQuery<Shape extends z.ZodRawShape>(
  { request }: FileCall,
  shape: Shape,
): z.output<z.ZodObject<Shape>> {
  const known = Object.keys(shape);
  const unknown = Object.keys(request.query).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new InputError(`This route has no setting "${unknown}". It has ${known.join(', ') || 'none'}.`);
  }
  return parseWith(z.object(shape), { ...request.query }, (path) => String(path[0]));
}

export const tooLarge = (): Error => Object.assign(new Error('too large'), { status: 413 });

export function refuseForm(request: Request): void {
  if (request.is('multipart')) throw new InputError('Send the file as the whole body, not in a form.');
}

/** The file is the request's whole body. Of a recording, only the start that holds its setup record is kept. */
export async function readUpload({ request }: FileCall): Promise<Uint8Array> {
  refuseForm(request);
  const bytes = await neededPart(bodyChunks(request), MAX_LIST_BYTES);
  if (!bytes) {
    request.resume();
    throw tooLarge();
  }
  if (bytes.length === 0) throw new InputError('The file is empty.');
  // Some clients send all before they listen.
  allowLongArrival(request);
  let size = bytes.length;
  for await (const { length } of bodyChunks(request))
    if ((size += length) > MOST_RECORDING_BYTES) throw tooLarge();
  return bytes;
}
