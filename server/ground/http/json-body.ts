import express, { type Request, type Response } from 'express';
import { print, type OperationDefinitionNode } from 'graphql';
import { JsonText } from '../documents/json-text.ts';
import { DraftLinesScalar, PlacementsScalar } from '../graphql/scalars.ts';
import { LIMITS } from '../runtime/limits.ts';
import { parseBody } from './parse-body.ts';
import { requireWithin } from './query-guard.ts';

/** An argument of these types may be a `JsonText`. A job reads it with `parsedArgument`. */
const SCALARS_TAKEN_AS_TEXT = [DraftLinesScalar.name, PlacementsScalar.name];

/** Undefined if the request is not JSON. Rejects with the status 413 past `limit`, without holding the rest. */
export async function readJsonBody(request: Request, response: Response, limit: number): Promise<unknown> {
  const read = express.raw({ type: 'application/json', limit, inflate: false });
  await new Promise<void>((resolve, reject) =>
    read(request, response, (error) => (error ? reject(error) : resolve())),
  );
  if (!Buffer.isBuffer(request.body)) return undefined;
  const { depth, values, body } = await parseBody(request.body);
  requireWithin(LIMITS.jsonDepth, depth, "The request's depth of nesting");
  requireWithin(LIMITS.jsonValues, values, "The request's number of values");
  return body;
}

/** Parses the lists that came as text, except those for the scalars whose services hand them to a job. */
export function parseOtherLists(body: { variables?: unknown }, operation: OperationDefinitionNode): void {
  const variables = Object(body.variables) as Record<string, unknown>;
  for (const { variable, type } of operation.variableDefinitions ?? []) {
    const value = variables[variable.name.value];
    if (value instanceof JsonText && !SCALARS_TAKEN_AS_TEXT.includes(print(type).replace('!', '')))
      variables[variable.name.value] = value.parse();
  }
}
