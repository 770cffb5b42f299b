import { describe, expect, it } from 'vitest';
import { InputError } from '../../../shared/model/input-error.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { parseOptions } from '../../../shared/model/validation/options.ts';
import { parseParameters } from '../../../shared/model/validation/parameters.ts';
import { checkProblem } from '../../../shared/model/validation/problem.ts';

function expectRefusal(parse: () => unknown, message: string) {
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(message);
}

const A = { name: 'A', rate: '10', bits: 12 };

describe('parseOptions', () => {
  it('takes null, an empty list and nothing at all as not set', () => {
    expect(parseOptions({ wordBits: null, pins: [], bitRates: [], syncBits: undefined })).toStrictEqual(
      DEFAULT_OPTIONS,
    );
    expect(parseOptions(undefined)).toStrictEqual(DEFAULT_OPTIONS);
  });

  it('gives rates and lists one form', () => {
    expect(
      parseOptions({ minorFrameRate: '25/2', bitRates: [200, 100, 200], reservedWords: [9, 3] }),
    ).toMatchObject({
      minorFrameRate: '12.5',
      bitRates: [100, 200],
      reservedWords: [3, 9],
    });
  });

  it.each([
    [{ wordBits: 7 }, 'The word length in bits must be a whole number from 8 to 32, not 7.'],
    [{ wordBits: '16' }, 'not "16"'],
    [{ wordBits: 12, syncBits: 32 }, 'not a whole number of 12-bit words. Use 24.'],
    [{ method: 'fast' }, 'must be best, dac or ilp'],
    [{ bitRates: [1e300] }, 'The bit rate must be a whole number'],
    [{ minorFrameRate: `1/${'3'.repeat(1000)}` }, 'at most 48 characters'],
    [{ timeLimitSeconds: NaN }, 'The time limit in seconds must be a number'],
    [{ sparePercent: 100 }, 'from 0 to 99'],
    [{ pins: [{ name: 'A', word: 0 }] }, 'Pin 1: word must be a whole number from 1'],
    [{ reserveWords: [3] }, 'has an unknown field, "reserveWords"'],
    ['fast', 'The set of options must be an object'],
  ])('refuses %j', (options, message) => expectRefusal(() => parseOptions(options), message));
});

describe('parseParameters', () => {
  it('makes rates canonical, and drops nulls, blank groups and unknown fields', () => {
    const given = [
      { ...A, rate: 0.5, units: null, group: ' ', id: 7 },
      { ...A, name: 'a', rate: '2/6' },
    ];
    expect(parseParameters(given)).toStrictEqual([
      { ...A, rate: '0.5' },
      { ...A, name: 'a', rate: '1/3' },
    ]);
  });

  it.each([
    [[A, A], 'Parameter 2 ("A"): name is already used by parameter 1.'],
    [[{ ...A, rate: 1e300 }], 'Parameter 1 ("A"): rate is not usable: 1e+300 is outside the range'],
    [[{ ...A, rate: '0' }], 'outside the range'],
    [[{ ...A, bits: 0 }], 'bits must be a whole number from 1 to 4,096, not 0'],
    [[{ ...A, name: ' ' }], 'name is empty'],
    [[{ ...A, name: 'A\u001b[2J' }], 'control character'],
    [[{ name: 'A', bits: 8 }], 'rate is missing'],
    [{}, 'The parameter list must be a list'],
  ])('refuses %j', (list, message) => expectRefusal(() => parseParameters(list), message));

  it('keeps a refusal short', () => {
    expectRefusal(() => parseParameters(Array(50_001).fill(null)), 'may have at most 50,000 entries');
    expectRefusal(() => parseParameters(Array(25).fill(null)), '… and 15 more.');
  });
});

describe('checkProblem', () => {
  const check = (parameters: Parameter[], options: Partial<SolveOptions>) => () =>
    checkProblem({ parameters, options: { ...DEFAULT_OPTIONS, ...options } });
  const pin = { name: 'A', word: 2 };

  it.each<[Parameter[], Partial<SolveOptions>, string]>([
    [[], {}, 'The list has no parameters.'],
    [[{ ...A, rate: '1e1' }], {}, 'must be written as the text "10"'],
    [[A], { pins: [{ ...pin, name: 'B' }] }, '"B" is pinned, but is not in the list.'],
    [[A], { pins: [pin, pin] }, '"A" is pinned twice.'],
    [[A], { pins: [{ ...pin, bitOffset: 4 }] }, 'needs packing'],
    [[A], { pack: true, pins: [{ ...pin, bitOffset: 5 }] }, 'its 12 bits do not fit'],
    [[{ ...A, kind: 'stream' }], { pins: [pin] }, 'no one position to pin'],
    [[{ ...A, kind: 'stream', group: 'G' }], {}, 'cannot be in group "G"'],
  ])('refuses %j with %j', (list, options, message) => expectRefusal(check(list, options), message));

  it('leaves constraints that merely clash to the solver', () => {
    expect(check([A], { pins: [pin], reservedWords: [2] })).not.toThrow();
  });
});

it('formats figures with thousands marks and no trailing zeros', () => {
  expect([1_234_567, 2590.44, 100, 0.5, 999.999].map((value) => formatNumber(value))).toEqual([
    '1,234,567',
    '2,590.44',
    '100',
    '0.5',
    '1,000',
  ]);
});
