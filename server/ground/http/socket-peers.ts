import type { IncomingHttpHeaders } from 'node:http';
import { CloseCode } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { Services } from '../context/services.ts';
import { ACCESS_TOPIC } from '../events/topics.ts';
import type { Actor, Authenticate } from '../policy/actor.ts';
import { LIMITS } from '../runtime/limits.ts';
import { repeat } from '../runtime/repeat.ts';
import { requireWithin } from './query-guard.ts';

/** Whoever is at the other end of one WebSocket. */
export interface Peer {
  socket: WebSocket;
  /** The cookie or token that it came with. */
  credentials: IncomingHttpHeaders;
  actor: Actor | null;
  /** The user's id, or a stranger's address. Limits count by it. */
  owner: string;
  countSubscriptions(): number;
}

/** Sign-ins and tokens also end by expiring, which nobody announces. */
const RECHECK_INTERVAL_MS = 60_000;

function rightsOf(actor: Actor | null): string {
  return JSON.stringify([actor?.id, actor?.role, actor?.customerId]);
}

/** The open WebSockets. One is closed as soon as its credentials no longer give the rights that it began with. */
export class SocketPeers {
  private readonly byOwner = new Map<string, Set<Peer>>();
  private readonly stops: (() => unknown)[];

  constructor(
    { events }: Services,
    private readonly authenticate: Authenticate,
  ) {
    this.stops = [
      repeat(RECHECK_INTERVAL_MS, () => this.recheck()),
      events.listen(
        ACCESS_TOPIC,
        (event) => void this.recheck(event.kind === 'message' ? event.payload : undefined),
      ),
    ];
  }

  /** False if its owner has too many sockets already. */
  add(peer: Peer): boolean {
    const peers = this.byOwner.get(peer.owner) ?? new Set();
    if (peers.size >= LIMITS.socketsPerUser) return false;
    this.byOwner.set(peer.owner, peers.add(peer));
    peer.socket.once('close', () => {
      peers.delete(peer);
      if (peers.size === 0) this.byOwner.delete(peer.owner);
    });
    return true;
  }

  /** Counts the subscription that is being opened too. */
  limitSubscriptions(peer: Peer): void {
    requireWithin(
      LIMITS.subscriptionsPerSocket,
      peer.countSubscriptions(),
      'The number of subscriptions on this socket',
    );
    const total = [...(this.byOwner.get(peer.owner) ?? [])].reduce(
      (sum, each) => sum + each.countSubscriptions(),
      0,
    );
    requireWithin(LIMITS.subscriptionsPerUser, total, 'The number of your subscriptions');
  }

  async stop(): Promise<void> {
    await Promise.all(this.stops.map((stop) => stop()));
  }

  private async recheck(userId?: string): Promise<void> {
    const groups = userId ? [this.byOwner.get(userId) ?? []] : [...this.byOwner.values()];
    for (const { socket, credentials, actor } of groups.flatMap((peers) => [...peers])) {
      // When the database is away nothing is sent anyway, and its return brings a resync and so a new check.
      const now = actor && (await this.authenticate(credentials).catch(() => actor));
      if (rightsOf(now) !== rightsOf(actor)) socket.close(CloseCode.Forbidden, 'Your access has changed.');
    }
  }
}
