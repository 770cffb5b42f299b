import type { Request, RequestHandler, Response } from 'express';
import { OperationTypeNode, type GraphQLSchema } from 'graphql';
import pLimit from 'p-limit';
import { createContext } from '../context/context.ts';
import type { Services } from '../context/services.ts';
import type { Actor, Authenticate } from '../policy/actor.ts';
import { LIMITS } from '../runtime/limits.ts';
import { Turns } from '../runtime/turns.ts';
import { startApollo } from './apollo.ts';
import { parseOtherLists, readJsonBody } from './json-body.ts';
import { admitQuery } from './query-guard.ts';
import { refusal, refuse } from './refusals.ts';
import { traceOf } from './request-log.ts';
import { sendJson } from './send-json.ts';

export interface Api {
  schema: GraphQLSchema;
  services: Services;
  authenticate: Authenticate;
}

const TOO_LARGE = refusal(
  'LIMIT_EXCEEDED',
  `The request is too large: the limit is ${LIMITS.bodyBytes / 2 ** 20} MB.`,
);
const TOO_LARGE_FOR_STRANGER = refusal(
  'UNAUTHENTICATED',
  'Sign in first: the request is too large for a stranger.',
);

/**
 * Further queries wait. Hundreds that run interleaved all finish late, fill the heap, and put every write behind
 * them in the queue for a connection. Mutations are let through, since they can wait a long time for a lock.
 */
const QUERIES_AT_ONCE = 6;

/** Answers GraphQL over POST. The caller is known before the body is read, so a stranger cannot send a large one. */
export async function createGraphqlHandler(api: Api): Promise<RequestHandler> {
  const execute = await startApollo(api.schema, api.services.log);
  const largeRequests = new Turns();
  const inTurn = pLimit(QUERIES_AT_ONCE);

  async function answer(request: Request, response: Response, actor: Actor | null): Promise<void> {
    const trace = traceOf(response);
    trace.userId = actor?.id;
    request.body = await readJsonBody(request, response, actor ? LIMITS.bodyBytes : LIMITS.smallBodyBytes);
    const { operation } = admitQuery(api.schema, request.body);
    await parseOtherLists(api.schema, request.body, operation);
    trace.operation = operation.name?.value;
    if (operation.operation === OperationTypeNode.SUBSCRIPTION) {
      throw refusal('BAD_REQUEST', 'Send subscriptions over a WebSocket to this same address.');
    }
    const call = [request, response, createContext(api.services, actor)] as const;
    const isQuery = operation.operation === OperationTypeNode.QUERY;
    await sendJson(response, await (isQuery ? inTurn(execute, ...call) : execute(...call)));
  }

  return async (request, response) => {
    response.setHeader('cache-control', 'no-store');
    if (request.method !== 'POST') {
      return refuse(
        response.setHeader('allow', 'POST'),
        405,
        refusal('BAD_REQUEST', 'Send GraphQL by POST.'),
      );
    }
    const size = Number(request.headers['content-length']);
    if (size > LIMITS.bodyBytes) return refuse(response, 413, TOO_LARGE);
    const actor = await api.authenticate(request.headers);
    if (!actor && size > LIMITS.smallBodyBytes) return refuse(response, 413, TOO_LARGE_FOR_STRANGER);
    if (!actor || size <= LIMITS.smallBodyBytes) return answer(request, response, actor);
    // One user's large or unmeasured requests wait unread for each other, so memory holds one at a time.
    await largeRequests.take(actor.id, () => answer(request, response, actor));
  };
}
