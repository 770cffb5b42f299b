import { expect, test } from 'vitest';
import { topBitRateOf, type SolveOptions } from '../../../shared/model/options.ts';
import { bitRateWithinWidth, describeWidth, widthOf } from '../../../shared/model/radio.ts';
import { parseOptions } from '../../../shared/model/validation/options.ts';
import { fit } from '../../../shared/solver/fit/fit.ts';
import { solve } from '../../../shared/solver/solve.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { PAPER_EXAMPLE_1, problemOf, solvedOf } from '../../support/problems.ts';

test.each<[Partial<SolveOptions>, number]>([
  [{ modulation: 'pcm-fm' }, 8_620_689],
  [{ modulation: 'soqpsk' }, 12_820_512],
  [{ modulation: 'artm-cpm' }, 17_857_142],
  [{ modulation: 'pcm-fm', widthMeasure: 'spacing' }, 4_545_454],
  [{ modulation: 'pcm-fm', lineCode: 'BIO-L' }, 4_310_344],
  [{ modulation: 'pcm-fm', lineCode: 'BIO-L', widthFactor: '2' }, 5_000_000],
  // Doubles make this 2,999,999.99….
  [{ modulation: 'soqpsk', widthMeasure: 'spacing', maxWidthMhz: '3.3' }, 3_000_000],
  [{ modulation: 'soqpsk', maxBitRate: 1000 }, 1000],
  [{ modulation: 'soqpsk', formatClass: 1 }, 5_000_000],
])('the top bit rate in 10 MHz under %o is %i', (options, top) => {
  expect(topBitRateOf(parseOptions({ formatClass: 2, maxWidthMhz: 10, ...options }))).toBe(top);
});

test('a width says what it is, and as a limit lets its own bit rate through', () => {
  const radio = { modulation: 'pcm-fm' } as const;
  expect(describeWidth(826_924, radio)).toBe('about 0.96 MHz (99% power, PCM/FM, 1.16 × the bit rate)');
  expect(describeWidth(826_924, {})).toBeUndefined();
  for (let bitRate = 10; bitRate < 5e8; bitRate = Math.ceil(bitRate * 1.37)) {
    const top = bitRateWithinWidth({ ...radio, maxWidthMhz: widthOf(bitRate, radio) });
    expect(top).toBeGreaterThanOrEqual(bitRate);
    expect(top).toBeLessThanOrEqual(bitRate * 1.01);
  }
});

test.each([
  [{ maxWidthMhz: 5 }, 'needs a modulation or a width factor'],
  [{ widthMeasure: 'spacing' }, 'needs a modulation or a width factor'],
  [{ modulation: 'pcm-fm', maxWidthMhz: 5_000_000 }, 'must be from 0.000001 to 1000'],
  [{ modulation: 'pcm-fm', maxWidthMhz: 0.00001 }, 'less than 10 bit/s'],
  [{ modulation: 'am' }, 'one of pcm-fm, soqpsk, artm-cpm'],
])('%o is refused', (options, message) => {
  expect(() => parseOptions(options)).toThrow(message);
});

test.each(['best', 'dac', 'ilp'] as const)('%s keeps to a limit in MHz, to the bit', async (method) => {
  const within = (bitRate: number) =>
    problemOf(PAPER_EXAMPLE_1, { method, widthFactor: '1', maxWidthMhz: `${bitRate}/1000000` });
  const { map } = solvedOf(await solve(problemOf(PAPER_EXAMPLE_1, { method })));
  expect(solvedOf(await solve(within(map.bitRate))).map.bitRate).toBe(map.bitRate);
  const tight = within(map.bitRate - 1);
  const reason = expect.stringContaining(method === 'dac' ? 'no map' : 'MHz');
  expect(await solve(tight)).toMatchObject({ status: 'impossible', reason });
  expect(verifyMap(map, PAPER_EXAMPLE_1, tight.options)).toMatchObject([{ option: 'maxWidthMhz' }]);
});

test('the remedy names a width that holds the list, also where a kept map is bi-phase', async () => {
  const { map } = solvedOf(await solve(problemOf(PAPER_EXAMPLE_1, { lineCode: 'BIO-L' })));
  const radio = {
    modulation: 'pcm-fm',
    maxWidthMhz: widthOf(map.bitRate, { modulation: 'pcm-fm' }),
  } as const;
  const outcome = await solve({ ...problemOf(PAPER_EXAMPLE_1, radio), keep: map });
  if (outcome.status === 'solved') throw new Error('A bi-phase signal is twice as wide.');
  const { set } = outcome.remedies[0]!;
  expect(set).toEqual({ maxWidthMhz: widthOf(map.bitRate, { ...radio, lineCode: 'BIO-L' }) });
  const again = await solve({ ...problemOf(PAPER_EXAMPLE_1, { ...radio, ...set }), keep: map });
  expect(solvedOf(again).keep?.moved).toEqual([]);
});

test.each([{ maxBitRate: 2000 }, { widthFactor: '1', maxWidthMhz: '0.002' }])(
  'a kept frame gives way to the lower limit %o',
  async (limit) => {
    const { map } = solvedOf(await solve(problemOf(PAPER_EXAMPLE_1, { bitRates: [4000] })));
    const slower = solvedOf(await solve({ ...problemOf(PAPER_EXAMPLE_1, limit), keep: map }));
    expect(slower.map.bitRate).toBeLessThanOrEqual(2000);
    expect(slower.keep?.message).toContain('its 4,000 bit/s is above the top rate of 2,000');
  },
);

test('Fit keeps to a limit in MHz, and says by how much safety lines miss it', async () => {
  const radio = { widthFactor: '2', maxWidthMhz: '0.001' };
  const listOf = (priority: 'safety' | 'desired') => PAPER_EXAMPLE_1.map((line) => ({ ...line, priority }));
  const fitted = await fit(problemOf(listOf('desired'), radio));
  expect('map' in fitted && fitted.map.bitRate <= 500).toBe(true);
  expect(await fit(problemOf(listOf('safety'), radio))).toMatchObject({ miss: { limit: 500, needed: 832 } });
});
