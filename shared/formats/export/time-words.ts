import type { TIME_ROLES } from '../../model/fixed-words.ts';
import type { TimeFormat } from '../../model/map.ts';
import { asBcd } from '../chapter10/time-packet.ts';

const MICROSECONDS_A_TICK = 10_000;

/** What the three words hold at a time in whole microseconds. Both formats count in ticks of 10 ms. */
export function timeWordValue(
  role: (typeof TIME_ROLES)[number],
  microseconds: number,
  format: TimeFormat = 'binary',
): number {
  if (role === 'timeMicroseconds') return microseconds % MICROSECONDS_A_TICK;
  const ticks = Math.floor(microseconds / MICROSECONDS_A_TICK);
  if (format === 'binary') return (role === 'timeLow' ? ticks : Math.floor(ticks / 2 ** 16)) % 2 ** 16;
  if (role === 'timeLow') return asBcd(ticks % 6000);
  const minutes = Math.floor(ticks / 6000);
  const hours = Math.floor(minutes / 60);
  // The day has 3 bits, the hour 6 and the minute 7.
  return ((Math.floor(hours / 24) % 8) << 13) | (asBcd(hours % 24) << 7) | asBcd(minutes % 60);
}
