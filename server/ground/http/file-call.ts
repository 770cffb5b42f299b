import express, { type Request, type Response } from 'express';
import { z } from 'zod';
import { MAX_LIST_BYTES } from '../../../shared/formats/list/reading.ts';
import { InputError } from '../../../shared/model/input-error.ts';
import { mustBe, parseWith } from '../../../shared/model/validation/fields.ts';
import type { Context } from '../context/context.ts';
import { found } from '../policy/access-error.ts';
import type { PermissionName } from '../policy/permissions.ts';
import { checkStorable } from '../policy/text.ts';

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

const readRawBody = express.raw({ type: () => true, limit: MAX_LIST_BYTES, inflate: false });

/** The file is the request's whole body. */
export async function readUpload({ request, response }: FileCall): Promise<Uint8Array> {
  if (request.is('multipart')) throw new InputError('Send the file as the whole body, not in a form.');
  if (Number(request.headers['content-length']) > MAX_LIST_BYTES) {
    throw Object.assign(new Error('too large'), { status: 413 });
  }
  await new Promise<void>((resolve, reject) =>
    readRawBody(request, response, (error) => (error ? reject(error) : resolve())),
  );
  if (!(request.body instanceof Uint8Array) || request.body.length === 0)
    throw new InputError('The file is empty.');
  return request.body;
}
