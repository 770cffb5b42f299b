import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/universal';
import { writeList } from '../../../../shared/formats/list/write-list.ts';
import { meaningCells } from '../../../../shared/model/meaning/cells.ts';
import { parseParameters } from '../../../../shared/model/validation/parameters.ts';
import { read } from './reading.ts';

/** A list of 16-bit parameters P1, P2 and so on, with these further columns. */
async function withColumns(headings, rows, { separator = '\t', ...options } = {}) {
  const lines = [
    ['name', 'rate_hz', 'bits', ...headings],
    ...rows.map((cells, at) => [`P${at + 1}`, 10, 16, ...cells]),
  ];
  const reading = await read(lines.map((cells) => cells.join(separator)).join('\n'), options);
  expect(reading.problems).toEqual([]);
  expect(reading.rows).toEqual(rows.map((_, at) => `P${at + 1} 10 16`));
  return { ...reading, meanings: reading.parameters.map((parameter) => meaningCells(parameter)) };
}

describe('columns that give a meaning', () => {
  it.each([
    [
      { type: 'int16', scale: '0.00125', offset: '-4.0' },
      { type: 'signed', scale: '0.00125', offset: '-4.0' },
    ],
    [{ 'Data Type': 'uint16_t', Encoding: 'offset binary' }, { type: 'offset-binary' }],
    [
      { 'Signed?': 'Y', LSB: '2^-4' },
      { type: 'signed', scale: '0.0625' },
    ],
    [
      { Gain: '1.5E-3', Bias: '-2' },
      { scale: '1.5e-3', offset: '-2' },
    ],
    [
      { 'Scale (units/bit)': '0,50', 'EU Min': '-1.000,5', 'Max Value': '2 000' },
      { scale: '0.50', min: '-1000.5', max: '2000' },
    ],
    [
      { Resolution: '0.5 V/bit', Offset: '-40 V' },
      { scale: '0.5', offset: '-40' },
    ],
    [{ Range: '-10..10' }, { min: '-10', max: '10' }],
    [{ Range: '0-100 psi' }, { min: '0', max: '100' }],
    [{ Range: '-5.5 – -1e-3' }, { min: '-5.5', max: '-1e-3' }],
    [{ Range: '±2 g' }, { min: '-2', max: '2' }],
    [{ 'Range (deg)': '[0, 360]' }, { min: '0', max: '360' }],
    [{ Enum: '"0: Up\n1: Down"' }, { states: '0=Up; 1=Down' }],
    [{ Polynomial: '1,5 + 2x²' }, { polynomial: '1.5 + 0*x + 2*x^2' }],
    [{ C0: '1', C1: '', C2: '0.50' }, { polynomial: '1 + 0*x + 0.50*x^2' }],
    [{ 'Cal table': '0=-40,5; 4095=125' }, { table: '0=-40.5; 4095=125' }],
    [{ Conversion: 'y = 0.1*x - 3' }, { polynomial: '-3 + 0.1*x' }],
    [{ Conversion: '0=OFF, 1=ON' }, { states: '0=OFF; 1=ON' }],
    [{ 'Bus word': 'RT5 SA2 W7', Scale: '-' }, { source: 'RT5 SA2 W7' }],
  ])('reads %j', async (cells, meaning) => {
    const { meanings, warnings } = await withColumns(Object.keys(cells), [Object.values(cells)]);
    expect({ meanings, warnings }).toEqual({ meanings: [meaning], warnings: [] });
  });

  it('takes a size and a format from a type with a prefix, and reads on past one that gives none', async () => {
    const { parameters, warnings } = await read(
      'name,rate_hz,type\nPITCH,8,TYPE_INT16\nCOUNT,1,DT_UINT32\nID,1,DT_TEXT',
    );
    expect(parameters.map(({ bits, type }) => `${bits} ${type}`)).toEqual([
      '16 signed',
      '32 unsigned',
      '16 DT_TEXT',
    ]);
    expect(warnings[0]).toBe('Row 4 (ID): the type gives no size, so it is taken as one word of 16 bits');
  });

  it('takes a format from the size column, or from a column of types that give no size', async () => {
    expect((await read('name,rate,size\nA,1,float32')).parameters[0]).toMatchObject({
      bits: 32,
      type: 'float',
    });
    expect((await read('name,rate,type\nA,1,signed')).parameters[0]).toMatchObject({
      bits: 16,
      type: 'signed',
    });
  });

  it("keeps every digit of a workbook's numbers, whatever the text cells' mark", async () => {
    const rows = [
      ['name', 'rate', 'bits', 'scale', 'offset', 'max'],
      ['A', 1, 16, 2 ** -16 / 3, 1.125, '1,5'],
    ];
    const blob = await writeXlsxFile(rows.map((cells) => cells.map((value) => ({ value })))).toBlob();
    const [{ scale, offset, max }] = (await read(new Uint8Array(await blob.arrayBuffer()))).parameters;
    expect([Number(scale), offset, max]).toEqual([2 ** -16 / 3, '1.125', '1.5']);
  });

  it('reads 1.250 by the marks around it, and does not guess between semicolons', async () => {
    const scales = async (cells, options) =>
      (
        await withColumns(
          ['scale'],
          cells.map((cell) => [cell]),
          options,
        )
      ).meanings.map(({ scale }) => scale);
    expect(await scales(['1.250'], { separator: ',' })).toEqual(['1.250']);
    expect(await scales(['1.250', '0,5'], { separator: ';' })).toEqual(['1250', '0.5']);
    expect(await scales(['1,250'], { separator: ';' })).toEqual([undefined]);
    expect(await scales(['1,250'], { separator: ';', decimalMark: ',' })).toEqual(['1.250']);
  });
});

describe('a cell that makes no sense', () => {
  it('is a warning in its column, and its part is not in the clean list', async () => {
    const { warnings, parameters } = await withColumns(
      ['type', 'scale', 'offset', 'states', 'units'],
      [
        ['float', '2', '', '', ''],
        ['', 'see note', '-40', '', ''],
        ['', 'n/a', '', '0=A', ''],
        ['', '5 mV', '', '', 'V'],
      ],
    );
    expect(warnings).toEqual([
      'Row 2 (P1): a float has 32 or 64 bits, not 16. The number format is not used',
      'Row 3 (P2): the scale "see note" is not a number. The conversion is not used',
      'Row 4 (P3): "n/a" under "scale" is read as a blank',
      'Row 5 (P4): the scale "5 mV" is not a number. The conversion is not used',
    ]);
    expect(writeList(parameters)).toBe(
      'name,rate_hz,bits,units,scale,states\nP1,10,16,,2,\nP2,10,16,,,\nP3,10,16,,,0=A\nP4,10,16,V,,\n',
    );
  });

  it('is not cut short by an unquoted separator', async () => {
    const { meanings, warnings } = await withColumns(['units', 'states'], [['', '0=UP; 1=DOWN']], {
      separator: ';',
    });
    expect(meanings).toEqual([{}]);
    expect(warnings.join()).toContain('has a cell too many');
  });

  it('is two rows of one name that disagree, where a blank agrees', async () => {
    const { parameters, problems, warnings } = await read(
      'name,rate,bits,scale,max\nA,1,8,2,\nA,1,8,3,9\nA,1,8,3,9.0',
    );
    expect({ parameters, problems }).toEqual({
      parameters: [{ name: 'A', rate: '1', bits: 8, max: '9' }],
      problems: [],
    });
    expect(warnings[0]).toContain('with another conversion, so neither is used');
  });

  it('never stops a list from being read, nor gives one that is not valid or reads back otherwise', async () => {
    const piece = fc.constantFrom(...'0 1 250 - . , = ; x ± n/a int16 float A e to #REF!'.split(' '), ' ');
    const cell = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''));
    const headings = fc.shuffledSubarray(
      [
        'Format',
        'Scale',
        'Zero offset',
        'Polynomial',
        'Table',
        'States',
        'Conversion',
        'Min',
        'Max',
        'Range',
        'Source',
      ],
      { minLength: 3, maxLength: 3 },
    );
    const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(headings, rows, async (names, cells) => {
      const { parameters } = await withColumns(names, cells);
      expect(parseParameters(parameters)).toEqual(parameters);
      const clean = writeList(parameters);
      expect(writeList((await read(clean)).parameters)).toBe(clean);
    });
    await fc.assert(property, { numRuns: 300 });
  });
});

describe('a position', () => {
  it.each([
    [['Byte offset'], [[4], [0]]],
    [['Bit Offset'], [[4], [0]]],
    [['word_offset'], [[4], [0]]],
    [['Offset (bytes)'], [[4], [0]]],
    [['Offset'], [[0], [2], [4]]],
    [['Offset'], [['0x10'], ['0x04']]],
    [
      ['Offset', 'Mask'],
      [
        [7, 'FF'],
        [3, 'FF'],
      ],
    ],
    [
      ['Offset', 'Scale'],
      [
        [0, ''],
        [16, ''],
        [32, ''],
      ],
    ],
    [
      ['MSB', 'LSB'],
      [
        [17, 2],
        [16, 1],
      ],
    ],
    [['LSB'], [[11], [0]]],
  ])('under %j is no calibration, and is named as not used', async (headings, rows) => {
    const { meanings, warnings, unusedColumns } = await withColumns(headings, rows);
    expect(meanings).toEqual(rows.map(() => ({})));
    expect(warnings.join()).toContain(`D ("${headings[0]}")`);
    expect(unusedColumns[0]).toEqual({ column: 3, heading: headings[0] });
  });

  it('is told from an offset beside a scale, or one that is not a count', async () => {
    const both = await withColumns(
      ['Offset', 'Notes', 'Scale', 'Offset'],
      [
        [0, '', 1, 0],
        [2, '', 2, 40],
        [4, '', 3, 10],
      ],
    );
    expect(both.meanings.map(({ offset }) => offset)).toEqual(['0', '40', '10']);
    expect((await withColumns(['Offset'], [[-40], [0], [2]])).meanings[0]).toEqual({ offset: '-40' });
  });
});

it('names every column that is not used, but not an empty one that it knows', async () => {
  const { warnings } = await withColumns(
    ['Owner', 'Scale', 'Resolution', 'Max (counts)', 'Notes', 'State', ''],
    [['Loads', '', '0.1', '4095', '', 'active', 'x']],
  );
  expect(warnings).toEqual([
    'Columns D ("Owner"), F ("Resolution"), G ("Max (counts)"), H ("Notes"), I ("State") and J are not used.',
  ]);
});
