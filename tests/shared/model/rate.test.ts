import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareRates, exactValue, parseRate, smallFractionOf, toRate } from '../../../shared/model/rate.ts';

test.each([
  ['12.50', '12.5'],
  ['2/120', '1/60'],
  ['1/64', '0.015625'],
  ['.5', '0.5'],
  ['1.2e3', '1200'],
  ['1/0.3', '10/3'],
  ['007', '7'],
])('%s is written %s', (text, rate) => {
  expect(parseRate(text)).toEqual({ ok: true, rate });
});

test.each(['', '.', '0', '-1', '1/0', '1/2/3', '1,5', '1e300', 'e5', `1/${'9'.repeat(1000)}`])(
  'refuses "%s"',
  (text) => {
    expect(parseRate(text).ok).toBe(false);
  },
);

test('canonical text keeps the exact value and reads back as itself', () => {
  const term = fc.integer({ min: 1, max: 1_000_000 });
  fc.assert(
    fc.property(term, term, (top, bottom) => {
      const parsed = parseRate(`${top}/${bottom}`);
      if (!parsed.ok) throw new Error(parsed.reason);
      expect(exactValue(parsed.rate).mul(bottom).equals(top)).toBe(true);
      expect(parseRate(parsed.rate)).toEqual(parsed);
    }),
  );
});

test('tells apart rates that floating point cannot', () => {
  expect(compareRates('0.33333333333333333333', '1/3')).toBeLessThan(0);
});

test('a rate of few digits is read the quick way to the same value', () => {
  fc.assert(
    fc.property(
      fc.stringMatching(/^0?\d{1,7}(\.\d{0,7})?$/),
      fc.integer({ min: 1, max: 99_999 }),
      (text, times) => {
        // With an exponent, it goes the long way.
        const parsed = parseRate(`${text}e0`);
        expect(parseRate(text)).toMatchObject(parsed.ok ? parsed : { ok: false });
        const small = parsed.ok && smallFractionOf(parsed.rate, times);
        if (small) expect(toRate(exactValue(small.top).div(small.bottom).div(times))).toBe(parsed.rate);
      },
    ),
    { numRuns: 500 },
  );
  expect(smallFractionOf('0.007', 16)).toEqual({ top: 112, bottom: 1000 });
  expect(smallFractionOf('1/3', 16)).toBeUndefined();
});
