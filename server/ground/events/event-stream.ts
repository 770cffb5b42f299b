import { setTimeout as sleep } from 'node:timers/promises';

export type BusEvent =
  | { kind: 'message'; topic: string; payload: string }
  /** Messages may have been missed, so whatever the listener shows must be read again. */
  | { kind: 'resync' };

const RESYNC: BusEvent = { kind: 'resync' };
const DONE = { done: true, value: undefined } as const;
/** A reader this far behind gets one resync in place of its backlog. */
const LONGEST_BACKLOG = 1000;

/**
 * Events for one reader, starting with a resync. It is no async generator, because a generator that is waiting
 * cannot be closed, and its listener would stay for ever on a quiet topic.
 */
export class EventStream implements AsyncIterableIterator<BusEvent> {
  private readonly backlog = new Map<string, BusEvent>();
  private wake?: (result: IteratorResult<BusEvent>) => void;
  private closed = false;

  /** A reader that has caught up rests for `restMs`, and then gets each different event of that time once. */
  constructor(
    private readonly onClose: () => void,
    private readonly restMs = 0,
  ) {
    this.push(RESYNC);
  }

  push(event: BusEvent): void {
    if (this.wake) return this.deliver({ done: false, value: event });
    if (this.backlog.size >= LONGEST_BACKLOG) {
      this.backlog.clear();
      event = RESYNC;
    }
    this.backlog.set(JSON.stringify(event), event);
  }

  async next(): Promise<IteratorResult<BusEvent>> {
    if (this.restMs > 0 && this.backlog.size === 0) await sleep(this.restMs, undefined, { ref: false });
    if (this.closed) return DONE;
    const [oldest] = this.backlog;
    if (!oldest) return new Promise((resolve) => (this.wake = resolve));
    this.backlog.delete(oldest[0]);
    return { done: false, value: oldest[1] };
  }

  async return(): Promise<IteratorResult<BusEvent>> {
    this.closed = true;
    this.onClose();
    this.deliver(DONE);
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  private deliver(result: IteratorResult<BusEvent>): void {
    this.wake?.(result);
    this.wake = undefined;
  }
}
