import type { ErrorRequestHandler, Response } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { InputError } from '../../../shared/model/input-error.ts';
import { shortened } from '../../../shared/model/text.ts';
import { ACCESS_STATUS } from '../policy/access-error.ts';
import { traceOf, type RequestTrace } from './request-log.ts';

/** GraphQL quotes the value that it could not read, however long. */
const LONGEST_MESSAGE = 4000;
const STATUS_OF_CODE: Record<string, number> = { ...ACCESS_STATUS, INTERNAL_SERVER_ERROR: 500 };

export function refusal(code: string, message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code } });
}

/** Answers in GraphQL's form on every route, so that a client reads all refusals one way. */
export function refuse(
  response: Response,
  status: number,
  error: GraphQLError | GraphQLFormattedError,
): void {
  response.status(status).json({ errors: [error] });
}

/** The client gets only an id by which an admin finds the cause in the log. */
function hideFault(err: unknown, { log, requestId }: RequestTrace): GraphQLFormattedError {
  log.error({ err }, 'request failed');
  return {
    message: `The server could not complete this request. Its log has the cause, under ${requestId}.`,
    extensions: { code: 'INTERNAL_SERVER_ERROR', requestId },
  };
}

/** GraphQL wraps what a resolver or an event stream throws. An error that it ties to the query's text stands as it is. */
function causeOf(error: unknown): unknown {
  if (!(error instanceof GraphQLError) || !error.originalError) return error;
  return error.nodes && !error.path ? error : error.originalError;
}

function describe(error: unknown, trace: RequestTrace): GraphQLFormattedError {
  const cause = causeOf(error);
  if (cause instanceof InputError) return { message: cause.message, extensions: { code: 'BAD_USER_INPUT' } };
  if (cause instanceof GraphQLError) {
    const isAboutQuery = cause === error && !cause.path;
    const { code = isAboutQuery && 'BAD_USER_INPUT', http: _http, ...rest } = cause.extensions;
    if (code && code !== 'INTERNAL_SERVER_ERROR')
      return { message: cause.message, extensions: { code, ...rest } };
  }
  return hideFault(cause, trace);
}

/** What a client may see of an error: a refusal that was meant for it, and nothing of any other. */
export function publicError(error: unknown, trace: RequestTrace): GraphQLFormattedError {
  const { message, extensions } = describe(error, trace);
  const { locations, path } =
    error instanceof GraphQLError ? error : { locations: undefined, path: undefined };
  const shown = shortened(message, LONGEST_MESSAGE);
  return { message: shown, locations, path, extensions };
}

/** The 4xx status that Express or a body parser gave an error. Their messages may quote the body. */
function clientStatus(error: unknown): number | undefined {
  const status = error instanceof Error && 'status' in error ? Number(error.status) : 0;
  return status >= 400 && status < 500 ? status : undefined;
}

export const answerErrors: ErrorRequestHandler = (error: unknown, _request, response, _next) => {
  const status = error instanceof GraphQLError ? undefined : clientStatus(error);
  if (status && !response.headersSent) {
    const tooLarge = refusal('LIMIT_EXCEEDED', 'The request is too large.');
    return refuse(
      response,
      status,
      status === 413 ? tooLarge : refusal('BAD_REQUEST', 'The request is malformed.'),
    );
  }
  const shown = publicError(error, traceOf(response));
  const code = String(shown.extensions?.code);
  // A download that breaks off must not look complete.
  if (response.headersSent) response.destroy();
  else refuse(response, STATUS_OF_CODE[code] ?? 400, shown);
};
