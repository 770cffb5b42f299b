import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import { exportOwnParameters } from '../../../../shared/formats/export/export-own.ts';
import { EXPORT_FORMATS, OWN_FORMATS } from '../../../../shared/formats/export/formats.ts';
import { parametersOf } from '../../../../shared/formats/list/problems.ts';
import { readList } from '../../../../shared/formats/list/read-list.ts';
import { readMapFile } from '../../../../shared/formats/map-file/map-file.ts';
import { withoutMarks } from '../../../../shared/formats/provenance/marks.ts';
import { readTmats } from '../../../../shared/formats/tmats/read-tmats.ts';
import { allText, exportText, placement, smallMap } from './small-map.ts';

const parameters = [
  { name: 'A', rate: '100', bits: 16 },
  { name: 'B', rate: '50', bits: 16 },
];
const MAP = smallMap([placement('A', 3), placement('B', 4)], { parameters });
const warnings = ['NZ is missing', 'Odd; text,\n"here" P-1\\D2:5;'];
const departures = ['The top bit rate is 320'];
const record = { number: 2, state: 'approved', hash: 'ab', steps: [] };
const context = { version: { ...record, warnings, departures } };
const NOTICES = [
  ...warnings.map((text) => `NOT FIT TO FLY: ${text}`),
  `Departure from the settings: ${departures[0]}`,
];

it.each(EXPORT_FORMATS)(
  'states warnings and departures in %s, and again from the map file',
  async (format) => {
    const saved = readMapFile((await exportText(MAP, 'json', context)).text);
    for (const file of [await exportMap(MAP, format, context), await exportMap(saved, format)]) {
      expect(file.alterations.slice(0, 3)).toEqual(NOTICES);
      if (format !== 'pcm') expect(allText(file.bytes)).toMatch(/NZ is missing[^]*The top bit rate is 320/);
    }
    expect(withoutMarks(saved)).toEqual(MAP);
    expect(allText((await exportMap(saved, format, { version: record })).bytes)).not.toMatch(
      /NZ is|top bit rate/,
    );
  },
);

it.each(OWN_FORMATS)("states them in a customer's %s", async (format) => {
  const file = await exportOwnParameters(MAP, parameters, format, context);
  expect(file.alterations).toEqual(NOTICES);
  expect(allText(file.bytes)).toMatch(/NZ is missing[^]*The top bit rate is 320/);
});

it('leaves CSV a plain table, which reads back as the list', async () => {
  const { text, bytes } = await exportText(MAP, 'csv', context);
  const rows = parse<Record<string, string>>(text, { columns: true });
  expect(rows.map(({ status }) => status)).toEqual(Array(2).fill('approved, NOT FIT TO FLY'));
  expect(parametersOf(await readList(bytes))).toEqual(parameters);
});

it('carries them through TMATS, and no text of theirs becomes an attribute', async () => {
  const { links, notes } = readTmats((await exportMap(MAP, 'tmats', context)).bytes);
  expect(links[0]!.map).toMatchObject({ bitRate: 16_000, warnings, departures });
  expect(notes).toEqual([]);
});

it('takes the single warning of earlier programs, and writes a file that opens however many there are', async () => {
  const version = {
    ...record,
    warning: 'Old',
    warnings: Array.from({ length: 500 }, (_, n) => `${n}`.repeat(5000)),
  };
  const saved = readMapFile((await exportText(MAP, 'json', { version })).text);
  expect([saved.warnings![0], saved.warnings!.at(-1)]).toEqual(['Old', 'There are 402 more.']);
});
