import { InputError } from '../../../shared/model/input-error.ts';
import { documentJob } from '../documents/document-job.ts';
import { JsonText } from '../documents/json-text.ts';
import { isStorable } from '../policy/text.ts';
import { LIMITS } from '../runtime/limits.ts';

const [QUOTE, BACKSLASH, COMMA] = Buffer.from('"\\,');
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST] = Buffer.from('{}[]');

export interface ParsedBody {
  depth: number;
  values: number;
  /** Absent if either figure is over its limit. */
  body?: unknown;
}

/** Three bytes of JSON can take a hundred in memory, so the size of a body alone does not bound what it costs. */
function measure(json: Uint8Array): ParsedBody {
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
  return { depth: deepest, values };
}

function parseJson(json: Uint8Array): unknown {
  try {
    return JSON.parse(Buffer.from(json.buffer, json.byteOffset, json.length).toString('utf8'));
  } catch {
    throw new InputError('The request is not valid JSON.');
  }
}

/** A list that cannot be stored stays parsed, so that the guard refuses it in its turn and by its argument's name. */
function keepListsAsText(body: unknown): void {
  const variables = (body as { variables?: Record<string, unknown> | null } | null)?.variables;
  if (typeof variables !== 'object' || variables === null) return;
  for (const [name, value] of Object.entries(variables)) {
    if (Array.isArray(value) && isStorable(value)) variables[name] = JsonText.of(value);
  }
}

/** In a large body, each variable that is a list comes back as text. */
export const parseBody = documentJob(import.meta.url, function parse(json: Uint8Array): ParsedBody {
  const size = measure(json);
  if (size.depth > LIMITS.jsonDepth || size.values > LIMITS.jsonValues) return size;
  const body = parseJson(json);
  if (json.length > LIMITS.smallBodyBytes) keepListsAsText(body);
  return { ...size, body };
});

/** Parses a list of input objects, but leaves as text the lists that these members of theirs hold. */
export const parseAround = documentJob(
  import.meta.url,
  function around(text: JsonText<unknown[]>, members: string[]): unknown[] {
    const items = text.parse();
    for (const item of items as (Record<string, unknown> | null)[]) {
      for (const name of members) if (Array.isArray(item?.[name])) item[name] = JsonText.of(item[name]);
    }
    return items;
  },
);
