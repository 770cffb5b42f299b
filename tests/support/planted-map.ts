import fc from 'fast-check';
import { irigWord } from '../../shared/model/irig.ts';
import {
  actualRate,
  minorFrameRate,
  type DataCycleMap,
  type FrameShape,
  type Placement,
} from '../../shared/model/map.ts';
import type { SolveOptions } from '../../shared/model/options.ts';
import type { Problem } from '../../shared/model/outcome.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { exactValue, toRate } from '../../shared/model/rate.ts';
import { wholeColumn, WordGrid } from './brute-force/word-grid.ts';
import { problemOf } from './problems.ts';

/** A nearly full map that was made first, and a problem read off it. No true bound can lie above that map. */
export interface Planted {
  problem: Problem;
  map: DataCycleMap;
}

const DRAWS = 997;

class Dice {
  private readonly draws: number[];
  private next = 0;

  constructor(draws: number[]) {
    this.draws = draws;
  }

  below(limit: number): number {
    return this.draws[this.next++ % this.draws.length]! % limit;
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<Value>(values: readonly Value[]): Value {
    return values[this.below(values.length)]!;
  }
}

export const plantedMaps: fc.Arbitrary<Planted> = fc
  .noShrink(fc.noBias(fc.array(fc.nat(), { minLength: DRAWS, maxLength: DRAWS })))
  .map((draws) => plant(new Dice(draws)));

function plant(dice: Dice): Planted {
  const wordBits = dice.pick([8, 12, 16, 16, 32]);
  const minorFrameWords = dice.pick([12, 16, 18, 20, 24, 30, 36, 40, 48, 60]);
  const minorFrames = dice.pick([1, 2, 3, 4, 6, 8, 10]);
  const syncWords = Math.floor(33 / wordBits);
  const bitRate = minorFrameWords * wordBits * dice.pick([1, 4, 10, 25]);
  const shape = { wordBits, minorFrameWords, minorFrames, syncWords, bitRate };
  const pack = dice.oneIn(3);

  const grid = new WordGrid(shape);
  const [frameIdWord, reserved] = [
    syncWords + dice.below(3),
    dice.oneIn(5) ? [syncWords + 3 + dice.below(5)] : [],
  ];
  for (const word of [...Array(syncWords).keys(), frameIdWord, ...reserved]) {
    grid.toggle(wholeColumn(shape, word));
  }
  const placements = fillGrid(grid, shape, pack, dice);
  const parameters = parametersOf(shape, placements, dice);
  if (dice.oneIn(5)) addStream(grid, shape, placements, parameters);

  const pinned = placements.filter(({ name }) => name !== 'STREAM' && dice.oneIn(8));
  const met: Partial<SolveOptions>[] = [
    { bitRates: [bitRate] },
    { maxBitRate: bitRate },
    { minorFrameWords },
    { minorFrames },
    { minorFrameRate: minorFrameRate(shape) },
    { maxMajorFrameSeconds: toRate(exactValue(minorFrames).div(exactValue(minorFrameRate(shape)))) },
    { frameIdWord: irigWord(frameIdWord, syncWords) },
    { sparePercent: Math.floor((100 * grid.emptyWords) / (minorFrameWords * minorFrames)) },
    {
      pins: pinned.map(({ name, word, frame, bitOffset }) => ({
        name,
        word: irigWord(word, syncWords),
        frame: frame + 1,
        bitOffset,
      })),
    },
  ];
  const options: Partial<SolveOptions> = Object.assign(
    {
      wordBits,
      pack,
      formatClass: parameters.at(-1)?.kind ? 2 : 1,
      reservedWords: reserved.map((word) => irigWord(word, syncWords)),
    },
    ...met.filter(() => dice.oneIn(4)),
  );
  const claims = { efficiency: 0, lowerBound: 0, optimal: false };
  return {
    problem: problemOf(parameters, options),
    map: { formatVersion: 1, method: 'edited', ...shape, frameIdWord, ...claims, placements },
  };
}

/** Takes a few periods, shortest first, and drops samples at random free places; the longest fills what is left. */
function fillGrid(grid: WordGrid, shape: FrameShape, pack: boolean, dice: Dice): Placement[] {
  const { wordBits, minorFrameWords, minorFrames, syncWords } = shape;
  const words = minorFrameWords * minorFrames;
  const isLegal = (period: number) =>
    words % period === 0 && (minorFrameWords % period === 0 || period % minorFrameWords === 0);
  const periods = [...Array(words).keys()].filter(
    (period) => period > syncWords && isLegal(period) && dice.oneIn(2),
  );
  const placements: Placement[] = [];
  for (const period of [...periods, words]) {
    const wordInterval = Math.min(period, minorFrameWords);
    const frameInterval = period / wordInterval;
    const tries = period === words ? words * (1 + dice.below(5)) : 1 + dice.below(period);
    for (let attempt = 0; attempt < tries; attempt++) {
      const short = 1 + dice.below(wordBits);
      const bits = dice.pick([
        wordBits,
        wordBits,
        short,
        pack ? wordBits / 2 : wordBits,
        wordBits + short,
        3 * wordBits,
      ]);
      const bitOffset = pack && bits < wordBits && dice.oneIn(2) ? wordBits - bits : 0;
      const at = { word: dice.below(wordInterval), frame: dice.below(frameInterval), bitOffset };
      const placement = { name: `P${placements.length + 1}`, bits, ...at, wordInterval, frameInterval };
      if (!grid.isFree(placement)) continue;
      grid.toggle(placement);
      placements.push(placement);
    }
  }
  return placements;
}

/** Asks for what each placement delivers or a little less, and groups some neighbours that fill their words. */
function parametersOf(shape: FrameShape, placements: Placement[], dice: Dice): Parameter[] {
  const [someExact, someSlower, someGrouped] = [dice.oneIn(4), dice.oneIn(2), dice.oneIn(3)];
  placements.sort(
    (a, b) =>
      a.frameInterval - b.frameInterval ||
      a.wordInterval - b.wordInterval ||
      a.frame - b.frame ||
      a.word - b.word,
  );
  const parameters = placements.map((placement): Parameter => {
    const { name, bits } = placement;
    const rate = actualRate(shape, [placement]);
    if (someExact && dice.oneIn(5)) return { name, bits, rate, exact: true };
    return {
      name,
      bits,
      rate: someSlower
        ? toRate(
            exactValue(rate)
              .mul(dice.pick([10, 10, 9, 7]))
              .div(10),
          )
        : rate,
    };
  });
  placements.forEach((second, index) => {
    const first = placements[index - 1];
    const adjacent =
      first?.bits === shape.wordBits &&
      second.word === first.word + 1 &&
      (['frame', 'bitOffset', 'wordInterval', 'frameInterval'] as const).every(
        (field) => first[field] === second[field],
      );
    if (someGrouped && adjacent) parameters[index]!.group = parameters[index - 1]!.group ??= first.name;
  });
  return parameters;
}

function addStream(
  grid: WordGrid,
  shape: FrameShape,
  placements: Placement[],
  parameters: Parameter[],
): void {
  const { wordBits: bits, minorFrameWords: wordInterval, minorFrames: frameInterval } = shape;
  const everyWord = Array.from({ length: wordInterval * frameInterval }, (_, index) => {
    const at = { word: index % wordInterval, frame: Math.floor(index / wordInterval), bitOffset: 0 };
    return { name: 'STREAM', bits, ...at, wordInterval, frameInterval };
  });
  const free = everyWord.filter((placement) => grid.isFree(placement));
  if (free.length === 0) return;
  for (const placement of free) grid.toggle(placement);
  placements.push(...free);
  parameters.push({ name: 'STREAM', bits, rate: actualRate(shape, free), kind: 'stream' });
}
