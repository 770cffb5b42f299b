import { expect, test } from 'vitest';
import type { FitProblem } from '../../../../shared/model/fit.ts';
import type { SolveOptions } from '../../../../shared/model/options.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { fit } from '../../../../shared/solver/fit/fit.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { problemOf, solvedOf } from '../../../support/problems.ts';

/** One frame a second, of 20 words: 17 are left after the sync and the frame ID. */
const LINK = { bitRates: [320], minorFrameWords: 20, minorFrames: 1 };

function lines(stem: string, count: number, more: Partial<Parameter> = {}): Parameter[] {
  return Array.from({ length: count }, (_, index) => ({
    name: `${stem}${index + 1}`,
    rate: '1',
    bits: 16,
    ...more,
  }));
}

async function fitted(
  parameters: Parameter[],
  more: Partial<FitProblem> = {},
  options: Partial<SolveOptions> = LINK,
) {
  const outcome = await fit({ ...problemOf(parameters, options), ...more });
  if (outcome.status !== 'fitted') throw new Error(outcome.reason);
  return { ...outcome, score: outcome.counts.map(({ count }) => count) };
}

test('one more required line at full rate outweighs any number of desired ones', async () => {
  const list = [
    ...lines('S', 2, { priority: 'safety' }),
    ...lines('R', 1, { rate: '2', minRate: '1', bits: 96 }),
    ...lines('D', 9, { priority: 'desired' }),
  ];
  expect(await fitted(list)).toMatchObject({
    score: [1, 1, 3, 3, 0, 0],
    proven: true,
    slowed: [],
    limit: 320,
  });
});

test('it slows lines to carry more of them, and says how they fly', async () => {
  const { score, slowed, parameters } = await fitted(lines('R', 15, { rate: '2', minRate: '0.5' }));
  expect(score).toEqual([15, 2, 0, 0, 0, 0]);
  expect(slowed[0]).toEqual({ name: 'R3', asked: '2', rate: '0.5', actual: '1' });
  expect(parameters[2]).toEqual({ name: 'R3', rate: '0.5', bits: 16 });
});

test('a list that fits gets the map of a plain solve', async () => {
  const list = lines('R', 5, { rate: '10', priority: 'optional' });
  const { map, faster } = await fitted(list, {}, {});
  expect([map, faster]).toEqual([solvedOf(await solve(problemOf(list))).map, []]);
});

test('a group flies whole or not at all', async () => {
  const { leftOut, proven } = await fitted([
    ...lines('R', 14),
    ...lines('G', 4, { group: 'G', priority: 'desired' }),
    ...lines('O', 1, { priority: 'optional' }),
  ]);
  expect([leftOut, proven]).toEqual([['G1', 'G2', 'G3', 'G4'], true]);
});

test('protected and pinned lines fly, and a line that is given up does not', async () => {
  const list = [...lines('R', 17), ...lines('O', 2, { priority: 'optional' })];
  const pins = [
    { name: 'O2', word: 5 },
    { name: 'R1', word: 6 },
  ];
  const { score, leftOut } = await fitted(list, { protect: ['O1'], giveUp: ['R1'] }, { ...LINK, pins });
  expect(score).toEqual([15, 15, 0, 0, 2, 2]);
  expect(leftOut).toContain('R1');
});

test('it refuses wishes that make no sense', async () => {
  const list = [...lines('S', 1, { priority: 'safety', group: 'G' }), ...lines('R', 1, { group: 'G' })];
  await expect(fitted(list, { giveUp: ['R1'] })).rejects.toThrow(
    '"S1" is a safety line, so its group "G" cannot be given up.',
  );
  await expect(fitted(list, { protect: ['X'] })).rejects.toThrow('"X" is protected, but is not in the list.');
});

test('it spreads the cuts over the customers, also between lines that are not alike', async () => {
  const [a, b] = [lines('A', 6, { bits: 32 }), lines('B', 6, { rate: '2' })];
  const customers = [a, b].map((list, id) => ({ id: String(id), names: list.map(({ name }) => name) }));
  const { leftOut } = await fitted([...a, ...b], { customers });
  expect(leftOut.map((name) => name[0]).join('')).toBe('AABB');
});

test('it says by how much the safety lines miss', async () => {
  const outcome = await fit(
    problemOf([...lines('S', 17, { priority: 'safety' }), ...lines('R', 1)], { ...LINK, bitRates: [300] }),
  );
  expect(outcome).toMatchObject({ status: 'impossible', miss: { limit: 300, needed: 320 } });
  expect(outcome).toHaveProperty('reason', expect.stringMatching(/17 safety lines.*20 \(6.67%\) more/));
});

test('it shows what a faster link would carry', async () => {
  const { score, faster } = await fitted(lines('R', 60), {}, { maxBitRate: 640 });
  expect(score[0]).toBe(38);
  expect(faster.map(({ bitRate, counts }) => [bitRate, counts[0]])).toEqual([
    [672, 40],
    [704, 42],
    [800, 48],
  ]);
});

test('a kept map holds its frame, its lines and their places', async () => {
  const old = lines('OLD', 10, { priority: 'desired' });
  const keep = solvedOf(await solve(problemOf(old, LINK))).map;
  const outcome = await fitted(
    [...lines('NEW', 10, { priority: 'desired' }), ...old],
    { keep },
    { timeWords: 'none' },
  );
  expect(outcome).toMatchObject({
    score: [0, 0, 17, 17, 0, 0],
    proven: true,
    keep: { frameKept: true, moved: [] },
  });
  expect(outcome.leftOut.join()).not.toContain('OLD');
});

test('time words take their room, and are never cut', async () => {
  const { score, map } = await fitted(lines('R', 17), {}, { ...LINK, timeWords: 'binary' });
  expect([score[0], map.overheadWords!.length]).toEqual([14, 3]);
});
