import { CombinedGraphQLErrors, ServerError, ServerParseError } from '@apollo/client';

const UNREACHABLE = 'The server cannot be reached. Check your connection and try again.';

function graphqlErrorsOf(error: unknown): CombinedGraphQLErrors['errors'] {
  if (CombinedGraphQLErrors.is(error)) return error.errors;
  if (!ServerError.is(error)) return [];
  try {
    return (JSON.parse(error.bodyText) as Partial<CombinedGraphQLErrors>).errors ?? [];
  } catch {
    return [];
  }
}

/** The server's code for a failure, such as UNAUTHENTICATED or FORBIDDEN. */
export function errorCode(error: unknown): unknown {
  return graphqlErrorsOf(error)[0]?.extensions?.code;
}

/** A sentence for the user about any failure. */
export function errorMessage(error: unknown): string {
  const [first] = graphqlErrorsOf(error);
  if (first) return first.message;
  if (ServerError.is(error) || ServerParseError.is(error)) {
    return `The server answered with status ${error.statusCode}. Try again in a moment.`;
  }
  // Browsers word a failed fetch differently, but all throw a TypeError.
  return error instanceof Error && !(error instanceof TypeError) ? error.message : UNREACHABLE;
}
