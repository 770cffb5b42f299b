import { largestOf, sumOf } from '../../integers.ts';
import { bitsIn, isAnchored, type Footprint } from '../demand/footprint.ts';
import type { Packing } from '../shapes/lots.ts';

/**
 * A choice of words of which no two can share a word time. What is proven of whole words stays true under packing
 * when it counts these alone.
 */
export interface SoleWords {
  /** The longest run of them in a sample. */
  widthOf: (footprint: Footprint) => number;
  /** The most bits that any of them leaves free. */
  room: number;
}

/** Each choice proves things that the others cannot. The one that takes the most of the link is first. */
export function soleWordChoices({ lots, wordBits }: Packing): SoleWords[] {
  const footprints = [...new Set(lots.map(({ footprint }) => footprint))];
  const tails = footprints.flatMap((each) => each.masks.filter((mask) => isAnchored(each, mask)).map(bitsIn));
  const overHalf = Math.floor(wordBits / 2) + 1;
  const rules = [
    // Two words that start at the first bit never share, however short. Nor do two that are over half full.
    ...[...new Set([...tails, overHalf])]
      .filter((tail) => tail <= overHalf)
      .map((tail) => ({ tail, other: Math.max(overHalf, wordBits - tail + 1) })),
    { tail: wordBits, other: wordBits },
  ];
  const choices = new Map<string, SoleWords & { load: number }>();
  for (const { tail, other } of rules) {
    let room = 0;
    const widths = new Map<Footprint, number>();
    for (const footprint of footprints) {
      let run = 0;
      const runs = footprint.masks.map((mask) => {
        if (bitsIn(mask) < (isAnchored(footprint, mask) ? tail : other)) return (run = 0);
        room = Math.max(room, wordBits - bitsIn(mask));
        return ++run;
      });
      widths.set(
        footprint,
        largestOf(runs, (each) => each),
      );
    }
    const load = sumOf(
      lots,
      ({ footprint, count, periods }) => (widths.get(footprint)! * count) / periods[0]!,
    );
    choices.set([...widths.values()].join(), { widthOf: (footprint) => widths.get(footprint)!, room, load });
  }
  return [...choices.values()].sort((a, b) => b.load - a.load);
}
