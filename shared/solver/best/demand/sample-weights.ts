import { sumOf } from '../../integers.ts';
import { bitsIn, isAnchored, type Footprint } from './footprint.ts';
import { weightsOf, type Part } from './word-weights.ts';

/** `count` pieces of one footprint. */
export interface Traffic {
  footprint: Footprint;
  count: number;
  /** How often they are sent, all together, in any unit. */
  load: number;
}

/** For each kind of traffic, the word times that one sample is charged: true weights that add up to the most. */
export function sampleWeights(traffic: readonly Traffic[], wordBits: number): number[] {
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
  return partsOf.map((each) => sumOf(each, (part) => (part ? partWeights[list.indexOf(part)]! : 1)));
}
