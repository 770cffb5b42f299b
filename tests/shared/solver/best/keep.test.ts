import { expect, test } from 'vitest';
import type { DataCycleMap } from '../../../../shared/model/map.ts';
import type { SolveOptions } from '../../../../shared/model/options.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { listOfClasses, problemOf, solvedOf } from '../../../support/problems.ts';

const LIST = listOfClasses([1, 120], [1, 10, 2], [5, 40], [10, 30], [25, 12], [50, 6], [100, 3]);

const best = async (parameters: Parameter[], options: Partial<SolveOptions> = {}, keep?: DataCycleMap) =>
  solvedOf(await solve({ ...problemOf(parameters, { timeLimitSeconds: 100, ...options }), keep }));

const added = (rate: string, bits = 16): Parameter => ({ name: `NEW_${rate}`, rate, bits });

test.each([
  ['a slow parameter', [added('1')]],
  ['a wide parameter', [added('5', 64)]],
  ['a parameter at the fastest rate', [added('100')]],
  ['three parameters', [added('1'), added('10', 32), added('50')]],
])('spare room takes %s with nothing moved', async (_, more) => {
  const { map: before } = await best(LIST, { sparePercent: 15 });
  const { map, keep } = await best([...LIST, ...more], {}, before);
  expect(keep).toMatchObject({ frameKept: true, moved: [] });
  expect(map.placements.slice(0, LIST.length)).toEqual(before.placements);
  expect(map.frameIdWord).toBe(before.frameIdWord);
});

test('a parameter whose rate rises is the only one to move', async () => {
  const { map: before } = await best(LIST, { sparePercent: 15 });
  const faster = LIST.map((each) => (each.name === 'P1' ? { ...each, rate: '25' } : each));
  expect((await best(faster, {}, before)).keep).toMatchObject({ frameKept: true, moved: ['P1'] });
});

test('scattered room is joined by moving one parameter, not by starting again', async () => {
  const full = listOfClasses([1, 400]);
  const { map: before } = await best(full, { minorFrameWords: 23, minorFrames: 20 });
  const gone = new Set(
    before.placements.filter(({ word, frame }) => frame === 0 && word % 2 === 0).map(({ name }) => name),
  );
  const { keep } = await best([...full.filter(({ name }) => !gone.has(name)), added('1', 48)], {}, before);
  expect(keep?.frameKept).toBe(true);
  expect(keep?.moved).toHaveLength(1);
});

test('a new pin moves the pinned parameter and the one in its way', async () => {
  const { map: before } = await best(LIST, { sparePercent: 15 });
  const { word, frame } = before.placements[1]!;
  const pins = [{ name: 'P1', word: word - before.syncWords + 1, frame: frame + 1 }];
  expect((await best(LIST, { pins }, before)).keep).toMatchObject({ frameKept: true, moved: ['P1', 'P2'] });
});

test('when the list outgrows the frame, it says by how much', async () => {
  const { map: before } = await best(listOfClasses([10, 5]), { minorFrameWords: 8 });
  const { map, keep } = await best(listOfClasses([10, 7]), {}, before);
  expect(map.bitRate).toBeGreaterThan(before.bitRate);
  expect(keep?.frameKept).toBe(false);
  expect(keep?.message).toContain('The frame had to change: the parameters need 2 words more');
});

test('slow parameters that a deeper frame can hold leave the length, the bit rate and all others as they are', async () => {
  const { map: before } = await best(listOfClasses([10, 5]), { minorFrameWords: 9, minorFrames: 1 });
  const slow = [added('1'), added('2'), added('0.5')];
  const { map, keep } = await best([...listOfClasses([10, 5]), ...slow], {}, before);
  expect(map).toMatchObject({ bitRate: before.bitRate, minorFrameWords: 9, minorFrames: 20 });
  expect(keep).toMatchObject({
    frameKept: false,
    moved: [],
    message: expect.stringContaining('had to change'),
  });
});

test('it says when the frame ID has to move, and moves it rather than change the frame', async () => {
  const list = listOfClasses([10, 1]);
  const pins = [{ name: 'P1', word: 2 }];
  const { map: before } = await best(list, {
    minorFrameWords: 12,
    minorFrameRate: '10',
    frameIdWord: 1,
    pins,
  });
  const reserved = await best(list, { reservedWords: [1] }, before);
  expect(reserved.keep?.message).toMatch(
    /kept. The frame ID moved from word 1 to word \d+. No parameter moved/,
  );
  // Every third word is needed, and the sync and the frame ID take one of each three.
  const { keep } = await best([...list, added('40')], {}, before);
  expect(keep).toMatchObject({
    frameKept: true,
    moved: [],
    message: expect.stringContaining('frame ID moved'),
  });
});

test('it says how many of the kept parameters have left the list', async () => {
  const { map: before } = await best(listOfClasses([10, 5]));
  expect((await best(listOfClasses([10, 3]), {}, before)).keep?.message).toContain(
    'no longer has 2 parameters',
  );
});

test('when only the spare share is in the way, it says so', async () => {
  const { map: before } = await best(listOfClasses([10, 5]), { minorFrameWords: 10, sparePercent: 20 });
  const { keep } = await best(listOfClasses([10, 6]), { sparePercent: 20 }, before);
  expect(keep?.message).toContain('need 1 word of the 20% that must stay spare; lower the spare share');
});

test('the sync pattern of the kept map stays', async () => {
  const { map: before } = await best(LIST, { syncBits: 16 });
  const syncPattern = '1010101011110000';
  expect((await best(LIST, {}, { ...before, syncPattern })).map).toMatchObject({ syncWords: 1, syncPattern });
});

test('a sync pattern or counter that does not fit the kept frame is replaced', async () => {
  const { map: before } = await best(LIST);
  const frameIdCounter = { bitOffset: 15, bits: 1, firstValue: 0, firstFrame: 0, direction: 'up' } as const;
  const { map } = await best(LIST, {}, { ...before, syncPattern: '1010', frameIdCounter });
  expect(map.syncPattern).toBe(before.syncPattern);
  expect(map.frameIdCounter).toBeUndefined();
});

test('a packed sample stays at its bit when the one that shared its word is gone', async () => {
  const list = [
    { name: 'FLAG', rate: '10', bits: 4 },
    { name: 'TEMP', rate: '10', bits: 12 },
  ];
  const { map: before } = await best(list, { pack: true, pins: [{ name: 'TEMP', word: 2, bitOffset: 4 }] });
  expect((await best(list.slice(1), { pack: true }, before)).keep).toMatchObject({
    frameKept: true,
    moved: [],
  });
});
