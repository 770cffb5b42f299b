import fc from 'fast-check';
import type { EditRules, Layout } from '../../../shared/editing/layout.ts';
import { actualRate, type DataCycleMap, type Placement } from '../../../shared/model/map.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';

/** The verifier is the judge of every layout here, so that the editor is held to rules that it does not share. */
export function faultsOf(rules: EditRules, { placements, pins }: Layout): string[] {
  const map: DataCycleMap = {
    ...rules.frame,
    formatVersion: 1,
    formatClass: 2,
    method: 'edited',
    efficiency: 0,
    lowerBound: 0,
    optimal: false,
    placements: [...placements],
  };
  const options = { pack: rules.pack, sparePercent: rules.sparePercent, pins: [...pins] };
  return verifyMap(map, [...rules.parameters.values()], options).map((fault) => fault.message);
}

const divisors = (n: number) => Array.from({ length: n }, (_, i) => i + 1).filter((d) => n % d === 0);

const wish = fc.record({
  kind: fc.constantFrom('single', 'single', 'single', 'group', 'stream'),
  sizes: fc.array(fc.constantFrom(1, 3, 4, 8, 12, 16, 20, 32), { minLength: 2, maxLength: 2 }),
  period: fc.nat(),
  word: fc.nat(),
  frame: fc.nat(),
  bit: fc.nat(),
});

type Wish = typeof wish extends fc.Arbitrary<infer Value> ? Value : never;

function placementsFor({ frame, pack }: EditRules, name: string, wanted: Wish): Placement[] {
  const { wordBits, minorFrameWords, minorFrames } = frame;
  const periods = [
    ...divisors(minorFrameWords).flatMap((words) => (words > 3 ? [[words, 1] as const] : [])),
    ...divisors(minorFrames).map((frames) => [minorFrameWords, frames] as const),
  ];
  const [wordInterval, frameInterval] = periods[wanted.period % periods.length]!;
  const [bits, nextBits] = wanted.sizes as [number, number];
  const word = wanted.word % wordInterval;
  const first = {
    name,
    bits,
    word,
    bitOffset: 0,
    frame: wanted.frame % frameInterval,
    wordInterval,
    frameInterval,
  };
  if (wanted.kind === 'stream') return [first, { ...first, word: wanted.bit % wordInterval }];
  if (wanted.kind === 'single') {
    return [{ ...first, bitOffset: pack && bits < wordBits ? wanted.bit % (wordBits - bits + 1) : 0 }];
  }
  const used = bits % wordBits;
  const shares = pack && used > 0 && used + nextBits <= wordBits;
  const second = {
    ...first,
    name: `${name}_B`,
    bits: nextBits,
    word: word + Math.ceil(bits / wordBits) - Number(shares),
    bitOffset: shares ? used : 0,
  };
  return [first, second];
}

/** Small valid maps with supercommutation, subcommutation, long samples, packing, groups and streams. */
export const randomLayouts = fc
  .record({
    wordBits: fc.constantFrom(8, 16, 32),
    minorFrameWords: fc.constantFrom(8, 12, 15),
    minorFrames: fc.constantFrom(1, 2, 6),
    frameIdWord: fc.integer({ min: 2, max: 4 }),
    reservedWords: fc.subarray([6]),
    pack: fc.boolean(),
    sparePercent: fc.constantFrom(undefined, 35),
    wishes: fc.array(wish, { minLength: 15, maxLength: 40 }),
  })
  .map(({ wishes, pack, sparePercent, ...shape }) => {
    const frame = { ...shape, syncWords: shape.wordBits === 8 ? 2 : 1, bitRate: 46_080 };
    let rules: EditRules = { frame, pack, sparePercent, parameters: new Map() };
    let layout: Layout = { placements: [], pins: [] };
    wishes.forEach((wanted, number) => {
      const placements = placementsFor(rules, `P${number}`, wanted);
      const parameters = placements.map(({ name, bits }): [string, Parameter] => [
        name,
        {
          name,
          bits,
          rate: actualRate(frame, [{ ...placements[0]!, word: 0 }]),
          ...(wanted.kind === 'group' && { group: `G${number}` }),
          ...(wanted.kind === 'stream' && { kind: 'stream' as const }),
        },
      ]);
      const moreRules = { ...rules, parameters: new Map([...rules.parameters, ...parameters]) };
      const moreLayout = { pins: [], placements: [...layout.placements, ...placements] };
      if (faultsOf(moreRules, moreLayout).length === 0) [rules, layout] = [moreRules, moreLayout];
    });
    return { rules, layout };
  })
  .filter(({ layout }) => layout.placements.length > 0);
