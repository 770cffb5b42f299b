import type { Packet } from '../formats/chapter10/packet-reader.ts';
import { DATA_TYPES, TICKS_A_SECOND, ticksBetween } from '../formats/chapter10/packet.ts';
import { readTime, timeText, type TimeOfDay } from '../formats/chapter10/time-packet.ts';
import { formatNumber } from '../model/number-text.ts';
import type { Spot } from './frames/findings.ts';

/** Turns a recorder's ticks into time, by the latest time packet. */
export class Clock {
  private origin: number | undefined;
  private latest: (TimeOfDay & { ticks: number }) | undefined;

  get hasTimeOfDay(): boolean {
    return this.latest !== undefined;
  }

  /** A setup record's stamp may be from long before the recording, so it does not count. */
  see({ header: { type, ticks }, channelWord, data, flaw }: Packet): void {
    if (type === DATA_TYPES.time || type === DATA_TYPES.pcm) this.origin ??= ticks;
    const time = type === DATA_TYPES.time && !flaw && readTime(channelWord, data);
    if (time) this.latest = { ...time, ticks };
  }

  /** From the first packet of time or PCM. Some data is stamped a little before it. */
  seconds(ticks: number): number {
    return ticksBetween(this.origin ?? ticks, ticks) / TICKS_A_SECOND;
  }

  timeOfDay(ticks: number): string | undefined {
    if (!this.latest) return undefined;
    const since = (1000 * ticksBetween(this.latest.ticks, ticks)) / TICKS_A_SECOND;
    return timeText({ ...this.latest, milliseconds: this.latest.milliseconds + since });
  }

  readonly describe = ({ offset, ticks }: Spot): string => {
    const time = this.timeOfDay(ticks);
    return `at ${this.seconds(ticks).toFixed(3)} s${time ? ` (${time})` : ''} in the packet at byte ${formatNumber(offset)}`;
  };
}
