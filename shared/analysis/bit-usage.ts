import { fixedPlacements } from '../model/fixed-words.ts';
import { placementsByName, type DataCycleMap, type FrameShape, type Placement } from '../model/map.ts';
import type { Parameter } from '../model/parameter.ts';
import { exactValue, smallFractionOf, type Rate } from '../model/rate.ts';

/** What a parameter costs, in bit/s. */
export interface ParameterUsage {
  /** Its requested rate × its size. */
  useful: number;
  /** Samples beyond its requested rate. */
  oversampled: number;
  /** Unused bits of the words that it is in. Those who share a word split them by size. */
  padding: number;
}

/** Where the bits go, in bit/s. The five figures add up to the bit rate. They are for showing, not deciding. */
export interface BitUsage extends ParameterUsage {
  /** Words that hold nothing, reserved ones included. */
  empty: number;
  /** The sync pattern, the frame ID, time words, the major frame counter, and words that an import could not model. */
  overhead: number;
  /** For every name in the map. One that was not requested counts as oversampled. */
  byParameter: Map<string, ParameterUsage>;
}

/** The sum of requested rate × bits, in bit/s. */
export function requiredBitRate(parameters: readonly Parameter[]): number {
  const bitsAtRate = new Map<Rate, number>();
  for (const { rate, bits } of parameters) bitsAtRate.set(rate, (bitsAtRate.get(rate) ?? 0) + bits);
  // A fixed order of addition, so that reordering a list cannot change the last digit.
  const demands = Float64Array.from(bitsAtRate.keys(), (rate) => {
    const bits = bitsAtRate.get(rate)!;
    const small = smallFractionOf(rate, bits);
    return small ? small.top / small.bottom : exactValue(rate).mul(bits).valueOf();
  });
  return demands.sort().reduce((sum, demand) => sum + demand, 0);
}

export function efficiencyOf(bitRate: number, parameters: readonly Parameter[]): number {
  return requiredBitRate(parameters) / bitRate;
}

/** Splits the bit rate of a map that has passed the verifier. */
export function bitUsage(map: DataCycleMap, parameters: readonly Parameter[]): BitUsage {
  const { bitRate, wordBits, minorFrameWords, minorFrames } = map;
  const perSecond = (bits: number): number => (bits * bitRate) / (wordBits * minorFrameWords * minorFrames);
  const usedBits = new Uint16Array(minorFrameWords * minorFrames);
  forEachWord(map, map.placements, (index, bits) => (usedBits[index]! += bits));
  const fixed = fixedPlacements(map);
  forEachWord(map, fixed, (index, bits) => (usedBits[index]! += bits));

  // Exact arithmetic is slow, and a long list has few distinct rates.
  const rates = new Set(parameters.map(({ rate }) => rate));
  const hertz = new Map(Array.from(rates, (rate) => [rate, exactValue(rate).valueOf()]));
  const requested = new Map(parameters.map(({ name, rate }) => [name, hertz.get(rate)!]));
  const total = { useful: 0, oversampled: 0, padding: 0 };
  const byParameter = new Map<string, ParameterUsage>();
  for (const [name, placements] of placementsByName(map.placements)) {
    let sentBits = 0;
    let paddingBits = 0;
    forEachWord(map, placements, (index, bits) => {
      sentBits += bits;
      paddingBits += (bits * (wordBits - usedBits[index]!)) / usedBits[index]!;
    });
    const sent = perSecond(sentBits);
    const asked = (requested.get(name) ?? 0) * placements[0]!.bits;
    // Rounding must not show a sliver of oversampling in a parameter that is exactly on its rate.
    const useful = asked > sent * (1 - 1e-12) ? sent : asked;
    const usage = { useful, oversampled: sent - useful, padding: perSecond(paddingBits) };
    byParameter.set(name, usage);
    total.useful += usage.useful;
    total.oversampled += usage.oversampled;
    total.padding += usage.padding;
  }

  const overheadWords = (map.syncWords + (map.frameIdWord === null ? 0 : 1)) * minorFrames;
  const emptyWords = usedBits.reduce((count, bits) => count + (bits === 0 ? 1 : 0), 0) - overheadWords;
  let fixedBits = 0;
  forEachWord(map, fixed, (index, bits) => (fixedBits += (bits * wordBits) / usedBits[index]!));
  return {
    ...total,
    empty: perSecond(emptyWords * wordBits),
    overhead: perSecond(overheadWords * wordBits + fixedBits),
    byParameter,
  };
}

/** Visits each word of the major frame that these placements touch, with the bits that they have in it. */
function forEachWord(
  { wordBits, minorFrameWords, minorFrames }: FrameShape,
  placements: readonly Placement[],
  visit: (index: number, bits: number) => void,
): void {
  for (const placement of placements) {
    for (let frame = placement.frame; frame < minorFrames; frame += placement.frameInterval) {
      for (let word = placement.word; word < minorFrameWords; word += placement.wordInterval) {
        let index = frame * minorFrameWords + word;
        let room = wordBits - placement.bitOffset;
        for (let left = placement.bits; left > 0; left -= room, room = wordBits) {
          visit(index++, Math.min(left, room));
        }
      }
    }
  }
}
