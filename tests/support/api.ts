import { createClient } from 'graphql-ws';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { buildApiSchema } from '../../server/app/schema.ts';
import { createApiToken } from '../../server/features/accounts/tokens.ts';
import { startTestApp, type TestApp, type TestAppOptions } from './app.ts';
import { Scenario, type TestUser } from './scenario.ts';

/** Tests walk answers of any shape, and a wrong path fails the assertion anyway. */
export type Json = ReturnType<typeof JSON.parse>;

const REFUSAL = `
  ... on Refusal { code message }
  ... on InvalidInput { field }
  ... on InvalidLines { problems { row field message } }
  ... on InvalidMap { faults { code parameter } }
  ... on StaleEdit { currentEdit changes }`;

/** One client of the API over real HTTP and a real WebSocket. */
export class Caller {
  constructor(
    private readonly app: TestApp,
    readonly headers: Record<string, string> = {},
  ) {}

  post(path: string, body: unknown, headers: Record<string, string> = {}) {
    return fetch(this.app.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...this.headers, ...headers },
      body: JSON.stringify(body),
    });
  }

  async send(query: string, variables?: object): Promise<Json> {
    return (await this.post('/graphql', { query, variables })).json();
  }

  /** The value of the operation's first field. An error throws, with its code in front. */
  async get(query: string, variables?: object): Promise<Json> {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(`${errors[0].extensions?.code}: ${errors[0].message}`);
    return Object.values(data)[0];
  }

  /** Runs a mutation, and gives the selected fields of its result or the whole refusal. */
  async mutate(name: string, args: Record<string, unknown>, selection = '__typename'): Promise<Json> {
    const field = (await buildApiSchema()).getMutationType()!.getFields()[name]!;
    const used = field.args.filter((arg) => arg.name in args);
    const success = String(field.type).replace('Result!', '');
    return this.get(
      `mutation (${used.map((arg) => `$${arg.name}: ${arg.type}`)}) {
        ${name}(${used.map((arg) => `${arg.name}: $${arg.name}`)}) { ... on ${success} { ${selection} } ${REFUSAL} }
      }`,
      args,
    );
  }

  /** Collects a subscription's events until it ends or the test does. */
  subscribe(query: string, variables?: Record<string, unknown>) {
    const { headers } = this;
    const client = createClient({
      url: `${this.app.url.replace('http', 'ws')}/graphql`,
      retryAttempts: 0,
      webSocketImpl: class extends WebSocket {
        constructor(url: string, protocol: string) {
          super(url, protocol, { headers });
        }
      },
    });
    const seen = { events: [] as Json[], errors: [] as Json[], ended: false };
    client.subscribe<Json>(
      { query, variables },
      {
        next({ data, errors = [] }) {
          seen.errors.push(...errors);
          if (data) seen.events.push(Object.values(data)[0]);
        },
        error(error) {
          seen.errors.push(...[error].flat());
          seen.ended = true;
        },
        complete: () => void (seen.ended = true),
      },
    );
    onTestFinished(() => client.terminate());
    return seen;
  }
}

export class Api {
  app!: TestApp;
  scene!: Scenario;

  get stranger() {
    return new Caller(this.app);
  }

  /** The user by an API token, which unlike a password costs no slow hash. */
  async as(user: TestUser, { readOnly = false } = {}) {
    const { secret } = await createApiToken(this.scene.as(user), {
      name: 'test',
      readOnly,
      expiresInDays: 1,
    });
    return this.withToken(secret);
  }

  withToken(secret: string) {
    return new Caller(this.app, { authorization: `Bearer ${secret}` });
  }

  withCookieOf(response: Response) {
    return new Caller(this.app, { cookie: response.headers.getSetCookie()[0]!.split(';')[0]! });
  }

  async signedIn({ email, password }: { email: string; password: string }) {
    const response = await this.stranger.post('/auth/sign-in', { email, password });
    if (!response.ok) throw new Error(`${response.status}: ${await response.text()}`);
    return this.withCookieOf(response);
  }

  /** Two engineers and two customers on a new mission, each with a caller. */
  async team(settings?: Json) {
    const { scene } = this;
    const [author, reviewer] = [await scene.engineer('Author'), await scene.engineer('Reviewer')];
    const [flutter, loads] = [await scene.customer('Flutter'), await scene.customer('Loads')];
    const { id: missionId, mapId } = await scene.mission(author, [flutter, loads], { settings });
    const as = {
      author: await this.as(author),
      reviewer: await this.as(reviewer),
      flutter: await this.as(flutter),
      loads: await this.as(loads),
    };
    return { author, reviewer, flutter, loads, missionId, mapId, as };
  }
}

/** One server and database for the whole file. */
export function useApi(options?: TestAppOptions) {
  const api = new Api();
  beforeAll(async () => {
    api.app = await startTestApp(options);
    api.scene = new Scenario(api.app.services);
  });
  afterAll(() => api.app?.stop());
  return api;
}
