import type { Context } from '../context/context.ts';
import type { BusEvent } from '../events/event-bus.ts';

/**
 * A value for each event on the topic, until `isLast`. The bus begins with a resync and sends another after a
 * lost connection, so a late subscriber gets the present state too.
 *
 * This is no generator, because one that is waiting for an event would not let go when its client leaves.
 */
export function liveValues<Value>(
  context: Context,
  topic: string | string[],
  read: (event: BusEvent) => Value | Promise<Value>,
  { isLast = () => false, restMs }: { isLast?: (value: Value) => boolean; restMs?: number } = {},
): AsyncIterableIterator<Value> {
  const events = context.events.subscribe(topic, restMs);
  let ended = false;

  async function end(): Promise<IteratorResult<Value>> {
    ended = true;
    await events.return?.();
    return { done: true, value: undefined };
  }

  async function next(): Promise<IteratorResult<Value>> {
    const event = ended ? undefined : await events.next();
    if (!event || event.done) return end();
    context.loaders.clear();
    try {
      const value = await read(event.value);
      if (isLast(value)) await end();
      return { done: false, value };
    } catch (error) {
      await end();
      throw error;
    }
  }

  return {
    next,
    return: end,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
