import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import { InputError } from '../../../../shared/model/input-error.ts';
import { decommutate } from '../export/decommutator.ts';
import { mapOfLines } from '../export/measurements.ts';
import { randomMap } from '../export/random-map.ts';
import { besidesUnsigned, exportText, mapOfNames, placement, smallMap } from '../export/small-map.ts';
import { decodeByXtce } from './decoder.ts';

async function expectAsTmats(map) {
  const { text } = await exportText(map, 'xtce');
  const { bytes } = await exportMap(map, 'pcm', { majorFrames: 2 });
  const samples = decodeByXtce(text, bytes);
  const { measurements } = decommutate((await exportText(map, 'tmats')).text, bytes);
  for (const name of new Set(map.placements.map((place) => place.name))) {
    const isOf = (written: string) => written.split('_')[0] === name;
    const parts = [...measurements].filter(([written]) => isOf(written)).flatMap(([, series]) => series);
    const joined = (series) => series.map(({ bits }) => bits).join('');
    expect(joined(samples.filter((sample) => isOf(sample.name)))).toBe(
      joined(parts.sort((a, b) => a.time - b.time)),
    );
  }
}

it('gives every bit of random maps as the TMATS does, or refuses an ID that follows changing words', async () => {
  const seen = { decoded: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(randomMap(), async (map) => {
      fc.pre(map.placements.length > 0);
      try {
        await expectAsTmats(map);
        seen.decoded++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toContain('--frame-id-word 1');
        const early = map.placements.filter(({ word }) => word < map.frameIdWord!);
        expect(early.some(({ frameInterval }) => frameInterval > 1)).toBe(true);
        seen.refused++;
      }
    }),
    { numRuns: 60 },
  );
  expect(Math.min(seen.decoded, seen.refused)).toBeGreaterThan(5);
});

it.each([
  [
    "an import's own counter",
    { frameIdCounter: { bitOffset: 2, bits: 8, firstValue: 9, firstFrame: 2, direction: 'down' } },
  ],
  ['an ID after words that never change', { frameIdWord: 6 }],
  ['one frame with no ID', { frameIdWord: null, minorFrames: 1 }],
] as const)('decodes %s', async (_, frame) => {
  const last = placement('B', 7, frame.minorFrames ? {} : { frame: 1, frameInterval: 4 });
  await expectAsTmats(smallMap([placement('A', 3, { wordInterval: 5 }), last], frame));
});

it('refuses several frames with no ID', async () => {
  await expect(exportMap(smallMap([], { method: 'imported', frameIdWord: null }), 'xtce')).rejects.toThrow(
    /has none.*--frame-id-word 1/,
  );
});

it('lists each name that it alters, and displaces none that is legal', async () => {
  const names = ['A.B', 'A_B', 'SYNC', 'SFID', 'x[0]/y:z w', '<&">', 'VIB_1', 'VIB'];
  const map = mapOfNames([...names, 'free']);
  map.placements.at(-1)!.name = 'VIB';
  const { text, alterations } = await exportText(map, 'xtce');
  const samples = decodeByXtce(text, (await exportMap(map, 'pcm', { majorFrames: 1 })).bytes);
  expect(
    samples
      .slice(0, 11)
      .map(({ name }) => name)
      .join(' '),
  ).toBe('SYNC_v2 SFID_v2 A_B_v2 A_B SYNC SFID x_0__y_z_w <&"> VIB_1 VIB_v2_1 VIB_v2_2');
  expect(besidesUnsigned(alterations).map((alteration) => alteration.split(',')[0])).toEqual([
    '"A.B" is written as A_B_v2',
    '"x[0]/y:z w" is written as x_0__y_z_w',
    '"VIB" is written as VIB_v2_1 to VIB_v2_2',
  ]);
});

it("keeps users' text as text", async () => {
  const text = '</Unit>]]>&\0\uFFFF"';
  const map = mapOfLines([
    { name: 'A', bits: 2, units: text, description: text, source: text, states: '0=<b>' },
  ]);
  const file = await exportText(map, 'xtce', { missionName: text, mapName: text });
  expect(file.text).not.toMatch(/\0|\uFFFF|]]>|<b>|&(?!#\d+;)/);
});

it('refuses a map that would make too large a file', async () => {
  const frame = { wordBits: 8, minorFrameWords: 8192, minorFrames: 128, syncWords: 2 };
  const names = Array.from({ length: 2000 }, (_, index) => `${index}`.padEnd(200, 'x'));
  const placements = names.map((name, index) => placement(name, index + 3, { bits: 8, wordInterval: 4096 }));
  await expect(exportMap(smallMap(placements, frame), 'xtce')).rejects.toThrow('may have 64 MB');
});
