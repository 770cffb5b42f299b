import express, { type Request, type Response } from 'express';
import {
  getNamedType,
  isInputObjectType,
  typeFromAST,
  type GraphQLSchema,
  type GraphQLType,
  type OperationDefinitionNode,
} from 'graphql';
import { JsonText } from '../documents/json-text.ts';
import { DraftLinesScalar, PlacementsScalar } from '../graphql/scalars.ts';
import { LIMITS } from '../runtime/limits.ts';
import { parseAround, parseBody } from './parse-body.ts';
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

function isTakenAsText(type: GraphQLType | undefined): boolean {
  return SCALARS_TAKEN_AS_TEXT.includes(String(type).replace('!', ''));
}

/** Parses the lists that came as text, except the variables, and their items' members, whose services hand them to a job. */
export async function parseOtherLists(
  schema: GraphQLSchema,
  body: { variables?: unknown },
  operation: OperationDefinitionNode,
): Promise<void> {
  const variables = Object(body.variables) as Record<string, unknown>;
  for (const definition of operation.variableDefinitions ?? []) {
    const name = definition.variable.name.value;
    const [value, type] = [variables[name], typeFromAST(schema, definition.type)];
    if (!(value instanceof JsonText) || isTakenAsText(type)) continue;
    const item = getNamedType(type);
    const members = isInputObjectType(item) ? Object.values(item.getFields()) : [];
    const kept = members.filter((member) => isTakenAsText(member.type)).map((member) => member.name);
    variables[name] = kept.length > 0 ? await parseAround(value, kept) : value.parse();
  }
}
