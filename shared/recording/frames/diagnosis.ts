// What the start of a channel holds, where that is not what was declared.
import { viewOf } from '../../formats/chapter10/packet.ts';
import { MAX_SYNC_BITS, MIN_SYNC_BITS, recommendedSyncPattern } from '../../model/irig.ts';
import type { Layout } from '../declared/layout.ts';
import { bitsAt, derandomize, invert, SPARE_BYTES, SyncPattern } from './bits.ts';
import { readCounter } from './frame-counter.ts';

/** Sixteen of the longest minor frames. */
const MOST_BYTES = 128 * 1024;
const MOST_FRAMES_COMPARED = 64;
const FEWEST_FRAMES_COMPARED = 4;

/** How frames would lie in the bits, if they were as declared. */
interface Sought {
  sync: string;
  /** From one sync to the next, with any frame header and padding. */
  period: number;
  /** Where the first sync is, if the recorder found the frames. */
  start?: number;
}

/** What differs: the pattern, the bits from one to the next, or the coding. */
export interface Diagnosis {
  sync?: string;
  period?: number;
  coding?: 'inverted' | 'randomized';
  /** The bits are a bit error test's sequence, and no frames at all. */
  isTestPattern?: boolean;
}

/** The first bits of a channel, in the order sent. */
export class Specimen {
  private bytes = new Uint8Array(0);
  private length = 0;

  add(data: Uint8Array): void {
    if (this.length === MOST_BYTES) return;
    if (this.length === 0) this.bytes = new Uint8Array(MOST_BYTES + SPARE_BYTES);
    const part = data.subarray(0, MOST_BYTES - this.length);
    this.bytes.set(part, this.length);
    this.length += part.length;
  }

  /** `foundFrames` says that the declared frames were found, which they also are if the real ones are half as long. */
  diagnose(sought: Sought, layout: Layout, foundFrames: boolean): Diagnosis | undefined {
    const isStream = sought.start === undefined;
    const declared = isStream ? this.decoded(layout.inverted, layout.randomized) : this.bytes;
    for (const bytes of new Set([declared, this.bytes])) {
      const period = this.periodOf(bytes, sought.sync, sought.period, foundFrames ? 2 : 1);
      if (period) return period === sought.period ? undefined : { period };
    }
    if (foundFrames) return undefined;
    if (isStream && this.isTestPattern()) return { isTestPattern: true };
    const differing = (period: number): Diagnosis => (period === sought.period ? {} : { period });
    for (const coding of ['inverted', 'randomized'] as const) {
      const bytes = this.decoded(coding === 'inverted', coding === 'randomized');
      const period = this.periodOf(bytes, sought.sync, sought.period, 2);
      if (period) return { coding, ...differing(period) };
    }
    const steady = this.steadyPattern(declared, sought, layout);
    if (steady?.isSure) return { sync: steady.sync };
    // A longer pattern may hold a shorter one, so that of the declared length is tried first.
    const lengths = Array.from(
      { length: MAX_SYNC_BITS - MIN_SYNC_BITS + 1 },
      (_, index) => MAX_SYNC_BITS - index,
    );
    for (const sync of [layout.sync.length, 32, ...lengths].flatMap(
      (bits) => recommendedSyncPattern(bits) ?? [],
    )) {
      const period = this.periodOf(declared, sync, sought.period, 2);
      // Any pattern turns up once in each turn of a pseudo-random sequence, which has 2^n - 1 bits.
      if (period && (period & (period + 1)) > 0) return { sync, ...differing(period) };
    }
    return steady && { sync: steady.sync };
  }

  /** PN15 is what IRIG's randomizer makes of a steady level. */
  private isTestPattern(): boolean {
    const varies = (bytes: Uint8Array): boolean =>
      bytes.subarray(2, this.length).some((byte) => byte !== bytes[2]);
    return this.length > 64 && varies(this.bytes) && !varies(this.decoded(false, true));
  }

  private decoded(inverted: boolean, randomized: boolean): Uint8Array {
    if (!inverted && !randomized) return this.bytes;
    const bytes = this.bytes.slice();
    if (inverted) invert(bytes);
    if (randomized) derandomize(bytes, 0);
    return bytes;
  }

  /** The step at which a pattern repeats through most of the bits, at least `fewest` times. */
  private periodOf(bytes: Uint8Array, pattern: string, declared: number, fewest: number): number | undefined {
    const [view, sync, bits] = [viewOf(bytes), new SyncPattern(pattern), 8 * this.length];
    const last = bits - sync.bits;
    const steps = new Map<number, number>();
    let asDeclared = 0;
    for (let at = sync.find(view, 0, last), next; at >= 0; at = next) {
      next = sync.find(view, at + sync.bits, last);
      if (next >= 0) steps.set(next - at, (steps.get(next - at) ?? 0) + 1);
      if (at + declared <= last && sync.isAt(view, at + declared)) asDeclared++;
    }
    const [step = 0, count = 0] = [...steps].sort((a, b) => b[0] * b[1] - a[0] * a[1])[0] ?? [];
    // There may be most of a frame before the first sync and after the last.
    const share = count >= fewest && step > sync.bits ? ((count + 2) * step) / bits : 0;
    if (asDeclared > 0 && (asDeclared + 2) * declared > bits / 2)
      return share > 0.9 && declared % step === 0 ? step : declared;
    return share > 0.6 ? step : undefined;
  }

  /** Bits that are the same in every frame of the declared length, and most like a sync. */
  private steadyPattern(
    bytes: Uint8Array,
    { period, start, sync }: Sought,
    layout: Layout,
  ): { sync: string; isSure: boolean } | undefined {
    const view = viewOf(bytes);
    const frames = Math.min(MOST_FRAMES_COMPARED, Math.floor((8 * this.length) / period) - 1);
    if (frames < FEWEST_FRAMES_COMPARED) return undefined;
    const rows = Array.from({ length: frames }, (_, frame) => frame * period);
    const columns = Array.from({ length: period + sync.length - 1 }, (_, bit) => {
      const first = bitsAt(view, bit) >>> 31;
      return rows.every((row) => bitsAt(view, row + bit) >>> 31 === first) ? first : '?';
    }).join('');
    const { counter, minorFrames } = layout;
    const counts = (place: number): boolean => {
      if (!counter || minorFrames === 1) return false;
      const values = rows.map((row) => readCounter(view, row + place, counter));
      const steps = values
        .slice(1)
        .filter((value, at) => value - values[at]! === (counter.direction === 'up' ? 1 : -1));
      return steps.length >= Math.floor((frames - 1) * (1 - 1 / minorFrames));
    };
    const candidates = (start === undefined ? Array.from({ length: period }, (_, place) => place) : [start])
      .map((place) => ({ place, found: columns.slice(place, place + sync.length) }))
      // Fill and idle words repeat within themselves, which a sync never does.
      .filter(({ found }) => !found.includes('?') && !/^(.{1,4})\1+.{0,3}$/.test(found))
      .map(({ place, found }) => {
        const wrong = [...sync].filter((bit, at) => bit !== 'X' && bit !== found[at]).length;
        return { sync: found, wrong, place, isSure: start !== undefined || wrong <= sync.length / 8 };
      });
    const nearest = candidates.toSorted((a, b) => a.wrong - b.wrong)[0];
    return nearest?.isSure ? nearest : (candidates.find(({ place }) => counts(place)) ?? candidates[0]);
  }
}
