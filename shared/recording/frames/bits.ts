/** A buffer must have this many bytes after its last bit, since 32 bits are always read. */
export const SPARE_BYTES = 8;

/** The 32 bits from that one on, the first on top. */
export function bitsAt(view: DataView, bit: number): number {
  const byte = bit >>> 3;
  const shift = bit & 7;
  return (view.getInt32(byte) << shift) | (view.getUint8(byte + 4) >>> (8 - shift));
}

/** Undoes IRIG's randomizer in place: x[n] = y[n] ^ y[n-14] ^ y[n-15]. Takes and gives the last bits received. */
export function derandomize(bytes: Uint8Array, received: number): number {
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]!;
    bytes[index] = byte ^ (received >>> 6) ^ (received >>> 7);
    received = (received << 8) | byte;
  }
  return received;
}

export function invert(bytes: Uint8Array): void {
  for (let index = 0; index < bytes.length; index++) bytes[index]! ^= 0xff;
}

/** A pattern of 0s and 1s, with X for a bit that may be either. */
export class SyncPattern {
  readonly bits: number;
  private readonly values: Int32Array;
  private readonly masks: Int32Array;

  constructor(pattern: string) {
    const pieces = pattern.match(/.{1,32}/g)!.map((piece) => piece.padEnd(32, 'X'));
    this.bits = pattern.length;
    this.values = Int32Array.from(pieces, (piece) => parseInt(piece.replaceAll('X', '0'), 2));
    this.masks = Int32Array.from(pieces, (piece) =>
      parseInt(piece.replaceAll('0', '1').replaceAll('X', '0'), 2),
    );
  }

  isAt(view: DataView, bit: number): boolean {
    for (let piece = 0; piece < this.values.length; piece++)
      if ((bitsAt(view, bit + 32 * piece) & this.masks[piece]!) !== this.values[piece]) return false;
    return true;
  }

  /** The first place from `first` to `last` that has it, or -1. */
  find(view: DataView, first: number, last: number): number {
    const [value, mask] = [this.values[0]!, this.masks[0]!];
    for (let bit = first; bit <= last;) {
      const high = view.getInt32(bit >>> 3);
      const low = view.getUint8((bit >>> 3) + 4);
      for (let shift = bit & 7; shift < 8; shift++, bit++) {
        if (
          (((high << shift) | (low >>> (8 - shift))) & mask) === value &&
          bit <= last &&
          this.isAt(view, bit)
        )
          return bit;
      }
    }
    return -1;
  }
}

/** Takes the minor frames that were found. */
export interface FrameSink {
  /** The frame starts at that bit of the view. */
  frame(view: DataView, bit: number, offset: number, ticks: number): void;
  /** The next frame does not follow the last. */
  interrupt(): void;
}
