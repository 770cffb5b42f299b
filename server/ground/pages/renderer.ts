import { once } from 'node:events';
import {
  Agent,
  request as send,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type ServerResponse,
} from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { Worker } from 'node:worker_threads';
import type { Log } from '../runtime/log.ts';
import { startThread } from '../threads/thread.ts';

/** These describe one connection or one body, and so do not pass to the next. */
const NOT_PASSED_ON = [
  'connection',
  'keep-alive',
  'upgrade',
  'expect',
  'content-length',
  'transfer-encoding',
];
const YOUNG_MEGABYTES = 3;

function passedOn(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !NOT_PASSED_ON.includes(name)));
}

/**
 * Renders the built pages on a thread of their own. Next tracks every promise on its thread, and on the main one
 * that made each query a fifth dearer. A thread that fails is replaced when the next page is asked for.
 */
export class Renderer {
  private running: { thread: Worker; port: Promise<number> } | undefined;
  private readonly agent = new Agent({ keepAlive: true, timeout: 60_000 });

  constructor(private readonly log: Log) {}

  /** The thread's port, once it listens. */
  start(): Promise<number> {
    if (this.running) return this.running.port;
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_MEGABYTES };
    const thread = startThread(new URL('./render-thread.ts', import.meta.url), {
      resourceLimits,
      stdout: true,
    });
    // Next reports on its start even when told to be quiet, and the standard output is the log's.
    thread.stdout.on('data', (said: Buffer) => this.log.debug({ said: said.toString().trim() }, 'pages'));
    const port = new Promise<number>((resolve, reject) => {
      thread.once('message', resolve);
      thread.on('error', (err) => this.log.error({ err }, 'the thread that renders pages failed'));
      thread.once('exit', () => {
        this.running = undefined;
        reject(new Error('The pages could not be started. The log has the cause.'));
      });
    });
    this.running = { thread, port };
    return port;
  }

  async render({ url, headers }: IncomingMessage, response: ServerResponse): Promise<void> {
    const target = { host: '127.0.0.1', port: await this.start(), agent: this.agent };
    const asked = send({ ...target, path: url, headers: passedOn(headers) }).end();
    const [page] = (await once(asked, 'response')) as [IncomingMessage];
    const body = await buffer(page);
    response.statusCode = page.statusCode!;
    for (const [name, value] of Object.entries(passedOn(page.headers))) response.setHeader(name, value!);
    response.end(body);
  }

  async stop(): Promise<void> {
    this.agent.destroy();
    await this.running?.thread.terminate();
  }
}
