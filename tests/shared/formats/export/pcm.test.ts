import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import type { DataCycleMap } from '../../../../shared/model/map.ts';
import { DEFAULT_OPTIONS } from '../../../../shared/model/options.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { exactValue } from '../../../../shared/model/rate.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { verifyMap } from '../../../../shared/verifier/verify.ts';
import { decommutate } from './decommutator.ts';
import { randomMap } from './random-map.ts';
import { exportText, placement, smallMap } from './small-map.ts';

/** The pattern as the manual describes it. */
function expectedSamples(name: string, bits: number, count: number): string[] {
  const hash = createHash('sha256').update(name).digest('hex');
  const first = BigInt(`0x${hash.repeat(16)}`) >> BigInt(4096 - bits);
  return Array.from({ length: count }, (_, n) =>
    BigInt.asUintN(bits, first + BigInt(n))
      .toString(2)
      .padStart(bits, '0'),
  );
}

async function expectEveryPattern(map: DataCycleMap, majorFrames = 3) {
  const { text } = await exportText(map, 'tmats');
  const { bytes } = await exportMap(map, 'pcm', { majorFrames });
  const { measurements, statedRates, seconds, bitRate } = decommutate(text, bytes);
  expect(seconds * bitRate).toBeCloseTo(majorFrames * map.minorFrames * map.minorFrameWords * map.wordBits);

  for (const { name, bits, rate, kind } of map.parameters!) {
    const partNames = [...measurements.keys()].filter((written) => written.replace(/_P\d+$/, '') === name);
    const parts = partNames.map((written) => measurements.get(written)!);
    const samples = parts[0]!.map((_, n) => parts.map((part) => part[n]!.bits).join(''));
    expect(samples).toEqual(expectedSamples(name, bits, samples.length));
    expect(samples.length / seconds).toBeGreaterThan(exactValue(rate).valueOf() * (1 - 1e-9));
    expect(samples.length / seconds).toBeCloseTo(statedRates.get(partNames[0]!)!, 6);
    const gaps = new Set(parts[0]!.slice(1).map(({ time }, n) => time - parts[0]![n]!.time));
    if (kind !== 'stream') expect(gaps.size).toBe(1);
  }
}

describe('a ground station that has only the TMATS', () => {
  it('recovers every pattern at its rate from random maps', async () => {
    const seen = new Set<string>();
    await fc.assert(
      fc.asyncProperty(randomMap(), async (map) => {
        fc.pre(map.placements.length > 0);
        expect(verifyMap(map, map.parameters!)).toEqual([]);
        await expectEveryPattern(map);
        seen.add(`${map.wordBits}-bit words`);
        if (map.placements.length > map.parameters!.length) seen.add('streams');
        if (map.placements.some(({ bitOffset }) => bitOffset > 0)) seen.add('packing');
        if (map.placements.some(({ bits }) => bits > 8 * map.wordBits)) seen.add('over eight words');
      }),
      { numRuns: 120 },
    );
    expect([...seen]).toEqual(
      expect.arrayContaining(['10-bit words', '12-bit words', 'streams', 'packing', 'over eight words']),
    );
  });

  it.each([10, 12, 16])(
    'recovers a solved map of %i-bit words, with packing and a stream',
    async (wordBits) => {
      const parameters: Parameter[] = [
        { name: 'VIB', rate: '400', bits: wordBits },
        { name: 'ALT', rate: '25', bits: 32 },
        { name: 'GEAR', rate: '25', bits: 1 },
        { name: 'FLAP', rate: '25', bits: 3 },
        { name: 'VOICE', rate: '700', bits: wordBits, kind: 'stream' },
      ];
      const outcome = await solve({
        parameters,
        options: {
          ...DEFAULT_OPTIONS,
          wordBits,
          pack: true,
          formatClass: 2,
          minorFrameWords: 12,
          minorFrames: 4,
        },
      });
      if (outcome.status !== 'solved') throw new Error(outcome.reason);
      await expectEveryPattern(outcome.map);
    },
  );

  it("follows an imported map's own sync pattern and counter", async () => {
    await expectEveryPattern(
      smallMap([placement('SLOW', 3, { frame: 1, frameInterval: 4 })], {
        syncPattern: '01'.repeat(8) + '0011'.repeat(4),
        frameIdCounter: { bitOffset: 2, bits: 8, firstValue: 9, firstFrame: 2, direction: 'down' },
        parameters: [{ name: 'SLOW', rate: '25', bits: 16 }],
      }),
    );
  });
});

describe('the test stream', () => {
  const map = smallMap([placement('A', 3)]);
  const lengthOf = async (context: object) => (await exportMap(map, 'pcm', context)).bytes.length;

  it('has the sync, the ID, the pattern and alternating fill', async () => {
    const { bytes } = await exportMap(map, 'pcm', { majorFrames: 1 });
    // The SHA-256 of "A" starts with 559a.
    const fill = 'aaaa'.repeat(6);
    expect(Buffer.from(bytes.subarray(0, 40)).toString('hex')).toBe(
      `fe6b28400000559a${fill}fe6b28400001559b${fill}`,
    );
  });

  it('runs words together across bytes, and ends the last byte with zeros', async () => {
    const odd = smallMap([], { wordBits: 10, syncWords: 2, minorFrameWords: 3, minorFrames: 1 });
    const { bytes } = await exportMap(odd, 'pcm', { majorFrames: 2 });
    const frame = '11101101111000100000' + '0'.repeat(10);
    expect(Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('')).toBe(
      `${frame}${frame}0000`,
    );
  });

  it('lasts a second, or as many whole major frames as cover what is asked', async () => {
    expect(await lengthOf({})).toBe(2000);
    expect(await lengthOf({ seconds: 0.05 })).toBe(160);
    expect(await lengthOf({ seconds: 0.28 })).toBe(560);
    expect(await lengthOf({ majorFrames: 3 })).toBe(240);
  });

  it.each([
    [{ seconds: 1e300 }, /may have 64 MB: for this map, 838,860 major frames/],
    [{ seconds: NaN }, /above 0/],
    [{ majorFrames: 1.5 }, /whole number/],
    [{ majorFrames: 1, seconds: 1 }, /not both/],
  ])('refuses a length of %o', async (context, message) => {
    await expect(lengthOf(context)).rejects.toThrow(message);
  });
});
