import { divisorsOf } from '../../integers.ts';
import { bitsIn, maskOf } from '../demand/footprint.ts';
import type { Spot } from '../placement/grid.ts';
import { widthOf, type Lot } from '../shapes/lots.ts';

/** Whole words that repeat at one period, and the pieces that share them. Offsets count from its first word. */
export interface Carrier {
  period: number;
  width: number;
  riders: { lot: Lot; spot: Spot }[];
}

/** The free bits of a carrier's word, from bit `shift` on, at some of the times that it is sent. */
interface Berth {
  carrier: Carrier;
  offset: number;
  shift: number;
}

type Turn = Omit<Spot, 'shift'>;

/** Pieces of one lot that are to have one period, and that have no seat yet. */
export interface Waiting {
  lot: Lot;
  period: number;
  count: number;
}

/** The free bits of the carriers opened so far. A berth can take a piece at any multiple of its period. */
export class Berths {
  readonly carriers: Carrier[] = [];
  /** The share of all word times that the carriers take. */
  load = 0;
  /** By their number of free bits, and then by period, the longest first. */
  private readonly free: { period: number; berths: Berth[] }[][];

  constructor(private readonly wordBits: number) {
    this.free = Array.from({ length: wordBits + 1 }, () => []);
  }

  /** The free bits of each kind of berth that could take this piece, the most first. */
  roomsFor(lot: Lot, period: number): number[] {
    const rooms: number[] = [];
    if (widthOf(lot) > 1 || lot.offset !== undefined) return rooms;
    const { floating, bits } = lot.footprint;
    for (let room = this.wordBits; room >= (floating ? bits : this.wordBits); room--)
      if (this.nearest(room, period) >= 0) rooms.push(room);
    return rooms;
  }

  take(lot: Lot, period: number, room: number): void {
    const index = this.nearest(room, period);
    const { period: step, berths } = this.free[room]![index]!;
    const { carrier, offset, shift } = berths.pop()!;
    if (berths.length === 0) this.free[room]!.splice(index, 1);
    for (const turn of leftOver(step, period, offset))
      this.add(room, turn.period, { carrier, offset: turn.offset, shift });
    carrier.riders.push({ lot, spot: { period, offset, shift } });
    this.add(room - lot.footprint.bits, period, { carrier, offset, shift: shift + lot.footprint.bits });
  }

  /**
   * Gives a piece a new carrier. A short piece may take the carrier's last bits, so that the tails of `long` samples
   * end beside it, in turns. Those must be of one footprint, the fastest first.
   */
  open(lot: Lot, period: number, long: readonly Waiting[]): void {
    const carrier: Carrier = { period, width: widthOf(long[0]?.lot ?? lot), riders: [] };
    this.carriers.push(carrier);
    this.load += carrier.width / period;
    if (long.length === 0) return this.seat(lot, { period, offset: 0 }, carrier, 0);
    const { wordBits } = this;
    const { bits } = lot.footprint;
    const last = carrier.width - 1;
    carrier.riders.push({ lot, spot: { period, offset: last, shift: wordBits - bits } });
    const turns = [{ period, offset: 0 }];
    for (const waiting of long) {
      for (; waiting.count > 0; waiting.count--) {
        const index = turns.findLastIndex((turn) => waiting.period % turn.period === 0);
        if (index < 0) break;
        const { period: step, offset } = turns[index]!;
        turns.splice(index, 1, ...leftOver(step, waiting.period, offset));
        this.seat(waiting.lot, { period: waiting.period, offset }, carrier, bits);
      }
    }
    for (const turn of turns) {
      for (let word = 0; word <= last; word++)
        this.add(wordBits - (word === last ? bits : 0), turn.period, {
          carrier,
          offset: turn.offset + word,
          shift: 0,
        });
    }
  }

  /** Seats a piece at the carrier's first bit. `taken` bits at the end of its last word are not free. */
  private seat(lot: Lot, { period, offset }: Turn, carrier: Carrier, taken: number): void {
    carrier.riders.push({ lot, spot: { period, offset, shift: 0 } });
    for (const [word, mask] of lot.footprint.masks.entries()) {
      const shift = bitsIn(mask);
      const room = this.wordBits - shift - (word === carrier.width - 1 ? taken : 0);
      if (mask === maskOf(shift)) this.add(room, period, { carrier, offset: offset + word, shift });
    }
  }

  /** Where the slowest berths with this room are listed that can take a piece at this period, or -1. */
  private nearest(room: number, period: number): number {
    const kinds = this.free[room]!;
    for (let index = 0; index < kinds.length; index++) if (period % kinds[index]!.period === 0) return index;
    return -1;
  }

  private add(room: number, period: number, berth: Berth): void {
    if (room === 0) return;
    const kinds = this.free[room]!;
    let index = 0;
    while (index < kinds.length && kinds[index]!.period > period) index++;
    if (kinds[index]?.period === period) kinds[index]!.berths.push(berth);
    else kinds.splice(index, 0, { period, berths: [berth] });
  }
}

/**
 * What is left of every `step`th word from `offset` once every `period`th is taken. It is split one prime at a
 * time, so that the rest keeps the shortest periods that it can.
 */
function leftOver(step: number, period: number, offset: number): Turn[] {
  const turns: Turn[] = [];
  for (let prime; step < period; step *= prime) {
    prime = divisorsOf(period / step)[1]!;
    for (let turn = prime - 1; turn > 0; turn--)
      turns.push({ period: step * prime, offset: offset + turn * step });
  }
  return turns;
}
