// How long a request may take to arrive. Node's own limit is one for all requests, and a recording needs far longer.
import type { IncomingMessage } from 'node:http';
import { LIMITS } from '../runtime/limits.ts';

const deadlines = new WeakMap<IncomingMessage, NodeJS.Timeout>();

export function limitArrival(request: IncomingMessage): void {
  if (!request.headers['content-length'] && !request.headers['transfer-encoding']) return;
  const giveUp = (): unknown => request.complete || request.destroy();
  const deadline = setTimeout(giveUp, LIMITS.arrivalSeconds * 1000).unref();
  deadlines.set(request, deadline);
  request.once('close', () => clearTimeout(deadline));
}

/** Leaves only the server's longest limit. For a user who has shown their permission. */
export function allowLongArrival(request: IncomingMessage): void {
  clearTimeout(deadlines.get(request));
}

/** The body as it arrives. A sender who falls silent is cut off; time that the reader takes does not count. */
export async function* bodyChunks(request: IncomingMessage): AsyncGenerator<Uint8Array> {
  const watch = (): NodeJS.Timeout =>
    setTimeout(() => request.destroy(), LIMITS.silentSeconds * 1000).unref();
  let silence = watch();
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      clearTimeout(silence);
      yield chunk as Uint8Array;
      silence = watch();
    }
  } catch {
    throw Object.assign(new Error('The upload broke off.'), { status: 400 });
  } finally {
    clearTimeout(silence);
  }
}
