import { createClient, type Client } from 'graphql-ws';
import WebSocket from 'ws';

/** Parsed JSON, in whatever shape its query asked for. */
export type Answer = ReturnType<typeof JSON.parse>;

export const PASSWORD = 'a long enough password';

export function postJson(url: string, body: unknown, headers: Record<string, string> = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  return fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: text,
  });
}

/** A signed-in user who knows a server only by its address, as a script on another machine would. */
export class RemoteUser {
  constructor(
    readonly url: string,
    readonly cookie: string,
  ) {}

  private static async admitted(url: string, response: Response) {
    if (!response.ok) throw new Error(`Could not sign in: ${await response.text()}`);
    return new RemoteUser(
      url,
      response.headers
        .getSetCookie()
        .map((cookie) => cookie.split(';')[0])
        .join('; '),
    );
  }

  static async signIn(url: string, email: string, password = PASSWORD) {
    return RemoteUser.admitted(url, await postJson(`${url}/auth/sign-in`, { email, password }));
  }

  /** Uses the set-up or invitation link that `text` holds. */
  static async redeem(url: string, text: string, details: object = {}) {
    const token = /\/(?:setup|invite)#(\S+)/.exec(text)![1];
    return RemoteUser.admitted(
      url,
      await postJson(`${url}/auth/redeem`, { token, password: PASSWORD, ...details }),
    );
  }

  /** Becomes the first admin of a server that has just printed its link. */
  static setUp({ url, stdout }: { url: string; stdout: string }, details: object = {}) {
    return RemoteUser.redeem(url, stdout, { name: 'Site admin', email: 'admin@example.org', ...details });
  }

  /** The same sign-in, at another server of the same database. */
  at(url: string) {
    return new RemoteUser(url, this.cookie);
  }

  post(body: unknown, headers: Record<string, string> = {}) {
    return postJson(`${this.url}/graphql`, body, { cookie: this.cookie, ...headers });
  }

  /** The value of the operation's first field. An error or a refusal throws. */
  async ask(query: string, variables: object = {}): Promise<Answer> {
    const { data, errors }: Answer = await (await this.post({ query, variables })).json();
    if (errors) throw new Error(errors[0].message);
    const [value]: Answer[] = Object.values(data);
    if (value?.refusal) throw new Error(value.refusal);
    return value;
  }

  /** Calls a mutation with arguments that are declared as `{ name: ['Type!', value] }`. */
  change(mutation: string, args: Record<string, [string, unknown]>, selection: string) {
    const entries = Object.entries(args);
    const declared = entries.map(([name, [type]]) => `$${name}: ${type}`);
    const passed = entries.map(([name]) => `${name}: $${name}`);
    return this.ask(
      `mutation (${declared}) { ${mutation}(${passed}) { ... on ${selection} ... on Refusal { refusal: message } } }`,
      Object.fromEntries(entries.map(([name, [, value]]) => [name, value])),
    );
  }

  /** A graphql-ws client that reconnects `retryAttempts` times, as the pages do. Dispose of it afterwards. */
  socket(retryAttempts = 0): Client {
    const headers = { cookie: this.cookie };
    return createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      retryAttempts,
      retryWait: () => new Promise((resolve) => setTimeout(resolve, 500)),
      webSocketImpl: class extends WebSocket {
        constructor(address: string, protocol: string) {
          super(address, protocol, { headers });
        }
      },
    });
  }
}
