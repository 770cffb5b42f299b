import { formatNumber } from '../../model/number-text.ts';
import {
  bodyStart,
  CHANNEL_WORD_BYTES,
  checksumBytes,
  checksumHolds,
  DATA_TYPES,
  HEADER_BYTES,
  isHeader,
  MOST_PACKET_BYTES,
  readHeader,
  viewOf,
  type PacketHeader,
} from './packet.ts';

/** The standard allows 128 MB, but no more than this is read of any TMATS file. */
export const MOST_SETUP_BYTES = 20 * 1024 * 1024;
const PIECE_BYTES = 256 * 1024;

export interface Packet {
  header: PacketHeader;
  /** Where it starts in the file. */
  offset: number;
  channelWord: number;
  /** What follows the channel word. Valid only during the call. */
  data: Uint8Array;
  /** `cut`: the file ends inside it. `short`: another packet starts inside it. `data` is then what there is. */
  flaw?: 'checksum' | 'cut' | 'short';
}

/** Bytes that are no packet. */
export interface Damage {
  offset: number;
  bytes: number;
  /** Follows "because". */
  cause: string;
  endsFile: boolean;
}

interface PacketListener {
  packet(packet: Packet): void;
  damage(damage: Damage): void;
}

function lengthFault({ type, flags, packetBytes, bodyBytes }: PacketHeader): string | undefined {
  const most = type === DATA_TYPES.setup ? MOST_SETUP_BYTES : MOST_PACKET_BYTES;
  if (packetBytes > most)
    return `a packet claims ${formatNumber(packetBytes)} bytes, and the limit is ${formatNumber(most)}`;
  const fits = packetBytes % 4 === 0 && bodyStart(flags) + bodyBytes + checksumBytes(flags) <= packetBytes;
  return fits ? undefined : 'the two lengths in a packet header do not agree';
}

/** Splits a file into packets as its bytes arrive. It holds one packet at most, and finds its way past damage. */
export class PacketReader {
  private bytes = new Uint8Array(2 * PIECE_BYTES);
  private view = viewOf(this.bytes);
  /** The bytes from `at` to `held` are still to be read, and `base` is the file offset of the first of all. */
  private at = 0;
  private held = 0;
  private base = 0;
  private lost: Pick<Damage, 'offset' | 'cause'> | undefined;

  constructor(private readonly listener: PacketListener) {}

  get bytesRead(): number {
    return this.base + this.held;
  }

  push(chunk: Uint8Array): void {
    for (let from = 0; from < chunk.length; from += PIECE_BYTES) {
      this.hold(chunk.subarray(from, from + PIECE_BYTES));
      while (this.step(false));
    }
  }

  end(): void {
    while (this.step(true));
    if (this.at < this.held) this.lose('the file ends inside a packet header');
    this.at = this.held;
    this.reportDamage(true);
  }

  private hold(piece: Uint8Array): void {
    if (this.held + piece.length > this.bytes.length) {
      const waiting = this.bytes.subarray(this.at, this.held);
      const needed = 2 * (waiting.length + piece.length);
      if (needed > this.bytes.length) this.view = viewOf((this.bytes = new Uint8Array(needed)));
      this.bytes.set(waiting);
      [this.base, this.held, this.at] = [this.base + this.at, waiting.length, 0];
    }
    this.bytes.set(piece, this.held);
    this.held += piece.length;
  }

  private lose(cause: string): void {
    this.lost ??= { offset: this.base + this.at, cause };
  }

  private reportDamage(endsFile: boolean): void {
    if (this.lost)
      this.listener.damage({ ...this.lost, bytes: this.base + this.at - this.lost.offset, endsFile });
    this.lost = undefined;
  }

  /** The first header that starts in the span, or else the span's end. */
  private findHeader(from: number, to: number): number {
    const { bytes, view } = this;
    for (let at = from, last = Math.min(to - 1, this.held - HEADER_BYTES); at <= last; at++)
      if (bytes[at] === 0x25 && isHeader(view, at)) return at;
    return to;
  }

  /** False when it needs more bytes. */
  private step(isLast: boolean): boolean {
    const { at, held, view } = this;
    if (held - at < HEADER_BYTES) return false;
    const header = isHeader(view, at) ? readHeader(view, at) : undefined;
    const fault = header ? lengthFault(header) : 'there is no sound packet header';
    if (fault !== undefined) {
      this.lose(fault);
      this.at = this.findHeader(at + 1, held - HEADER_BYTES + 1);
      return true;
    }
    const claimedEnd = at + header!.packetBytes;
    // The next header vouches for this packet's length.
    if (!isLast && claimedEnd + HEADER_BYTES > held) return false;
    const vouched = claimedEnd === held || (claimedEnd + HEADER_BYTES <= held && isHeader(view, claimedEnd));
    const there = Math.min(claimedEnd, held);
    const end = vouched ? claimedEnd : this.findHeader(at + HEADER_BYTES, there);
    this.reportDamage(false);
    if (end < claimedEnd) this.deliver(header!, end, end < there ? 'short' : 'cut');
    else this.deliver(header!, end, checksumHolds(view, at, header!) ? undefined : 'checksum');
    this.at = end;
    return true;
  }

  private deliver(header: PacketHeader, end: number, flaw: Packet['flaw']): void {
    const body = this.at + bodyStart(header.flags);
    const [from, to] = [body + CHANNEL_WORD_BYTES, Math.min(end, body + header.bodyBytes)];
    this.listener.packet({
      header,
      offset: this.base + this.at,
      channelWord: from <= to ? this.view.getUint32(body, true) : 0,
      data: this.bytes.subarray(from, to),
      flaw,
    });
  }
}
