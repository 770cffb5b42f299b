import { lettersAndDigits } from '../model/text.ts';

const MOST_OFFERED = 3;
/** Those that share the most pairs of letters are then compared letter by letter. */
const CANDIDATES = 200;
/** The share of its letters that may differ in a name that is still worth offering. */
const FARTHEST = 0.45;
const LONGEST_COMPARED = 64;

function pairsOf(folded: string): Set<string> {
  const marked = `^${folded}$`;
  const pairs = new Set<string>();
  for (let at = 0; at + 1 < marked.length; at++) pairs.add(marked.slice(at, at + 2));
  return pairs;
}

/** Letters to add, drop, change or swap with their neighbour. */
function editDistance(a: string, b: string): number {
  let [earlier, last] = [[] as number[], Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = j > 1 && i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = last[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(last[j]! + 1, row[j - 1]! + 1, changed, swap ? earlier[j - 2]! + 1 : Infinity);
    }
    [earlier, last] = [last, row];
  }
  return last[b.length]!;
}

/** The same words in another order, as in TEMP_OIL and OIL_TEMP, are one slip apart. */
function sortedWords(name: string): string {
  return name
    .split(/[^\p{L}\p{N}]+/u)
    .map(lettersAndDigits)
    .sort()
    .join('');
}

function distance(name: string, other: string): number {
  const [a, b] = [name, other].map((one) => lettersAndDigits(one).slice(0, LONGEST_COMPARED)) as [
    string,
    string,
  ];
  const edits = editDistance(a, b);
  const share =
    (sortedWords(name) === sortedWords(other) ? Math.min(edits, 1) : edits) / Math.max(a.length, b.length);
  const holds = Math.min(a.length, b.length) >= 3 && (a.includes(b) || b.includes(a));
  return holds ? share * FARTHEST : share;
}

/** Finds the names that a mistyped one may have been meant for. */
export class NearestNames {
  private readonly holders = new Map<string, number[]>();
  private readonly pairCounts: number[];

  constructor(private readonly names: readonly string[]) {
    this.pairCounts = names.map((name, index) => {
      const pairs = pairsOf(lettersAndDigits(name));
      for (const pair of pairs) {
        const holders = this.holders.get(pair);
        if (holders) holders.push(index);
        else this.holders.set(pair, [index]);
      }
      return pairs.size;
    });
  }

  /** The nearest first, and none if no name comes near. */
  to(name: string): string[] {
    return this.candidates(name)
      .filter((other) => other !== name)
      .map((other) => ({ other, far: distance(name, other) }))
      .filter(({ far }) => far <= FARTHEST)
      .sort((a, b) => a.far - b.far || (a.other < b.other ? -1 : 1))
      .slice(0, MOST_OFFERED)
      .map(({ other }) => other);
  }

  private candidates(name: string): string[] {
    const pairs = pairsOf(lettersAndDigits(name));
    const shared = new Uint16Array(this.names.length);
    for (const pair of pairs) for (const index of this.holders.get(pair) ?? []) shared[index]!++;
    // Sorting by whole percent takes one pass, where a true sort of every name would take most of the time.
    const byPercent: number[][] = Array.from({ length: 101 }, () => []);
    shared.forEach((count, index) => {
      const alike = byPercent[Math.round((200 * count) / (pairs.size + this.pairCounts[index]!))]!;
      if (count > 0 && alike.length < CANDIDATES) alike.push(index);
    });
    return byPercent
      .reverse()
      .flat()
      .slice(0, CANDIDATES)
      .map((index) => this.names[index]!);
  }
}
