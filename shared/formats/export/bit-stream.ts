const LIMB_BITS = 16;

/** The first bit sent is the top bit of the first byte. `value` has at most 32 bits. */
export function writeBits(stream: Uint8Array, start: number, bits: number, value: number): void {
  for (let position = start, left = bits; left > 0;) {
    const room = 8 - (position & 7);
    const taken = Math.min(room, left);
    const mask = ((1 << taken) - 1) << (room - taken);
    left -= taken;
    const byte = position >>> 3;
    stream[byte] = (stream[byte]! & ~mask) | (((value >>> left) << (room - taken)) & mask);
    position += taken;
  }
}

export function writeLongBits(stream: Uint8Array, start: number, bits: number, value: bigint): void {
  for (let left = bits, rest = value; left > 0; left -= 32) {
    const taken = Math.min(left, 32);
    writeBits(stream, start + left - taken, taken, Number(BigInt.asUintN(32, rest)));
    if (left > 32) rest >>= 32n;
  }
}

/** Repeats 0s and 1s over the whole stream. */
export function fillWith(stream: Uint8Array, pattern: string): void {
  const bytes = pattern.repeat(8).match(/.{8}/g)!;
  stream.set(bytes.slice(0, stream.length).map((byte) => parseInt(byte, 2)));
  for (let filled = bytes.length; filled < stream.length; filled *= 2) stream.copyWithin(filled, 0, filled);
}

/**
 * IRIG's randomizer, y[n] = x[n] ^ y[n-14] ^ y[n-15]. Both taps reach past a whole byte. `sent` is the last bits of
 * the piece before, and the result those of this one.
 */
export function randomize(stream: Uint8Array, sent: number): number {
  for (let index = 0; index < stream.length; index++) {
    stream[index]! ^= (sent >>> 6) ^ (sent >>> 7);
    sent = (sent << 8) | stream[index]!;
  }
  return sent;
}

/** Hands out the bits of a stream that comes in pieces. */
export class BitSource {
  private piece: Uint8Array = new Uint8Array(0);
  private at = 0;
  /** The low `left` bits of `last` are still to be handed out. */
  private last = 0;
  private left = 0;

  constructor(private readonly pieces: Iterator<Uint8Array>) {}

  /** Fills the target from that byte on, and the rest of its last byte with zeros. */
  take(bits: number, target: Uint8Array, first: number): void {
    for (let index = first, wanted = bits; wanted > 0; index++, wanted -= 8) {
      const count = Math.min(8, wanted);
      if (this.left < count) {
        if (this.at === this.piece.length)
          [this.piece, this.at] = [this.pieces.next().value as Uint8Array, 0];
        this.last = (this.last << 8) | this.piece[this.at++]!;
        this.left += 8;
      }
      this.left -= count;
      target[index] = (this.last >>> this.left) << (8 - count);
    }
  }
}

/** A value of any length in short pieces, most significant first: far quicker than a bigint for each sample. */
export class Register {
  private readonly limbs: { bits: number; value: number }[];

  constructor(pattern: string) {
    const pieces = pattern.match(new RegExp(`.{1,${LIMB_BITS}}`, 'g'))!;
    this.limbs = pieces.map((piece) => ({ bits: piece.length, value: parseInt(piece, 2) }));
  }

  writeAt(stream: Uint8Array, start: number): void {
    let position = start;
    for (const { bits, value } of this.limbs) {
      writeBits(stream, position, bits, value);
      position += bits;
    }
  }

  countUp(): void {
    for (let index = this.limbs.length - 1; index >= 0; index--) {
      const limb = this.limbs[index]!;
      limb.value = (limb.value + 1) & ((1 << limb.bits) - 1);
      if (limb.value > 0) return;
    }
  }
}
