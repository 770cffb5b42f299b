import {
  GraphQLError,
  OperationTypeNode,
  validate,
  type DocumentNode,
  type ExecutionArgs,
  type GraphQLFormattedError,
} from 'graphql';
import type { Context, SubscribePayload } from 'graphql-ws';
import { useServer, type Extra } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { createContext } from '../context/context.ts';
import { LIMITS } from '../runtime/limits.ts';
import { waitAtMost } from '../runtime/teardown.ts';
import type { Api } from './graphql-http.ts';
import { isHealthy } from './health.ts';
import type { UpgradeListener } from './port.ts';
import { admitQuery } from './query-guard.ts';
import { publicError, refusal } from './refusals.ts';
import { newTrace, type RequestTrace } from './request-log.ts';
import { isCrossOrigin } from './same-origin.ts';
import { SocketPeers, type Peer } from './socket-peers.ts';

interface SocketState extends Record<PropertyKey, unknown> {
  peer: Peer;
  trace: RequestTrace;
}

type Connection = Context<Record<string, unknown> | undefined, Extra & Partial<SocketState>>;

const TRY_AGAIN_LATER = 1013;
const CLOSE_WAIT_MS = 1000;
const FORBIDDEN = 'HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n';

/** A stranger may connect, so that each subscription can tell them UNAUTHENTICATED as a query would. */
async function admitPeer(
  { authenticate, services }: Api,
  peers: SocketPeers,
  connection: Connection,
): Promise<void> {
  const { socket, request } = connection.extra;
  const trace = (connection.extra.trace = newTrace(services.log));
  // A browser cannot set headers on a WebSocket, so a token may come in the first message instead.
  const { authorization = connection.connectionParams?.Authorization } = connection.connectionParams ?? {};
  const credentials = { ...request.headers, ...(typeof authorization === 'string' && { authorization }) };
  try {
    const actor = await authenticate(credentials);
    const owner = actor?.id ?? String(request.socket.remoteAddress);
    const countSubscriptions = (): number => Object.keys(connection.subscriptions).length;
    const peer = { socket, credentials, actor, owner, countSubscriptions };
    if (socket.readyState !== socket.OPEN) return;
    if (!peers.add(peer))
      return socket.close(TRY_AGAIN_LATER, `The limit is ${LIMITS.socketsPerUser} sockets for each user.`);
    connection.extra.peer = peer;
    trace.log.info({ userId: actor?.id }, 'socket opened');
  } catch (err) {
    trace.log.error({ err }, 'socket failed');
    socket.close(TRY_AGAIN_LATER, 'The server cannot check your sign-in just now.');
  }
}

/** After a restart, every open page subscribes again at once and in the same words. */
const validated = new WeakSet<DocumentNode>();

function admitSubscription(
  { schema, services }: Api,
  peers: SocketPeers,
  peer: Peer | undefined,
  payload: SubscribePayload,
): ExecutionArgs {
  if (!peer || peer.socket.readyState !== peer.socket.OPEN)
    throw refusal('FORBIDDEN', 'This socket is closing.');
  peers.limitSubscriptions(peer);
  const { document, operation } = admitQuery(schema, payload);
  if (operation.operation !== OperationTypeNode.SUBSCRIPTION) {
    throw refusal(
      'BAD_REQUEST',
      'The WebSocket carries only subscriptions. Send queries and mutations by POST.',
    );
  }
  const [invalid] = validated.has(document) ? [] : validate(schema, document, undefined, { maxErrors: 1 });
  if (invalid) throw refusal('GRAPHQL_VALIDATION_FAILED', invalid.message);
  validated.add(document);
  const contextValue = createContext(services, peer.actor);
  return {
    schema,
    document,
    contextValue,
    operationName: operation.name?.value,
    variableValues: payload.variables,
  };
}

/** A subscription that fails because the database is away must come back, which clients do after a closed socket. */
async function socketErrors(
  { services }: Api,
  { extra }: Connection,
  errors: readonly GraphQLError[],
): Promise<GraphQLFormattedError[]> {
  const shown = errors.map((error) => publicError(error, extra.trace!));
  const isFault = shown.some(({ extensions }) => extensions?.code === 'INTERNAL_SERVER_ERROR');
  if (isFault && !(await isHealthy(services))) extra.socket.close(TRY_AGAIN_LATER, 'The database is away.');
  return shown;
}

/** Serves subscriptions over graphql-ws. */
export function createGraphqlSocket(api: Api): { onUpgrade: UpgradeListener; close(): Promise<void> } {
  const server = new WebSocketServer({ noServer: true, maxPayload: LIMITS.smallBodyBytes });
  const peers = new SocketPeers(api.services, api.authenticate);
  const { dispose } = useServer<Record<string, unknown> | undefined, SocketState>(
    {
      isProd: true,
      onConnect: (connection) => admitPeer(api, peers, connection),
      onSubscribe({ extra }, _id, payload) {
        try {
          return admitSubscription(api, peers, extra.peer, payload);
        } catch (error) {
          if (error instanceof GraphQLError) return [error];
          throw error;
        }
      },
      onNext: async (connection, _id, _payload, _args, { data, errors }) => ({
        data,
        errors: errors && (await socketErrors(api, connection, errors)),
      }),
      onError: (connection, _id, _payload, errors) => socketErrors(api, connection, errors),
    },
    server,
  );
  // graphql-ws would print a stack trace for each oversized or malformed frame, which ws has already refused.
  server.on('connection', (socket) => socket.removeAllListeners('error').on('error', () => {}));
  return {
    onUpgrade(request, socket, head) {
      if (isCrossOrigin(request.headers, api.services.settings.publicUrl)) return void socket.end(FORBIDDEN);
      server.handleUpgrade(request, socket, head, (opened) => server.emit('connection', opened, request));
    },
    async close() {
      await waitAtMost(CLOSE_WAIT_MS, Promise.all([peers.stop(), dispose()]));
      for (const socket of server.clients) socket.terminate();
    },
  };
}
