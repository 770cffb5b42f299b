import { describe, expect, test } from 'vitest';
import {
  CATALOGUE_FORMATS,
  exportCatalogue,
  readCatalogue,
} from '../../../shared/catalogue/catalogue-file.ts';
import { describeEntryChange, importChanges } from '../../../shared/catalogue/changes.ts';
import { describeProblem } from '../../../shared/formats/list/problems.ts';
import { format, measurement, tmats } from '../formats/tmats/fixture.ts';

const CUSTOMERS = new Map([
  ['a', 'Flutter'],
  ['b', 'Loads; north'],
]);
const ENTRIES = [
  {
    name: 'NZ',
    bits: 16,
    units: 'g',
    type: 'signed',
    scale: '0.001250',
    offset: '-0.5',
    min: '-40',
    max: '40',
    maxRate: '1200',
  },
  { name: 'nz', bits: 12, polynomial: '-40 + 0.25*x + 1e-6*x^2', source: 'Bus 1; word 4', maxRate: '1/60' },
  {
    name: '=Öl; temp',
    bits: 10,
    units: '°C',
    description: '@tip, "left"',
    table: '0=-40; 1023=125',
    restrictedTo: ['a', 'b'],
  },
  { name: 'GEAR', bits: 1, states: '0=UP; 1=ÜBER', restrictedTo: ['b'] },
  { name: 'THIRD', bits: 32, type: 'float', scale: '1/3' },
  { name: 'PLAIN', bits: 8 },
];
const read = (text: string, options = {}) =>
  readCatalogue(new TextEncoder().encode(text), CUSTOMERS, options);
const problemsOf = async (text: string) => (await read(text)).problems.map(describeProblem);
const changesOf = async (text: string, removeMissing = false) =>
  importChanges(ENTRIES, await read(text), removeMissing).map((change) => [
    change.name,
    ...describeEntryChange(change, CUSTOMERS),
  ]);

describe.each(CATALOGUE_FORMATS)('an export as %s', (kind) => {
  test('reads back whole, and changes nothing when it is imported', async () => {
    const file = await readCatalogue(
      (await exportCatalogue(ENTRIES, kind, 'X-1', CUSTOMERS)).bytes,
      CUSTOMERS,
    );
    expect([file.problems, file.warnings]).toEqual([[], []]);
    expect(file.entries).toEqual(
      ENTRIES.map((entry) => (kind === 'tmats' ? { ...entry, restrictedTo: undefined } : entry)),
    );
    expect(importChanges(ENTRIES, file, true)).toEqual([]);
  });
});

test('TMATS has each meaning in standard attributes, which win when they are edited', async () => {
  const { bytes, alterations } = await exportCatalogue(ENTRIES, 'tmats', 'X-1', CUSTOMERS);
  const text = new TextDecoder().decode(bytes);
  for (const attribute of ['DCN:NZ', 'BFM:TWO', 'CO:-0.5', 'CO-1:0.001250', 'MOT1:40'])
    expect(text).toContain(`C-1\\${attribute};`);
  expect(alterations[0]).toContain('2 restricted measurements');
  expect(await changesOf(text.replace('CO-1:0.001250', 'CO-1:0.002'))).toEqual([
    ['NZ', 'conversion from “scale 0.001250, offset -0.5” to “scale 0.002, offset -0.5”'],
  ]);
  expect(await problemsOf(text.replace('BITS-1:16', 'BITS-1:many'))).toEqual([
    expect.stringContaining('BITS-1, of "NZ"'),
  ]);
});

test("a link's file gives sizes, and neither its rates nor its silence change an entry", async () => {
  const text =
    tmats(measurement(1, 'NZ', { WP: 2, WI: 5 }) + measurement(2, 'WING', { WP: 3 })) +
    format({ DLN: 'AUX' }, 'P-2');
  expect(await changesOf(text)).toEqual([['WING', '16 bits']]);
});

test('a list keeps what it has no column for, and a blank cell clears', async () => {
  expect(await changesOf('name,bits,units,scale\nNZ,16,,0.00125\nGEAR,1,,\n')).toEqual([
    ['NZ', 'units from “g” to “none”', 'conversion from “scale 0.001250, offset -0.5” to “scale 0.00125”'],
  ]);
  expect(await changesOf('name,bits,Restricted to\nGEAR,1,flutter\nTHIRD,16,\n')).toEqual([
    ['GEAR', 'restriction from “only Loads; north” to “only Flutter”'],
    ['THIRD', 'size from “32 bits” to “16 bits”', 'number format from “IEEE float” to “none”'],
  ]);
  expect((await changesOf('name,bits\nNZ,16\n', true)).map(([name]) => name)).toEqual(
    ENTRIES.slice(1).map(({ name }) => name),
  );
});

test('only a column that says so is the highest useful rate', async () => {
  const plain = await read('Name,Rate (Hz),Bits\nA,50,12\n');
  expect(plain.entries).toEqual([{ name: 'A', bits: 12 }]);
  expect(plain.warnings.map(describeProblem)).toEqual([expect.stringContaining('"Rate (Hz)"')]);
  const both = await read(
    'Title\n\nMnemonic;Rate;Data type;Highest useful rate (kHz);Max\nA;50;int16;1,5;9\nB;5;uint8;;\n',
  );
  expect(both.entries).toEqual([
    { name: 'A', bits: 16, type: 'signed', max: '9', maxRate: '1500' },
    { name: 'B', bits: 8, type: 'unsigned' },
  ]);
});

test('nothing is guessed: not a size, a customer, or which of two rows holds', async () => {
  expect(await problemsOf('name,units\nA,g\n')).toEqual([expect.stringContaining('no column of sizes')]);
  expect(await problemsOf('name,bits,restricted_to\nA,8,Flutter; Fluter\n')).toEqual([
    'Row 2 (A): it is restricted to "Fluter", and there is no such customer',
  ]);
  expect(await problemsOf('name,bits,restricted_to\nA,8,\nA,8,Flutter\n')).toEqual([
    expect.stringContaining('Row 3 (A): the name is also in row 2'),
  ]);
  expect(await problemsOf('name,bits,max_rate_hz\nA,8,fast\nB,,5\n')).toHaveLength(2);
});

test('numbers of full width are read, and a name keeps its width', async () => {
  const file = await read(
    'name,bits,scale,offset,range,max_rate_hz\nＮＺ１,１６,０．５,－４,－４～１０,２００\n',
  );
  expect([file.problems, file.warnings]).toEqual([[], []]);
  expect(file.entries).toEqual([
    { name: 'ＮＺ１', bits: 16, scale: '0.5', offset: '-4', min: '-4', max: '10', maxRate: '200' },
  ]);
});

test.each([
  ['name,bits,scale\nNZ,16,see note\n', 'Row 2 (NZ): the scale "see note" is not a number'],
  ['name,bits,min,max\nNZ,16,5,-5\n', 'Row 2 (NZ): the max -5 is below the min 5'],
  ['name,bits,range\nNZ,16,wide\n', 'Row 2 (NZ): the range "wide" is not two numbers'],
  ['name,bits,type\nNZ,16,signed\nB,12,float\n', 'Row 3 (B): a float has 32 or 64 bits'],
  ['name,bits,states\nNZ,1,0=UP; 2=DOWN\n', 'Row 2 (NZ): state 2 does not fit'],
  ['name,bits,conversion\nA,8,2*x\nNZ,16,ln(x)\n', 'Row 3 (NZ): "ln(x)" is not'],
  ['name;bits;scale\nNZ;16;1.250\n', 'Row 2 (NZ): "1.250" is ambiguous'],
  ['name,bits,units,scale\nNZ,16,g,0,5\n', 'Row 2 (NZ): the row has a cell too many'],
  ['name,bits,scale\nNZ,16,1\nNZ,16,2\n', 'Row 3 (NZ): the name is also in row 2, with another conversion'],
  ['name,data type\nA,int16\nNZ,analog\n', 'Row 3 (NZ): the type "analog" does not tell the size'],
  ['name,bits,max_rate_hz\nA,8,5\n\nname,rate,bits,restricted_to\nB,10,8,Flutter\n', 'Row 4: another table'],
])('what cannot be used is refused, and not dropped: %j', async (text, problem) => {
  expect(await problemsOf(text)).toEqual([expect.stringContaining(problem)]);
});

test('a first and a last bit give the size, and a dash is a blank', async () => {
  const file = await read('name,MSB,LSB,max_rate_hz,restricted_to\nA,11,0,-,-\n');
  expect([file.problems, file.entries]).toEqual([[], [{ name: 'A', bits: 12 }]]);
});
