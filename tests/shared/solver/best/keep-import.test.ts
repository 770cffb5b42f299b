import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { diffMaps } from '../../../../shared/analysis/diff.ts';
import { layoutOf } from '../../../../shared/formats/tmats/link.ts';
import { readTmats } from '../../../../shared/formats/tmats/read-tmats.ts';
import type { DataCycleMap, Place } from '../../../../shared/model/map.ts';
import type { SolveOptions } from '../../../../shared/model/options.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { problemOf, solvedOf } from '../../../support/problems.ts';

const imported = (file: string): DataCycleMap =>
  layoutOf(readTmats(readFileSync(new URL(`../../../fixtures/keep/${file}`, import.meta.url))).links[0]!);
const LOW_WORD_FIRST = imported('low-word-first.tmt');
const SINGLE_FRAME = imported('full-single-frame.tmt');

async function kept(keep: DataCycleMap, more: Parameter[] = [], options: Partial<SolveOptions> = {}) {
  const outcome = solvedOf(
    await solve({
      ...problemOf([...keep.parameters!, ...more], { timeLimitSeconds: 100, ...options }),
      keep,
    }),
  );
  expect(outcome.keep!.moved).toEqual(diffMaps(keep, outcome.map).moved);
  return outcome;
}

const newcomers = (count: number, rate = '100', bits = 16) =>
  Array.from({ length: count }, (_, index) => ({ name: `NEW${index}`, rate, bits }));

test('a measurement that the import could not model is reported as moved once it is placed', async () => {
  const { map, keep } = await kept(LOW_WORD_FIRST, [{ name: 'NORTH', rate: '100', bits: 32 }]);
  expect(keep).toMatchObject({ frameKept: true, moved: ['NORTH'] });
  expect(map.takenWords).toBeUndefined();
});

test('its words stay taken while the list leaves it out', async () => {
  const { map, keep } = await kept(LOW_WORD_FIRST, newcomers(4));
  expect(keep).toMatchObject({
    frameKept: true,
    moved: [],
    message: expect.stringContaining('stay taken: "NORTH"'),
  });
  expect(map.takenWords).toEqual(LOW_WORD_FIRST.takenWords);
  expect(map.placements.map(({ word }) => word).sort()).toEqual([3, 4, 5, 6, 9]);
});

test('they are not given to one parameter too many, and the change of frame says that they are gone', async () => {
  const { keep } = await kept(LOW_WORD_FIRST, newcomers(5));
  expect(keep).toMatchObject({
    frameKept: false,
    message: expect.stringContaining('could not model: "NORTH"'),
  });
});

test('they stay taken in a deeper frame', async () => {
  const { map } = await kept(LOW_WORD_FIRST, newcomers(20, '5'));
  expect(map).toMatchObject({ minorFrameWords: 10, minorFrames: 20, takenWords: LOW_WORD_FIRST.takenWords });
});

test.each([
  [false, 4, 16],
  [true, 9, 8],
])('parts of a word are taken as such with packing, else the word is: %s', async (pack, count, bits) => {
  const part = (word: number, bitOffset: number, frameInterval: number): Place => ({
    word,
    bitOffset,
    bits: 4,
    frame: 0,
    wordInterval: 10,
    frameInterval,
  });
  const places = [part(7, 0, 1), part(7, 4, 2), { ...part(8, 0, 1), bits: 16 }];
  const keep = { ...LOW_WORD_FIRST, takenWords: [{ name: 'CRC', places }] };
  expect((await kept(keep, newcomers(count, '100', bits), { pack })).keep).toMatchObject({
    frameKept: true,
    moved: [],
  });
  expect(
    (await kept(keep, newcomers(count + 1, '100', bits), { pack, bitRates: [16_000] })).keep!.frameKept,
  ).toBe(false);
});

test('a full single frame stays as it is, with no frame ID', async () => {
  const { map, keep } = await kept(SINGLE_FRAME);
  expect(map).toMatchObject({ minorFrameWords: 6, minorFrames: 1, frameIdWord: null, bitRate: 9600 });
  expect(map.placements).toEqual(SINGLE_FRAME.placements);
  expect(keep!.message).toBe('The frame and its bit rate are kept. No parameter moved.');
});

test('when it must grow, no parameter moves that need not, and the sync pattern stays', async () => {
  const syncPattern = '10'.repeat(16);
  const { map, keep } = await kept({ ...SINGLE_FRAME, syncPattern }, newcomers(1));
  expect(keep).toMatchObject({ frameKept: false, moved: [] });
  expect(map.syncPattern).toBe(syncPattern);
});
