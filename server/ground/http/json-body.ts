import express, { type Request, type Response } from 'express';
import { InputError } from '../../../shared/model/input-error.ts';
import { LIMITS } from '../runtime/limits.ts';
import { requireWithin } from './query-guard.ts';

const [QUOTE, BACKSLASH, COMMA] = Buffer.from('"\\,');
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST] = Buffer.from('{}[]');

/** Three bytes of JSON can take a hundred in memory, so the size of a body alone does not bound what it costs. */
function limitStructure(json: Buffer): void {
  let [values, depth, deepest] = [0, 0, 0];
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) {
      for (at++; at < json.length && json[at] !== QUOTE; at++) if (json[at] === BACKSLASH) at++;
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      deepest = Math.max(deepest, ++depth);
      values += 2;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) depth--;
    else if (byte === COMMA) values++;
  }
  requireWithin(LIMITS.jsonDepth, deepest, "The request's depth of nesting");
  requireWithin(LIMITS.jsonValues, values, "The request's number of values");
}

function parseJson(json: Buffer): unknown {
  limitStructure(json);
  try {
    return JSON.parse(json.toString('utf8'));
  } catch {
    throw new InputError('The request is not valid JSON.');
  }
}

/** Undefined if the request is not JSON. Rejects with the status 413 past `limit`, without holding the rest. */
export async function readJsonBody(request: Request, response: Response, limit: number): Promise<unknown> {
  const read = express.raw({ type: 'application/json', limit, inflate: false });
  await new Promise<void>((resolve, reject) =>
    read(request, response, (error) => (error ? reject(error) : resolve())),
  );
  return Buffer.isBuffer(request.body) ? parseJson(request.body) : undefined;
}
