import { randomUUID } from 'node:crypto';
import { ApolloServer, HeaderMap, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { Request, Response } from 'express';
import type { GraphQLSchema } from 'graphql';
import type { Context } from '../context/context.ts';
import { answerPieces } from '../documents/json-text.ts';
import type { Piece } from '../documents/pieces.ts';
import type { Log } from '../runtime/log.ts';
import { publicError } from './refusals.ts';
import { newTrace, traceOf, type RequestTrace } from './request-log.ts';

/** Runs a request whose body has been read. It sets the status and headers, and gives the body to send. */
export type Execute = (request: Request, response: Response, context: Context) => Promise<Piece[]>;

const TRACE = Symbol('trace');
type Traced = { [TRACE]: RequestTrace };

/** Apollo's `formatError` is not told which request an error belongs to. */
const tracesOfErrors = new WeakMap<object, RequestTrace>();

const TRACE_ERRORS: ApolloServerPlugin<Traced> = {
  requestDidStart: async () => ({
    async didEncounterErrors({ errors, contextValue }) {
      for (const error of errors) tracesOfErrors.set(error, contextValue[TRACE]);
    },
  }),
};

/** Apollo wants an answer as one string. It gets a ticket, for which the pieces wait here. */
const piecesByTicket = new Map<string, Piece[]>();

function ticketFor(result: unknown): string {
  const ticket = randomUUID();
  piecesByTicket.set(ticket, answerPieces(result));
  return ticket;
}

function createApollo(schema: GraphQLSchema, log: Log): ApolloServer<Traced> {
  return new ApolloServer<Traced>({
    schema,
    logger: log,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stringifyResult: ticketFor,
    stopOnTerminationSignals: false,
    formatError: (_formatted, error) =>
      publicError(error, tracesOfErrors.get(Object(error)) ?? newTrace(log)),
    // Nothing is loaded from, or reported to, anyone outside.
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginCacheControlDisabled(),
      TRACE_ERRORS,
    ],
  });
}

export async function startApollo(schema: GraphQLSchema, log: Log): Promise<Execute> {
  const apollo = createApollo(schema, log);
  await apollo.start();
  return async (request, response, context) => {
    const headers = new HeaderMap();
    for (const [name, value] of Object.entries(request.headers)) headers.set(name, String(value));
    const answer = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: { method: request.method, headers, search: '', body: request.body },
      context: async () => Object.assign(context, { [TRACE]: traceOf(response) }),
    });
    if (answer.body.kind !== 'complete')
      throw new Error('The schema has no directive that defers an answer.');
    const pieces = piecesByTicket.get(answer.body.string) ?? [answer.body.string];
    piecesByTicket.delete(answer.body.string);
    response.status(answer.status ?? 200).setHeaders(answer.headers);
    return pieces;
  };
}
