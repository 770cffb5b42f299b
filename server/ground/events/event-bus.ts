import type pg from 'pg';
import { openConnection } from '../database/connection.ts';
import { markInUse } from '../database/locks.ts';
import type { Log } from '../runtime/log.ts';
import { repeat } from '../runtime/repeat.ts';
import { EventStream, type BusEvent } from './event-stream.ts';
import { CHANNEL } from './topics.ts';

export type { BusEvent };

type Listener = (event: BusEvent) => void;

const RECONNECT_INTERVAL_MS = 500;
const PING_INTERVAL_MS = 10_000;

/** Hears what any process publishes, over one connection that it opens again whenever it is lost. */
export class EventBus {
  private readonly listeners = new Map<string, Set<Listener>>();
  private client?: pg.Client;
  private timers: (() => Promise<void>)[] = [];

  private constructor(
    private readonly url: string,
    private readonly log: Log,
  ) {}

  static async open(url: string, log: Log): Promise<EventBus> {
    const bus = new EventBus(url, log);
    await bus.connect();
    bus.timers = [
      repeat(RECONNECT_INTERVAL_MS, () => bus.reconnect()),
      repeat(PING_INTERVAL_MS, () => bus.ping()),
    ];
    return bus;
  }

  get isConnected(): boolean {
    return this.client !== undefined;
  }

  /** Calls back with the topic's messages, and with a resync after a lost connection. Returns the way to stop. */
  listen(topic: string, listener: Listener): () => void {
    const listeners = this.listeners.get(topic) ?? new Set();
    this.listeners.set(topic, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(topic);
    };
  }

  /** Listens from this call on. The first item is a resync, so a late subscriber reads the present state. */
  subscribe(topics: string | string[], restMs?: number): AsyncIterableIterator<BusEvent> {
    const stream = new EventStream(() => stops.forEach((stop) => stop()), restMs);
    const push: Listener = (event) => stream.push(event);
    const stops = [topics].flat().map((topic) => this.listen(topic, push));
    return stream;
  }

  async close(): Promise<void> {
    await Promise.all(this.timers.map((stop) => stop()));
    const { client } = this;
    this.client = undefined;
    await client?.end();
  }

  private async connect(): Promise<void> {
    const client = await openConnection(this.url);
    client.on('notification', ({ payload = '' }) => this.dispatch(payload));
    client.on('end', () => this.lose(client));
    try {
      await markInUse(client);
      await client.query(`LISTEN ${CHANNEL}`);
    } catch (error) {
      await client.end();
      throw error;
    }
    this.client = client;
  }

  private dispatch(text: string): void {
    const [topic = '', ...rest] = text.split('\n');
    const event: BusEvent = { kind: 'message', topic, payload: rest.join('\n') };
    for (const listener of [...(this.listeners.get(topic) ?? [])]) listener(event);
  }

  private lose(client: pg.Client): void {
    if (this.client !== client) return;
    this.client = undefined;
    this.log.warn('lost the connection to the database');
    void client.end();
  }

  private async reconnect(): Promise<void> {
    if (this.client) return;
    try {
      await this.connect();
    } catch {
      return;
    }
    this.log.info('connected to the database again');
    const everyone = new Set([...this.listeners.values()].flatMap((listeners) => [...listeners]));
    for (const listener of everyone) listener({ kind: 'resync' });
  }

  /** A connection that only listens would never notice that a firewall had dropped it. */
  private async ping(): Promise<void> {
    const { client } = this;
    if (!client) return;
    const silence = setTimeout(() => this.lose(client), PING_INTERVAL_MS);
    await client.query('SELECT 1').catch(() => this.lose(client));
    clearTimeout(silence);
  }
}
