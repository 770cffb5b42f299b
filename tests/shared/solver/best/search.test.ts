import { describe, expect, test } from 'vitest';
import { actualRate, minorFrameRate } from '../../../../shared/model/map.ts';
import type { SolveOptions } from '../../../../shared/model/options.ts';
import { optionsFor, type Progress } from '../../../../shared/model/outcome.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import {
  COINCIDENCE,
  listOfClasses,
  PAPER_EXAMPLE_1,
  PAPER_EXAMPLE_2,
  problemOf,
  solvedOf,
} from '../../../support/problems.ts';

const AVIONICS = listOfClasses([1, 30], [1, 4, 2], [5, 12], [12.5, 9], [20, 6, 2], [50, 5], [100, 3]);

/** The limit is far above what these lists take, so that a busy machine cannot change a result. */
const best = async (parameters: Parameter[], options: Partial<SolveOptions> = {}) =>
  solvedOf(await solve(problemOf(parameters, { timeLimitSeconds: 100, ...options })));

describe('the search', () => {
  test.each([
    ['example 1', PAPER_EXAMPLE_1, 832],
    ['example 2', PAPER_EXAMPLE_2, 1200],
    ['the coincidence list', COINCIDENCE, 3840],
  ])('proves the lowest bit rate of %s', async (_, list, bitRate) => {
    const { map, timedOut } = await best(list);
    expect({ ...map, timedOut }).toMatchObject({
      bitRate,
      lowerBound: bitRate,
      optimal: true,
      timedOut: false,
    });
  });

  test('proves that packing gains nothing where only the tails of long samples have room', async () => {
    const list = AVIONICS.map((parameter) => ({ ...parameter, bits: 16 }));
    const [plain, packed] = [
      await best(list, { wordBits: 12 }),
      await best(list, { wordBits: 12, pack: true }),
    ];
    expect(packed.map).toMatchObject({ bitRate: plain.map.bitRate, optimal: true });
  });

  test('reports maps that only improve, under bounds that only rise', async () => {
    const reports: Progress[] = [];
    const { map } = solvedOf(
      await solve(problemOf(AVIONICS, { timeLimitSeconds: 100 }), (report) => reports.push(report)),
    );
    const rates = reports.map((report) => report.map!.bitRate);
    const bounds = reports.map(({ lowerBound }) => lowerBound);
    expect(rates.length).toBeGreaterThan(1);
    expect(rates).toEqual(rates.toSorted((a, b) => b - a));
    expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
    expect(rates.at(-1)).toBe(map.bitRate);
  });

  test('keeps a bit rate exact where floating point would round it', async () => {
    const { map } = await best([{ name: 'A', rate: '100.00000000000000000001', bits: 16 }], {
      minorFrameWords: 4,
    });
    expect(map.bitRate).toBe(6401);
  });

  test('names the parameter that sets the bit rate, unless an option does', async () => {
    const list = [...listOfClasses([1, 6]), { name: 'FAST', rate: '333', bits: 16 }];
    expect((await best(list)).rateSetter).toBe('FAST');
    expect((await best(list, { bitRates: [64_000] })).rateSetter).toBeUndefined();
  });

  test('offers other lengths, none cheaper, that each give their map', async () => {
    const { map, alternatives } = await best(AVIONICS);
    expect(new Set([map, ...alternatives].map(({ minorFrameWords }) => minorFrameWords)).size).toBe(5);
    for (const alternative of alternatives) {
      expect(alternative.bitRate).toBeGreaterThanOrEqual(map.bitRate);
      expect((await best(AVIONICS, optionsFor(alternative))).map.bitRate).toBe(alternative.bitRate);
    }
  });
});

describe('constraints', () => {
  test('takes the lowest allowed bit rate that works', async () => {
    const { map } = await best(PAPER_EXAMPLE_1, { bitRates: [800, 1000, 2000] });
    expect(map).toMatchObject({ bitRate: 1000, optimal: true });
  });

  test('keeps a fixed minor frame rate', async () => {
    expect(minorFrameRate((await best(AVIONICS, { minorFrameRate: '12.5' })).map)).toBe('12.5');
  });

  test('gives an exact parameter exactly its rate', async () => {
    const { map } = await best([...AVIONICS, { name: 'CLOCK', rate: '7', bits: 16, exact: true }]);
    expect(actualRate(map, [map.placements.at(-1)!])).toBe('7');
  });

  test('puts pins, reserved words and the frame ID where they are told', async () => {
    const { map } = await best(AVIONICS, {
      pins: [{ name: 'P1', word: 9, frame: 2 }],
      reservedWords: [3],
      frameIdWord: 6,
    });
    expect(map).toMatchObject({ frameIdWord: 7, reservedWords: [4] });
    expect(map.placements[0]).toMatchObject({ name: 'P1', word: 10, frame: 1 });
  });

  test('takes a reserved word that is named twice as one', async () => {
    const { parameters, options } = problemOf(PAPER_EXAMPLE_2, { timeLimitSeconds: 100 });
    expect((await solve({ parameters, options: { ...options, reservedWords: [5, 5] } })).status).toBe(
      'solved',
    );
  });

  test('seats a group side by side at its fastest rate', async () => {
    const group = ['X', 'Y', 'Z'].map((name, index) => ({
      name,
      rate: String(5 * (index + 1)),
      bits: 16,
      group: 'IMU',
    }));
    const [x, y, z] = (await best([...group, ...AVIONICS])).map.placements;
    expect([y, z]).toEqual([
      { ...x, name: 'Y', word: x!.word + 1 },
      { ...x, name: 'Z', word: x!.word + 2 },
    ]);
  });

  test('packs discretes into the spare bits of longer samples', async () => {
    const list = Array.from({ length: 50 }, (_, index) => ({
      name: `P${index}`,
      rate: '10',
      bits: index < 10 ? 12 : 1,
    }));
    expect((await best(list, { minorFrameRate: '10' })).map.minorFrameWords).toBe(53);
    expect((await best(list, { minorFrameRate: '10', pack: true })).map).toMatchObject({
      minorFrameWords: 13,
      optimal: true,
    });
  });

  test('lets a stream fill what evenly spaced samples could not', async () => {
    const link = { name: 'LINK', rate: '9000', bits: 16 };
    const even = await best([link, ...AVIONICS], { formatClass: 2 });
    const { map } = await best([{ ...link, kind: 'stream' }, ...AVIONICS], { formatClass: 2 });
    expect(map.efficiency).toBeGreaterThan(0.98);
    expect(map.bitRate).toBeLessThan(even.map.bitRate / 2);
  });
});
