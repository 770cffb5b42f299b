import { describe, expect, it } from 'vitest';
import { exactNumber, numberList, wholeNumber } from '../../../web/options/notations.ts';

describe('typing a list of numbers', () => {
  const bitRates = numberList({ ranges: false });
  const words = numberList({ ranges: true });

  it.each([
    ['51200', [51200]],
    ['51200, 64000', [51200, 64000]],
    ['51200,64000,', [51200, 64000]],
    ['100, 200', [100, 200]],
  ])('reads %s', (text, value) => expect(bitRates.read(text)).toEqual({ value }));

  it.each(['51,200', '1,024,000', '9600, 51,200', '51 200', '51.200', '5e4', '-5', '0', ',', '10-12'])(
    'refuses %s rather than guess',
    (text) => expect(bitRates.read(text)).toHaveProperty('problem'),
  );

  it('spells out ranges of words', () => {
    expect(words.read('3, 10-12, 11')).toEqual({ value: [3, 10, 11, 12] });
    expect(words.read('12-10')).toHaveProperty('problem');
    expect(words.read('1-999999999')).toHaveProperty('problem');
  });

  it('reads back what it writes', () => {
    expect(words.read(words.write([1, 100, 101]))).toEqual({ value: [1, 100, 101] });
  });
});

it('takes a whole number only within its range', () => {
  const wordBits = wholeNumber(8, 32);
  expect(wordBits.read('8')).toEqual({ value: 8 });
  for (const text of ['7', '33', '8.5', '1e1']) {
    expect(wordBits.read(text)).toEqual({ problem: expect.stringContaining('from 8 to 32') });
  }
});

it('keeps a rate exact', () => {
  expect(exactNumber.read('25/2')).toEqual({ value: '12.5' });
  expect(exactNumber.read('2/6')).toEqual({ value: '1/3' });
  expect(exactNumber.read('12,5')).toHaveProperty('problem');
});
