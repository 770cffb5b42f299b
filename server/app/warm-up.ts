// A query's first runs cost several times what later ones do: V8 compiles it, Prisma plans it, and PostgreSQL starts
// a process for each connection. A server that met all its users in that state would lag for many seconds.
import { randomUUID } from 'node:crypto';
import { Agent, request, type OutgoingHttpHeaders } from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { Services } from '../ground/context/services.ts';
import { openPort, type Listeners } from '../ground/http/port.ts';
import type { Actor, Authenticate } from '../ground/policy/actor.ts';
import { waitAtMost } from '../ground/runtime/teardown.ts';
import { buildApiSchema } from './schema.ts';
import { warmUpQueries, type WarmUpQuery } from './warm-up-queries.ts';

const QUERIES_AT_ONCE = 4;

/** Sends a server its first requests, by a port of its own on loopback, before its users can. */
export class WarmUp {
  /** By the random secret that stands for each. None is left once users can connect. */
  private readonly actors = new Map<string | undefined, Actor>();
  private readonly agent = new Agent({ keepAlive: true });

  constructor(private readonly services: Services) {}

  admitting(authenticate: Authenticate): Authenticate {
    return async (headers) => this.actors.get(headers.authorization) ?? authenticate(headers);
  }

  /** Renders a page if asked to, and runs queries until `until`, by `performance.now()`. It only reads. */
  async run(application: Listeners, { page, until }: { page: boolean; until: number }): Promise<void> {
    if (!page && performance.now() >= until) return;
    const { log } = this.services;
    const { level } = log;
    const port = await openPort('127.0.0.1', 0);
    port.serve(application);
    // These are nobody's requests, so only their failures are logged.
    if (log.isLevelEnabled('info')) log.level = 'warn';
    try {
      await Promise.all([page && this.send(port.url, {}), this.askUntil(port.url, until)]);
    } catch (err) {
      log.warn({ err }, 'could not warm up');
    } finally {
      log.level = level;
      this.actors.clear();
      this.agent.destroy();
      await port.close();
    }
  }

  private async askUntil(url: string, until: number): Promise<void> {
    if (performance.now() >= until) return;
    const waiting = await warmUpQueries(await buildApiSchema(), this.services.database);
    const askInTurn = async (): Promise<void> => {
      while (waiting.length > 0 && performance.now() < until) await this.ask(url, waiting.shift()!);
    };
    await waitAtMost(
      Math.max(0, until - performance.now()),
      Promise.all(Array.from({ length: QUERIES_AT_ONCE }, askInTurn)),
    );
  }

  private async ask(url: string, { actor, query, id }: WarmUpQuery): Promise<void> {
    const authorization = `Bearer ${randomUUID()}`;
    this.actors.set(authorization, actor);
    const headers = { authorization, 'content-type': 'application/json' };
    await this.send(`${url}/graphql`, headers, JSON.stringify({ query, variables: { id } }));
  }

  private send(url: string, headers: OutgoingHttpHeaders, body?: string): Promise<unknown> {
    const options = {
      method: body ? 'POST' : 'GET',
      headers: { ...headers, 'accept-encoding': 'gzip' },
      agent: this.agent,
    };
    return new Promise((resolve, reject) =>
      request(url, options, (response) => resolve(buffer(response)))
        .on('error', reject)
        .end(body),
    );
  }
}
