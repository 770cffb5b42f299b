import { largestOf, sumOf } from '../../integers.ts';
import { bitsIn, type Footprint } from './footprint.ts';
import { weightsOf, type Part } from './word-weights.ts';

/** `count` pieces of one footprint. */
export interface Traffic {
  footprint: Footprint;
  count: number;
  /** How often they are sent, all together, in any unit. */
  load: number;
}

interface Weighing {
  parts: Part[];
  /** For each kind of traffic, the word times that one sample is charged. */
  weights: number[];
}

function isAnchored({ floating }: Footprint, mask: number): boolean {
  return !floating && (mask & 1) === 1;
}

/** The true weights that charge this traffic the most. */
export function weigh(traffic: readonly Traffic[], wordBits: number): Weighing {
  const parts = new Map<string, Part>();
  const partsOf = traffic.map(({ footprint, count, load }) =>
    footprint.masks.map((mask) => {
      const [bits, anchored] = [bitsIn(mask), isAnchored(footprint, mask)];
      if (bits === wordBits) return undefined;
      // The first of a short size is the fastest. Alone in its kind, it is not let share a word with itself.
      const first = !anchored && 2 * bits <= wordBits && !parts.has(`first ${bits}`);
      const key = `${first ? 'first' : anchored} ${bits}`;
      const part = parts.get(key) ?? { bits, anchored, copies: 0, load: 0 };
      parts.set(key, part);
      part.copies += count;
      part.load += load;
      return part;
    }),
  );
  const list = [...parts.values()];
  const partWeights = weightsOf(list, wordBits);
  const weights = partsOf.map((each) => sumOf(each, (part) => (part ? partWeights[list.indexOf(part)]! : 1)));
  return { parts: list, weights };
}

/** Each footprint with its weight and its sole words, both chosen to say the most about this traffic. */
export function measured(traffic: readonly Traffic[], wordBits: number): Footprint[] {
  const { parts, weights } = weigh(traffic, wordBits);
  const tails = parts
    .filter(({ anchored, bits }) => anchored && 2 * bits <= wordBits)
    .map(({ bits }) => bits);
  let best = { load: -1, soleWords: [0] };
  for (const shortestTail of [wordBits, ...tails]) {
    const soleWords = traffic.map(({ footprint }) => soleWordsOf(footprint, shortestTail, wordBits));
    const load = traffic.reduce((sum, { load }, index) => sum + load * soleWords[index]!, 0);
    if (load > best.load) best = { load, soleWords };
  }
  return traffic.map(({ footprint }, index) => ({
    ...footprint,
    soleWords: best.soleWords[index]!,
    weight: weights[index]!,
  }));
}

/**
 * No two of these words can share a word time: those that start at the first bit and have `shortestTail` bits or
 * more, and those that are over half full and fit beside none of the first kind.
 */
function soleWordsOf(footprint: Footprint, shortestTail: number, wordBits: number): number {
  const isSole = (mask: number): boolean =>
    (isAnchored(footprint, mask) && bitsIn(mask) >= shortestTail) ||
    bitsIn(mask) > Math.max(wordBits / 2, wordBits - shortestTail);
  let run = 0;
  return largestOf(footprint.masks, (mask) => (run = isSole(mask) ? run + 1 : 0));
}
