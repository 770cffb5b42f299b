import { ApolloClient, ApolloLink, CombinedGraphQLErrors, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { OperationTypeNode } from 'graphql';
import { createClient } from 'graphql-ws';
import { defer, retry, tap, throwError, timer } from 'rxjs';
import { disconnected, renewSignIn } from './connection.ts';
import { errorCode } from './errors.ts';
import { possibleTypes, typePolicies } from './generated/cache-types.ts';
import { laterProgress } from './later-progress.ts';
import { refreshPage } from './refresh.ts';

const RECONNECT_MILLISECONDS = 2000;
const NORMAL_CLOSURE = 1000;

/** Holds an operation that the server refused as a stranger's, and sends it again after the user signs in. */
const resumeAfterSignIn = new ApolloLink((operation, forward) =>
  // Deferred, because HttpLink aborts its request when that ends, and so cannot be subscribed to twice.
  defer(() => forward(operation)).pipe(
    tap((result) => {
      if ('errors' in result && result.errors?.[0]?.extensions?.code === 'UNAUTHENTICATED') {
        throw new CombinedGraphQLErrors({ errors: result.errors });
      }
    }),
    retry({
      delay: (error) => (errorCode(error) === 'UNAUTHENTICATED' ? renewSignIn() : throwError(() => error)),
    }),
  ),
);

/** graphql-ws gives up on some close codes, such as the one for an ended sign-in. A page never should. */
const resubscribe = new ApolloLink((operation, forward) =>
  forward(operation).pipe(
    retry({
      delay: (error) =>
        CombinedGraphQLErrors.is(error) && errorCode(error) !== 'UNAUTHENTICATED'
          ? throwError(() => error)
          : timer(RECONNECT_MILLISECONDS),
    }),
  ),
);

function socketLink(onLost: () => void): ApolloLink {
  const socket = createClient({
    url: () => `${location.origin.replace(/^http/, 'ws')}/graphql`,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    // The random part keeps every open page from returning at once to a server that has just restarted.
    retryWait: () =>
      new Promise((resolve) => setTimeout(resolve, RECONNECT_MILLISECONDS * (0.5 + Math.random()))),
    on: {
      connected: () => disconnected(false),
      closed: (event) => {
        if ((event as CloseEvent).code !== NORMAL_CLOSURE) onLost();
      },
    },
  });
  return resubscribe.concat(new GraphQLWsLink(socket));
}

export function createApiClient(): ApolloClient {
  const onLost = (): void => {
    disconnected(true);
    // The socket also closes when the sign-in ends, which only a query can tell from a network fault.
    void refreshPage(client);
  };
  const client: ApolloClient = new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === OperationTypeNode.SUBSCRIPTION,
      socketLink(onLost),
      resumeAfterSignIn.concat(new HttpLink({ uri: '/graphql' })),
    ),
    cache: new InMemoryCache({
      possibleTypes,
      typePolicies: { ...typePolicies, SolveRun: { fields: { progress: { merge: laterProgress } } } },
    }),
    // A refresh must not share the answer of a request that left before the change it follows.
    queryDeduplication: false,
    defaultOptions: {
      watchQuery: {
        fetchPolicy: 'cache-and-network',
        // By default a refresh hides what is cached from a field's `merge`, and so would undo a run's progress.
        refetchWritePolicy: 'merge',
        nextFetchPolicy: (current, { reason, initialFetchPolicy }) =>
          reason === 'variables-changed'
            ? initialFetchPolicy
            : current === 'cache-and-network'
              ? 'cache-first'
              : current,
      },
    },
    devtools: { enabled: false },
  });
  return client;
}
