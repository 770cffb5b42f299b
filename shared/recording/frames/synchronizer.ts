import { TICKS_A_SECOND, viewOf } from '../../formats/chapter10/packet.ts';
import { formatCount } from '../../model/number-text.ts';
import type { Layout } from '../declared/layout.ts';
import { derandomize, invert, SPARE_BYTES, SyncPattern, type FrameSink } from './bits.ts';
import { LOST_SYNC, type Listener, type Spot } from './findings.ts';

type Coding = Pick<Layout, 'randomized' | 'inverted'>;

/** The derandomizer gives this many wrong bits before it is in step. */
const SETTLING_BITS = 15;

/**
 * Finds minor frames in a stream of bits. It locks on two syncs a frame apart, and then steps by frames, because
 * the pattern also turns up in data. Places are bits from the start of the buffer.
 */
export class Synchronizer {
  frames = 0;
  private readonly sync: SyncPattern;
  private bytes = new Uint8Array(SPARE_BYTES);
  private view = viewOf(this.bytes);
  private end = 0;
  /** Of the next frame while locked, and otherwise of the search. */
  private at = 0;
  private locked = false;
  /** Where a sync was due and did not come, or else where the stream starts. */
  private missing: { bit: number; spot?: Spot; wasLocked: boolean } = { bit: 0, wasLocked: false };
  private packets: (Spot & { bit: number })[] = [];
  private received = 0;

  constructor(
    private readonly layout: Layout,
    private readonly coding: Coding,
    private readonly sink: FrameSink,
    private readonly listener: Listener,
  ) {
    this.sync = new SyncPattern(layout.sync);
  }

  /** `data` is in the order sent, and `spot` is that of its first bit. */
  push(data: Uint8Array, spot: Spot): void {
    if (data.length === 0) return;
    this.makeRoom(data.length);
    const fresh = this.bytes.subarray(this.end / 8, this.end / 8 + data.length);
    fresh.set(data);
    if (this.coding.inverted) invert(fresh);
    if (this.coding.randomized) this.received = derandomize(fresh, this.received);
    this.packets.push({ ...spot, bit: this.end });
    this.missing.spot ??= spot;
    this.end += 8 * data.length;
    while (this.locked || this.search()) if (!this.follow()) break;
    while (this.packets.length > 1 && this.packets[1]!.bit <= this.at - this.layout.frameBits)
      this.packets.shift();
  }

  /** The bits that come next, if any, do not follow these. */
  close(): void {
    const { frameBits } = this.layout;
    const { bit, spot, wasLocked } = this.missing;
    // A last frame has no sync after it to vouch for it, but one that is just where it is due needs none.
    const last = bit + (Math.floor((this.end - bit) / frameBits) - 1) * frameBits;
    if (
      !this.locked &&
      last >= Math.max(bit, 0) &&
      (wasLocked || last === bit) &&
      this.sync.isAt(this.view, last)
    ) {
      this.lockAt(last);
      this.follow();
    }
    if (!this.locked && (wasLocked || this.end - bit > 2 * frameBits + this.sync.bits)) {
      const rest = formatCount(this.end - bit, 'bit');
      this.lose(
        () => `Sync is lost ${this.listener.describe(spot!)}, and not found in the ${rest} that follow.`,
      );
    }
    [this.end, this.at, this.locked, this.packets] = [0, 0, false, []];
    this.missing = { bit: 0, wasLocked: false };
    this.sink.interrupt();
  }

  /** Keeps the frame before the place, in which a search goes on after a slip. */
  private makeRoom(bytes: number): void {
    if (this.end / 8 + bytes + SPARE_BYTES <= this.bytes.length) return;
    const dropped = Math.max(0, this.at - this.layout.frameBits) >>> 3;
    const kept = this.bytes.subarray(dropped, this.end / 8);
    const needed = kept.length + bytes + SPARE_BYTES;
    if (needed > this.bytes.length) this.view = viewOf((this.bytes = new Uint8Array(needed + 16_384)));
    this.bytes.set(kept);
    for (const place of [this.missing, ...this.packets]) place.bit -= 8 * dropped;
    this.end -= 8 * dropped;
    this.at -= 8 * dropped;
  }

  private spotOf(bit: number): Spot {
    const packet = this.packets.findLast((each) => each.bit <= bit) ?? this.packets[0]!;
    return {
      offset: packet.offset,
      ticks: packet.ticks + ((bit - packet.bit) * TICKS_A_SECOND) / this.layout.bitRate,
    };
  }

  /** True if sync was lost, and false if the bits ran out. */
  private follow(): boolean {
    const { view, sync, sink, end, packets } = this;
    const { frameBits, bitRate } = this.layout;
    const ticksABit = TICKS_A_SECOND / bitRate;
    for (let index = 0; this.at + frameBits <= end; this.at += frameBits) {
      const { at } = this;
      if (!sync.isAt(view, at)) {
        this.missing = { bit: at, spot: this.spotOf(at), wasLocked: true };
        this.at = Math.max(0, at - frameBits + 1);
        this.locked = false;
        sink.interrupt();
        return true;
      }
      while (index + 1 < packets.length && packets[index + 1]!.bit <= at) index++;
      const packet = packets[index]!;
      this.frames++;
      sink.frame(view, at, packet.offset, packet.ticks + (at - packet.bit) * ticksABit);
    }
    return false;
  }

  private search(): boolean {
    const { view, sync } = this;
    const { frameBits } = this.layout;
    const last = this.end - frameBits - sync.bits;
    for (let found = sync.find(view, this.at, last); found >= 0; found = sync.find(view, found + 1, last)) {
      if (!sync.isAt(view, found + frameBits)) continue;
      this.lockAt(found);
      return true;
    }
    this.at = Math.max(this.at, last + 1);
    return false;
  }

  private lockAt(found: number): void {
    const { frameBits } = this.layout;
    const { bit, spot, wasLocked } = this.missing;
    const gap = found - bit;
    [this.at, this.locked] = [found, true];
    if (!wasLocked && gap < frameBits + (this.coding.randomized ? SETTLING_BITS : 0)) return;
    this.lose(() => {
      const place = this.listener.describe(spot!);
      if (!wasLocked) return `There is no sync in the ${formatCount(gap, 'bit')} that start ${place}.`;
      if (gap < 0) return `Sync is lost ${place}: it comes ${formatCount(-gap, 'bit')} early.`;
      const length = gap % frameBits ? formatCount(gap, 'bit') : formatCount(gap / frameBits, 'minor frame');
      return `Sync is lost ${place}, and found again ${length} later.`;
    });
  }

  private lose(sentence: () => string): void {
    this.listener.faults.add(LOST_SYNC, sentence);
  }
}
