// Packed and unpacked packets, in which the recorder has already found the frames and stamped each.
import type { Packet } from '../../formats/chapter10/packet-reader.ts';
import { FLAGS, PCM_BITS, readTicks, TICKS_A_SECOND, viewOf } from '../../formats/chapter10/packet.ts';
import { writeBits } from '../../formats/export/bit-stream.ts';
import { formatCount } from '../../model/number-text.ts';
import type { Layout } from '../declared/layout.ts';
import { bitsAt, SPARE_BYTES, SyncPattern, type FrameSink } from './bits.ts';
import { LOST_SYNC, type Listener } from './findings.ts';
import type { Pace } from './pace.ts';

const STAMP_BYTES = 8;
const SLOT_BITS = 16;
export const WRONG_SIZE = 'packets of the wrong size';

/** A word that is longer than a slot is cut evenly, and the later pieces take the odd bits. */
function piecesOf(bits: number): number[] {
  const count = Math.ceil(bits / SLOT_BITS);
  return Array.from({ length: count }, (_, index) => Math.floor((bits + index) / count));
}

/** A stamp in the secondary header's time format, as ticks from some start. */
function secondaryTicks(view: DataView, at: number, flags: number): number {
  const [low, high] = [view.getUint32(at, true), view.getUint32(at + 4, true)];
  const format = (flags >>> 2) & 3;
  if (format === 0) return high * 100_000 + (low >>> 16) * 10;
  // Only differences within a packet matter, and a smaller number keeps them exact.
  return format === 1
    ? (high % 2 ** 24) * TICKS_A_SECOND + low / 100
    : ((high % 2 ** 20) * 2 ** 32 + low) / 100;
}

/** Reads the frames of packets that all have one channel word. */
export class WholeFrames {
  frames = 0;
  readonly headerBytes: number;
  /** From one frame to the next. */
  readonly stride: number;
  /** As it lies in a packet. */
  readonly storedSync: string;
  /** The bits that each slot of an unpacked frame holds, unless all are full. */
  readonly slots: number[] | undefined;
  private readonly sync: SyncPattern;
  private readonly rebuilt: Uint8Array;
  private readonly rebuiltView: DataView;

  constructor(
    private readonly layout: Layout,
    channelWord: number,
    private readonly sink: FrameSink,
    private readonly pace: Pace,
    private readonly listener: Listener,
  ) {
    const { sync, words, frameBits } = layout;
    const unitBytes = channelWord & PCM_BITS.alignedTo32 ? 4 : 2;
    const slots = channelWord & PCM_BITS.unpacked ? [sync.length, ...words].flatMap(piecesOf) : undefined;
    this.slots = slots?.some((bits) => bits < SLOT_BITS) ? slots : undefined;
    this.headerBytes = channelWord & PCM_BITS.frameHeaders ? STAMP_BYTES + unitBytes : 0;
    const storedBits = this.slots ? SLOT_BITS * this.slots.length : frameBits;
    this.stride = this.headerBytes + Math.ceil(storedBits / 8 / unitBytes) * unitBytes;
    let taken = 0;
    const slotted = piecesOf(sync.length).map((bits) =>
      sync.slice(taken, (taken += bits)).padStart(SLOT_BITS, 'X'),
    );
    this.storedSync = this.slots ? slotted.join('') : sync;
    this.sync = new SyncPattern(this.storedSync);
    this.rebuilt = new Uint8Array(Math.ceil(frameBits / 8) + SPARE_BYTES);
    this.rebuiltView = viewOf(this.rebuilt);
  }

  /** `sent` is the packet's data in the order sent. The stamps are read from the packet itself. */
  push({ data, header, offset, flaw }: Packet, sent: DataView): void {
    const { stride, headerBytes, sink, pace, layout } = this;
    const { faults, describe } = this.listener;
    if (data.length % stride > 0 && flaw !== 'cut' && flaw !== 'short') {
      const sizes = `${formatCount(data.length, 'byte')} are no whole number of frames of ${formatCount(stride, 'byte')}`;
      faults.add(
        WRONG_SIZE,
        () => `The data ${describe({ offset, ticks: header.ticks })} cannot be read: its ${sizes}.`,
      );
      return this.close();
    }
    const stored = viewOf(data);
    const isSecondary = (header.flags & FLAGS.secondaryStamps) > 0;
    const ticksAt = (at: number): number => {
      if (headerBytes === 0)
        return header.ticks + ((at / stride) * layout.frameBits * TICKS_A_SECOND) / layout.bitRate;
      if (!isSecondary) return readTicks(stored, at);
      return (
        header.ticks + secondaryTicks(stored, at, header.flags) - secondaryTicks(stored, 0, header.flags)
      );
    };
    for (let at = 0; at + stride <= data.length; at += stride) {
      const ticks = ticksAt(at);
      const bit = 8 * (at + headerBytes);
      if (headerBytes > 0) pace.stamp(offset, ticks, layout.frameBits);
      else if (at === 0) pace.stamp(offset, ticks, Math.floor(data.length / stride) * layout.frameBits);
      if (!this.sync.isAt(sent, bit)) {
        this.loseSync(offset, ticks);
        continue;
      }
      this.frames++;
      if (this.slots) sink.frame(this.rebuild(sent, bit, this.slots), 0, offset, ticks);
      else sink.frame(sent, bit, offset, ticks);
    }
  }

  close(): void {
    this.sink.interrupt();
    this.pace.interrupt();
  }

  private loseSync(offset: number, ticks: number): void {
    const { faults, describe } = this.listener;
    faults.add(
      LOST_SYNC,
      () => `Sync is lost ${describe({ offset, ticks })}: a frame does not start with the pattern.`,
    );
    this.sink.interrupt();
  }

  private rebuild(sent: DataView, first: number, slots: number[]): DataView {
    for (let slot = 0, bit = 0; slot < slots.length; bit += slots[slot++]!)
      writeBits(this.rebuilt, bit, slots[slot]!, bitsAt(sent, first + slot * SLOT_BITS) >>> SLOT_BITS);
    return this.rebuiltView;
  }
}
