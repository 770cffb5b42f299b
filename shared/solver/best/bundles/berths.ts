import { divisorsOf } from '../../integers.ts';
import { bitsIn, maskOf } from '../demand/footprint.ts';
import type { Spot } from '../placement/grid.ts';
import type { Lot } from '../shapes/lots.ts';

/** Pieces that share whole words. The first opens them, and the others' offsets count from its first word. */
export type Carrier = { lot: Lot; spot: Spot }[];

/** The last bits of a carrier's word, at some of the times that it is sent. */
interface Berth {
  carrier: Carrier;
  offset: number;
}

/** The free bits of the carriers opened so far. A berth can take a piece at any multiple of its period. */
export class Berths {
  readonly carriers: Carrier[] = [];
  /** By their number of free bits, and then by period. */
  private readonly free: Map<number, Berth[]>[];

  constructor(private readonly wordBits: number) {
    this.free = Array.from({ length: wordBits }, () => new Map());
  }

  open(lot: Lot, period: number): void {
    const carrier = [{ lot, spot: { period, offset: 0, shift: 0 } }];
    this.carriers.push(carrier);
    for (const [offset, mask] of lot.footprint.masks.entries()) {
      const bits = bitsIn(mask);
      if (mask === maskOf(bits)) this.add(this.wordBits - bits, period, { carrier, offset });
    }
  }

  has(room: number, period: number): boolean {
    return this.nearest(room, period) > 0;
  }

  /** Puts a piece into a berth with this many free bits. What it does not use of the berth's times stays free. */
  take(lot: Lot, period: number, room: number): void {
    let step = this.nearest(room, period);
    const berths = this.free[room]!.get(step)!;
    const { carrier, offset } = berths.pop()!;
    if (berths.length === 0) this.free[room]!.delete(step);
    // One prime at a time, so that the rest keeps the shortest periods that it can.
    for (let prime; step < period; step *= prime) {
      prime = divisorsOf(period / step)[1]!;
      for (let turn = prime - 1; turn > 0; turn--)
        this.add(room, step * prime, { carrier, offset: offset + turn * step });
    }
    carrier.push({ lot, spot: { period, offset, shift: this.wordBits - room } });
    this.add(room - lot.footprint.bits, period, { carrier, offset });
  }

  /** The share of all word times that have this many free bits. */
  loadWith(room: number): number {
    let load = 0;
    for (const [period, berths] of this.free[room]!) load += berths.length / period;
    return load;
  }

  /** The longest period of a berth with this room that can take a piece at this period, or 0. */
  private nearest(room: number, period: number): number {
    let nearest = 0;
    for (const other of this.free[room]!.keys()) if (other > nearest && period % other === 0) nearest = other;
    return nearest;
  }

  private add(room: number, period: number, berth: Berth): void {
    if (room > 0 && !this.free[room]!.get(period)?.push(berth)) this.free[room]!.set(period, [berth]);
  }
}
