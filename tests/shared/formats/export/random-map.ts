import fc from 'fast-check';
import { efficiencyOf } from '../../../../shared/analysis/bit-usage.ts';
import { recommendedSyncPattern } from '../../../../shared/model/irig.ts';
import {
  actualRate,
  type DataCycleMap,
  type FrameShape,
  type Placement,
} from '../../../../shared/model/map.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { exactValue, toRate } from '../../../../shared/model/rate.ts';

const divisors = (whole: number) =>
  Array.from({ length: whole }, (_, n) => n + 1).filter((n) => whole % n === 0);

const spot = fc.record({ period: fc.nat(), word: fc.nat(), bit: fc.nat() });
const wish = fc.record({
  bits: fc.oneof(
    fc.integer({ min: 1, max: 7 }),
    fc.integer({ min: 8, max: 40 }),
    fc.constantFrom(10, 12, 16, 64, 150),
  ),
  spots: fc.oneof({ weight: 4, arbitrary: fc.tuple(spot) }, fc.array(spot, { minLength: 2, maxLength: 4 })),
  oversampled: fc.boolean(),
});

/** Lays samples at random free places, with no solver, so that the maps are more varied than a solver's. */
function layOut(shape: FrameShape, frameIdWord: number, wishes, names: string[]) {
  const { wordBits, minorFrameWords: length, minorFrames, syncWords } = shape;
  const periods = [...divisors(length), ...divisors(minorFrames).map((frames) => frames * length)];
  const taken = new Uint8Array(length * minorFrames * wordBits);
  const claim = (first: number, period: number, bitOffset: number, bits: number) => {
    const wanted: number[] = [];
    for (let word = first; word < length * minorFrames; word += period) {
      for (let bit = 0; bit < bits; bit++) wanted.push(word * wordBits + bitOffset + bit);
    }
    if (bits > period * wordBits || wanted.some((bit) => taken[bit] !== 0)) return false;
    for (const bit of wanted) taken[bit] = 1;
    return true;
  };
  claim(0, length, 0, syncWords * wordBits);
  claim(frameIdWord, length, 0, wordBits);

  return wishes.slice(0, names.length).flatMap(({ bits, spots, oversampled }, index) => {
    const [name, stream] = [names[index]!, spots.length > 1];
    const placements = spots.flatMap((at): Placement[] => {
      const period = periods[at.period % periods.length]!;
      const bitOffset = stream || bits >= wordBits ? 0 : at.bit % (wordBits - bits + 1);
      const claimed = stream ? Math.ceil(bits / wordBits) * wordBits : bits;
      const tries = Array.from({ length: 8 }, (_, step) => (at.word + step) % period);
      const first = tries.find((word) => claim(word, period, bitOffset, claimed));
      if (first === undefined) return [];
      const intervals = {
        wordInterval: Math.min(period, length),
        frameInterval: Math.max(1, period / length),
      };
      return [
        { name, bits, word: first % length, bitOffset, frame: Math.floor(first / length), ...intervals },
      ];
    });
    if (placements.length === 0) return [];
    const rate = toRate(exactValue(actualRate(shape, placements)).mul(oversampled ? '3/4' : 1));
    const parameter: Parameter = { name, rate, bits, ...(stream && { kind: 'stream' }) };
    return [{ parameter, placements }];
  });
}

const plainNames = fc.constant(Array.from({ length: 24 }, (_, index) => `M${index}`));

/** Valid maps with words of many lengths, packed words, long samples and streams. */
export function randomMap(names: fc.Arbitrary<string[]> = plainNames): fc.Arbitrary<DataCycleMap> {
  const figures = fc.record({
    wordBits: fc.constantFrom(10, 12, 16, 8, 11, 24, 32),
    minorFrameWords: fc.constantFrom(12, 15, 24, 37, 48),
    minorFrames: fc.constantFrom(1, 2, 3, 4, 6, 15, 16),
    bitRate: fc.integer({ min: 1000, max: 2_000_000 }),
  });
  const wishes = fc.array(wish, { minLength: 8, maxLength: 24, size: 'max' });
  return fc.tuple(figures, fc.nat(), wishes, names).map(([frame, idChoice, wished, named]) => {
    const shape = { ...frame, syncWords: Math.floor(33 / frame.wordBits) };
    const frameIdWord = shape.syncWords + (idChoice % (shape.minorFrameWords - shape.syncWords));
    const laid = layOut(shape, frameIdWord, wished, named);
    const parameters: Parameter[] = laid.map(({ parameter }) => parameter);
    return {
      formatVersion: 1,
      method: 'edited',
      ...shape,
      frameIdWord,
      efficiency: efficiencyOf(shape.bitRate, parameters),
      lowerBound: 0,
      optimal: false,
      formatClass: parameters.some(({ kind }) => kind) ? 2 : 1,
      syncPattern: recommendedSyncPattern(shape.syncWords * shape.wordBits),
      placements: laid.flatMap(({ placements }) => placements),
      parameters,
    };
  });
}
