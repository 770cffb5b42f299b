import { formatNumber } from '../../model/number-text.ts';

const MOST_OF_A_KIND = 10;

/** Where something happened. */
export interface Spot {
  /** In the file, of the packet that holds it. */
  offset: number;
  ticks: number;
}

/** Puts a spot in words, such as "at 1.250 s (day 97 09:03:05.953), in the packet at byte 4,096". */
type Describe = (spot: Spot) => string;

/** Sentences by kind. A recording can go wrong a million times, so only the first few of a kind are put in words. */
export class Findings {
  private readonly kinds = new Map<string, { shown: string[]; more: number }>();

  /** `kind` is a plural, as in "There are 12 more losses of sync". */
  add(kind: string, sentence: string | (() => string), most = MOST_OF_A_KIND): void {
    const found = this.kinds.get(kind) ?? { shown: [], more: 0 };
    this.kinds.set(kind, found);
    if (found.shown.length >= most) found.more++;
    else found.shown.push(typeof sentence === 'string' ? sentence : sentence());
  }

  /** For findings that turn out to be the echo of one cause. */
  drop(kind: string): void {
    this.kinds.delete(kind);
  }

  list(): string[] {
    return [...this.kinds].flatMap(([kind, { shown, more }]) => [
      ...new Set(shown),
      ...(more > 0 ? [`Further ${kind}: ${formatNumber(more)}.`] : []),
    ]);
  }
}

/** What the parts that read one channel tell their findings to. */
export interface Listener {
  faults: Findings;
  describe: Describe;
}

export const LOST_SYNC = 'losses of sync';
