import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import { exportOwnParameters } from '../../../../shared/formats/export/export-own.ts';
import { EXPORT_FORMATS, OWN_FORMATS } from '../../../../shared/formats/export/formats.ts';
import { parametersOf } from '../../../../shared/formats/list/problems.ts';
import { readList } from '../../../../shared/formats/list/read-list.ts';
import { readMapFile } from '../../../../shared/formats/map-file/map-file.ts';
import type { ExportContext } from '../../../../shared/formats/provenance/context.ts';
import { allText, besidesUnsigned, exportText, mapOfNames, placement, smallMap } from './small-map.ts';

const MAP = smallMap(
  [
    placement('VIB', 3, { wordInterval: 5 }),
    placement('ALT', 4, { bits: 32, frame: 1, frameInterval: 2 }),
    placement('WOW', 6, { bits: 1, bitOffset: 3 }),
    placement('GEAR', 6, { bits: 3 }),
  ],
  {
    reservedWords: [9],
    parameters: [
      { name: 'VIB', rate: '150', bits: 16, units: 'g', description: 'Secret wing probe' },
      { name: 'ALT', rate: '100/3', bits: 32, units: 'ft' },
      { name: 'WOW', rate: '100', bits: 1, exact: true },
      { name: 'GEAR', rate: '10', bits: 3 },
    ],
  },
);

function contextIn(state: string): ExportContext {
  const steps = [
    { action: 'Approved', by: 'Second engineer', at: '2026-03-04T05:06:07Z', comment: 'Loads agree' },
  ];
  return {
    missionName: 'Flight 12',
    mapName: 'Main',
    version: { number: 3, state, hash: 'ab12'.repeat(16), note: 'Moved ALT', steps },
    requesters: [
      ['VIB', ['Flutter', 'Loads']],
      ['ALT', ['Loads']],
    ],
  };
}

async function sheetsOf(bytes: Uint8Array) {
  const sheets = await readXlsxFile(Buffer.from(bytes));
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data]));
}

const FORMULAS = ['=1+1', '+SUM(A1)', '-2+3', '@cmd', ' =2'];

describe.each(EXPORT_FORMATS)('the %s export', (format) => {
  it.each(['draft', 'in review', 'rejected', 'superseded'])(
    'is marked as a draft when its version is %s',
    async (state) => {
      const file = await exportMap(MAP, format, contextIn(state));
      expect(file.fileName).toMatch(/^Flight-12-Main-v3-DRAFT\.\w+$/);
      if (format !== 'pcm') expect(allText(file.bytes)).toMatch(/DRAFT|"draft": true/);
    },
  );

  it('is not marked when its version is approved', async () => {
    const file = await exportMap({ ...MAP, draft: true }, format, contextIn('approved'));
    expect(file.fileName + allText(file.bytes)).not.toMatch(/DRAFT|"draft"/);
  });

  it('needs no optional field, and no parameter at all', async () => {
    for (const map of [
      smallMap([placement('A', 3)]),
      smallMap([], { method: 'imported', frameIdWord: null, minorFrames: 1 }),
    ]) {
      const file = await exportMap(map, format);
      expect(file.bytes.length).toBeGreaterThan(100);
      expect(besidesUnsigned(file.alterations)).toEqual([]);
    }
  });
});

it('states the estimated width in the report, where a modulation is given', async () => {
  const { text } = await exportText(MAP, 'report', {
    radio: { modulation: 'soqpsk', widthMeasure: 'spacing' },
  });
  expect(text).toMatch(/about [\d.]+ MHz \(channel spacing, SOQPSK-TG, 1.1 × the bit rate\)/);
  expect((await exportText(MAP, 'report')).text).not.toContain('MHz');
});

describe('a map that is wrong', () => {
  it.each([
    [smallMap([placement('A', 3), placement('B', 3)]), /"B" overlaps "A"/],
    [smallMap([placement('A', 1)]), /overlaps the sync/],
    [smallMap([placement('A', 9, { bits: 32 })]), /runs past the end/],
    [smallMap([placement('A', 3), placement('A', 4, { bits: 8 })]), /bits in the map/],
    [smallMap([], { minorFrames: 1_000_000 }), /past the IRIG limits/],
    [smallMap([], { syncPattern: '01' }), /syncPattern of 32/],
    [
      smallMap([], {
        frameIdCounter: { bitOffset: 15, bits: 1, firstValue: 0, firstFrame: 0, direction: 'up' },
      }),
      /cannot count/,
    ],
  ])('is refused if it cannot be laid out (%#)', async (map, message) => {
    await expect(exportMap(map, 'tmats')).rejects.toThrow(message);
  });

  it('is exported with a warning if it only falls short of its list', async () => {
    const map = smallMap([placement('A', 3)], { parameters: [{ name: 'A', rate: '101', bits: 16 }] });
    expect((await exportMap(map, 'csv')).alterations).toEqual([
      expect.stringContaining('slower than the 101 Hz'),
    ]);
  });
});

describe('the map file', () => {
  it("passes a draft's mark on to whatever is made from it", async () => {
    const map = readMapFile((await exportText(MAP, 'json', contextIn('draft'))).text);
    expect(map).toEqual({ ...MAP, draft: true });
    expect((await exportText(map, 'tmats')).text).toContain('G\\COM:DRAFT, not approved');
  });
});

describe('CSV', () => {
  it('has a row for each placement, in IRIG numbering', async () => {
    const rows = parse((await exportText(MAP, 'csv', contextIn('approved'))).text, { columns: true });
    expect(rows).toMatchObject([
      { name: 'VIB', actual_rate_hz: '200', irig_word: '2', word_interval: '5', customers: 'Flutter, Loads' },
      { name: 'ALT', rate_hz: '100/3', bits: '32', irig_frame: '2', frame_interval: '2', status: 'approved' },
      {
        name: 'WOW',
        irig_word: '5',
        irig_bit: '4',
        exact: 'yes',
        test_start: expect.stringMatching(/^0x[01]$/),
      },
      { name: 'GEAR', tmats_name: 'GEAR' },
    ]);
  });

  it('reads back as the list that was asked for', async () => {
    expect(parametersOf(await readList((await exportMap(MAP, 'csv')).bytes, {}))).toEqual(MAP.parameters);
  });

  it('keeps text that looks like a formula from running, and says so', async () => {
    const { text, alterations } = await exportText(mapOfNames([...FORMULAS, 'a,"b";=c']), 'csv');
    const rows: string[][] = parse(text);
    expect(rows.slice(1).map(([name]) => name)).toEqual([...FORMULAS.map((name) => `'${name}`), 'a,"b";=c']);
    expect(rows.flat().filter((cell) => /^\s*[=+@-]/.test(cell))).toEqual([]);
    expect(alterations).toContainEqual(expect.stringContaining('"=1+1" has an apostrophe'));
  });
});

describe('the workbook', () => {
  it('has the frame, the parameters and a summary', async () => {
    const { bytes } = await exportMap(MAP, 'xlsx', contextIn('approved'));
    const { Frame, Parameters, Summary } = await sheetsOf(bytes);
    expect(Frame!.slice(0, 3)).toEqual([
      ['Frame', 'Sync', 1, 2, 3, 4, 5, 6, 7, 8],
      [1, 'Sync', 'ID 0', 'VIB', null, null, 'GEAR | WOW', null, 'VIB', 'Reserved'],
      [2, 'Sync', 'ID 1', 'VIB', 'ALT (1/2)', 'ALT (2/2)', 'GEAR | WOW', null, 'VIB', 'Reserved'],
    ]);
    expect(Parameters![1]!.slice(0, 6)).toEqual(['VIB', 150, 16, 200, 2, 1]);
    expect(Summary).toContainEqual(['Bit rate', '16,000 bit/s']);
    expect(Summary).toContainEqual(['Several customers', null]);
    expect(strFromU8(unzipSync(bytes)['xl/styles.xml']!)).toMatch(/BFDBFE/i);
  });

  it('keeps text that looks like a formula, a number or markup as text', async () => {
    const names = [...FORMULAS.slice(0, 4), '007', '<f>1</f>&'];
    const { bytes } = await exportMap(mapOfNames(names), 'xlsx', { missionName: '=2+2' });
    expect((await sheetsOf(bytes)).Parameters!.slice(1).map(([name]) => name)).toEqual(names);
    expect(allText(bytes)).not.toContain('<f>');
  });
});

describe('the report', () => {
  it('has the approval record, the hash, the parameters and the frame', async () => {
    const { text } = await exportText(MAP, 'report', contextIn('approved'));
    for (const part of [
      '2026-03-04 05:06 UTC',
      'Approved by Second engineer: Loads agree',
      'ab12'.repeat(16),
      '33.333333',
      'ALT (2/2)',
    ]) {
      expect(text).toContain(part);
    }
  });

  it("shows users' markup as text", async () => {
    const markup = '</title></td><script>x</script>';
    const steps = [{ action: markup, by: markup, at: '', comment: markup }];
    const version = { number: 1, state: markup, hash: markup, note: markup, steps };
    const context = { missionName: markup, mapName: markup, version, requesters: [[markup, [markup]]] };
    const { text, fileName } = await exportText(mapOfNames([markup]), 'report', context);
    expect(text).not.toContain('<script');
    expect(text).toContain('&#60;script&#62;x');
    expect(fileName).toMatch(/^[\w.-]+$/);
  });
});

describe.each(OWN_FORMATS)("a customer's own parameters as %s", (format) => {
  const own = [{ name: 'VIB', rate: '120', bits: 16, description: 'Our words' }];

  it("have their own line with its actual rate, and nothing of another's", async () => {
    const { bytes, fileName } = await exportOwnParameters(MAP, own, format, contextIn('in review'));
    const rows =
      format === 'csv' ? parse(Buffer.from(bytes), { cast: true }) : (await sheetsOf(bytes)).Parameters!;
    expect(rows.at(-1)!.slice(0, 5)).toEqual(['VIB', 120, 16, 200, 2]);
    expect(allText(bytes)).toContain('Our words');
    expect(allText(bytes)).not.toMatch(/\b(ALT|WOW|GEAR|Secret|150|Loads|Flutter|engineer)\b/);
    expect(allText(bytes)).toContain('DRAFT');
    expect(fileName).toBe(`Flight-12-Main-v3-DRAFT-own.${format}`);
  });
});

it('writes any name into a workbook so that it reads back', async () => {
  const names = ['constructor', '__proto__', 'toString', '_x0041_', '_x005F_x0041_', 'a_x0041__x0042_', 'A'];
  const { bytes } = await exportMap(mapOfNames(names), 'xlsx');
  expect(parametersOf(await readList(bytes, { sheet: 'Parameters' })).map(({ name }) => name)).toEqual(names);
});
