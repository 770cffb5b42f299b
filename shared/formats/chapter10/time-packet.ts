// Time format 1: the time of day at a packet's stamp, as 16-bit words of BCD digits.
import { viewOf } from './packet.ts';

const LEAP_YEAR = 1 << 8;
const WITH_DATE = 1 << 9;
const REAL_TIME_CLOCK = 3 << 4;
const NO_FORMAT = 0xf << 4;
const DAY_MS = 86_400_000;

export interface TimeOfDay {
  /** Since 1970 with a date, and otherwise since the start of day 1. */
  milliseconds: number;
  hasDate: boolean;
}

export const asBcd = (value: number): number => parseInt(String(value), 16);
/** NaN if a digit is above 9. */
const fromBcd = (digits: number): number => Number(digits.toString(16).replace(/[a-f]/, 'x'));

export function writeTime(time: Date): { channelWord: number; data: Uint8Array } {
  const year = time.getUTCFullYear();
  const words = [
    time.getUTCSeconds() * 100 + Math.floor(time.getUTCMilliseconds() / 10),
    time.getUTCHours() * 100 + time.getUTCMinutes(),
    (time.getUTCMonth() + 1) * 100 + time.getUTCDate(),
    year,
  ];
  const data = new Uint8Array(2 * words.length);
  words.forEach((word, index) => viewOf(data).setUint16(2 * index, asBcd(word), true));
  const isLeap = new Date(Date.UTC(year, 1, 29)).getUTCMonth() === 1;
  return { channelWord: WITH_DATE | REAL_TIME_CLOCK | (isLeap ? LEAP_YEAR : 0), data };
}

/** Undefined if the packet holds no valid time. */
export function readTime(channelWord: number, data: Uint8Array): TimeOfDay | undefined {
  const hasDate = (channelWord & WITH_DATE) > 0;
  if (data.length < (hasDate ? 8 : 6) || (channelWord & NO_FORMAT) === NO_FORMAT) return undefined;
  const word = (index: number): number => fromBcd(viewOf(data).getUint16(2 * index, true));
  const inDay = word(0) * 10 + (Math.floor(word(1) / 100) * 60 + (word(1) % 100)) * 60_000;
  const day = hasDate
    ? Date.UTC(word(3), Math.floor(word(2) / 100) - 1, word(2) % 100)
    : (word(2) - 1) * DAY_MS;
  return Number.isFinite(day + inDay) ? { milliseconds: day + inDay, hasDate } : undefined;
}

/** "2001-01-01 00:00:01.250", or "day 97 09:03:05.953". */
export function timeText({ milliseconds, hasDate }: TimeOfDay): string {
  const [date, time] = new Date(Math.floor(milliseconds)).toISOString().slice(0, -1).split('T');
  return `${hasDate ? date : `day ${Math.floor(milliseconds / DAY_MS) + 1}`} ${time}`;
}
