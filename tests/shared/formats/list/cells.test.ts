import { describe, expect, it } from 'vitest';
import { problemsOf, read, rowsOf } from './reading.ts';

const withRate = (cell: string) => `name\trate\tbits\nX\t${cell}\t16\n`;
const withSize = (cell: string) => `name\trate\tbits\nX\t10\t${cell}\n`;

describe('a rate', () => {
  // prettier-ignore
  it.each([
    ['50', '50'], ['050', '50'], ['+50', '50'], ['12.50', '12.5'], ['12,5', '12.5'], ['.5', '0.5'], [',5', '0.5'],
    ['0.125', '0.125'], ['0,125', '0.125'], ['1024.000', '1024'], ['1,024.0', '1024'], ['1.024,5', '1024.5'],
    ['1 024', '1024'], ['1\u00a0024,5', '1024.5'], ['1\u202f024', '1024'], ["12'800", '12800'], ['12’800', '12800'],
    ['1.000.000', '1000000'], ['1,000,000', '1000000'], ['1,00,000', '100000'],
    ['1e3', '1000'], ['1.250E+01', '12.5'], ['1,25E-01', '0.125'], ['１２．５', '12.5'],
    ['1/60', '1/60'], ['1 / 60', '1/60'], ['0 1/60', '1/60'], ['12 1/2', '12.5'], ['12½', '12.5'], ['¼', '0.25'],
    ['3125/624', '3125/624'], ['1/60 Hz', '1/60'], ['50Hz', '50'], ['50 HZ', '50'], ['50 [Hz]', '50'],
    ['1.2 kHz', '1200'], ['1,2 KHz', '1200'], ['2k', '2000'], ['1 MHz', '1000000'], ['100 mHz', '0.1'],
    ['8 sps', '8'], ['2 ksps', '2000'], ['8 S/s', '8'], ['2 kS/s', '2000'], ['1 MS/s', '1000000'], ['8 Sa/s', '8'],
    ['8/s', '8'], ['8 1/s', '8'], ['8 s⁻¹', '8'], ['8 samples/sec', '8'], ['8 samples per second', '8'],
    ['1/min', '1/60'], ['6 per minute', '0.1'], ['once per second', '1'], ['once a minute', '1/60'],
    ['20 ms', '50'], ['20ms', '50'], ['125 µs', '8000'], ['4 s', '0.25'], ['1 min', '1/60'], ['every 10 s', '0.1'],
    ['1 per 10 sec', '0.1'], ['≥ 100', '100'], ['>=100 Hz', '100'], ["'+5", '5'], ['="0.5"', '0.5'],
    ['0.0166666666666667', '1/60'], ['0.016666666666666666', '1/60'], ['0.30000000000000004', '0.3'],
    ['16.6666666666667 ms', '60'], ['0.0009765625', '0.0009765625'], ['3.14159265358979', '3.14159265358979'],
  ])('%s is %s Hz', async (cell, rate) => {
    expect(await rowsOf(withRate(cell))).toEqual([`X ${rate} 16`]);
  });

  // prettier-ignore
  it.each([
    ['', 'missing'], ['0', 'more than zero'], ['-5', 'not a positive'], ['TBD', 'not a positive'],
    ['NaN', 'not a positive'], ['Infinity', 'not a positive'], ['~fast', 'not a positive'], ['10³', 'not a positive'],
    ['10-20', 'not one number'], ['10 or 20', 'not one number'], ['50%', 'not one number'], ['10 20', 'not one number'],
    ['9600 bps', 'not one number'], ['2/frame', 'not one number'], ['0x10', 'not one number'], ['1,2,3', 'not a number'],
    ['1/0', 'divides by zero'], ['1e300', 'outside the range'], ['1e-300', 'outside the range'],
    [`1/${'7'.repeat(1000)}`, 'not a positive'], ['5 mhz', 'mHz or MHz'], ['1/60 s', 'ambiguous'],
    ['#DIV/0!', 'spreadsheet error'], ['#N/A', 'spreadsheet error'], ['########', 'spreadsheet error'],
    ['4-Jan', 'date'], ['Jan-60', 'date'], ['01. Feb', 'date'], ['12. Mai', 'date'], ['02-févr', 'date'],
    ['1/2/2026', 'date'], ['2026-01-02', 'date'], ['12.05.2026', 'date'], ['01/02', 'date'], ['1月2日', 'date'],
    ['0:01', 'time'],
  ])('%s is refused: %s', async (cell, cause) => {
    const problems = await problemsOf(withRate(cell));
    expect(problems).toMatch(/^Row 2 \(X\): /);
    expect(problems).toContain(cause);
  });

  it('takes a short decimal as written, and names the fraction that it may stand for', async () => {
    const { rows, warnings } = await read(withRate('0.016666667'));
    expect(rows).toEqual(['X 0.016666667 16']);
    expect(warnings.join()).toContain('1/60');
  });

  it('doubts a number that is a date in a spreadsheet', async () => {
    expect((await read(withRate('46023'))).warnings.join()).toContain('date');
    expect((await read(withRate('44100'))).warnings).toEqual([]);
  });
});

describe('a size', () => {
  // prettier-ignore
  it.each([
    ['12', 12], ['12.0', 12], ['12,00', 12], ['16.000', 16], ['1,024', 1024], ['1.6E+01', 16], ['12 bit', 12],
    ['12-bit', 12], ['12bits', 12], ['12b', 12], ['2 words', 32], ['1 word', 16], ['4 bytes', 32], ['2 x 12', 24],
    ['UINT16', 16], ['uint8_t', 8], ['Int32', 32], ['SINT24', 24], ['U16', 16], ['i8', 8], ['F32', 32],
    ['float', 32], ['Float64', 64], ['double', 64], ['REAL*8', 64], ['IEEE 754 single', 32], ['unsigned short', 16],
    ['16-bit signed integer', 16], ['unsigned 12', 12], ['32-bit float', 32], ['uint16_le', 16], ['bool', 1],
    ['Discrete', 1], ['byte', 8], ['float32[3]', 96], ['char[8]', 64], ['BCD24', 24],
  ])('%s is %i bits', async (cell, bits) => {
    expect(await rowsOf(withSize(cell))).toEqual([`X 10 ${bits}`]);
  });

  it.each([
    '',
    '0',
    '12.5',
    '5000',
    '-8',
    'int',
    'long',
    'f8',
    'u2',
    '12-16',
    '16/32',
    '12 or 16',
    '2kB',
    '8-Jan',
    'Q1.15',
  ])('%s is refused', async (cell) => {
    expect(await problemsOf(withSize(cell))).toMatch(/^Row 2 \(X\): the size/);
  });

  it('counts words at the given word length', async () => {
    expect(await rowsOf('name,rate,words\nX,1,3', { wordBits: 12 })).toEqual(['X 1 36']);
  });
});

describe('the decimal mark', () => {
  it.each([
    ['name;rate\nA;1.000\nB;12,5', '1000'],
    ['name;rate\nA;1.000\nB;12.5', '1'],
    ['name;rate\nA;1,000\nB;0,125', '1'],
    ['name\trate\nA\t1,000\nB\t0.5', '1000'],
    ['name;rate;min\nA;3,125;-2,5', '3.125'],
    ['name,rate\nA,3.125', '3.125'],
    ['name,rate\nA,1.000\nB,50.000', '1'],
    ['name,rate\nA,"2,000"\nB,50', '2000'],
    ['name,rate\nA,2.000\nB,"12,5"', '2000'],
  ])('shows in %j', async (file, rate) => {
    expect((await rowsOf(file))[0]).toBe(`A ${rate} 16`);
  });

  it.each([
    'name;rate\nA;1.000\nB;50',
    'name;rate\nA;1,000\nB;50',
    'name\trate\nA\t3.125',
    'name,rate\nA,1.000\nB,50',
    'name,rate\nA,"3,125"',
    'name;rate\nA;1.000\nB;0,5\nC;0.5',
    'item;name;rate\n1.1;A;1.000',
  ])('does not show in %j', async (file) => {
    expect(await problemsOf(file)).toMatch(/^Row 2 \(A\): the rate .* is ambiguous/);
  });

  it('is a point between commas, with a warning where thousands are likelier', async () => {
    const { rows, warnings } = await read('name,rate,bits\nA,2.048,8');
    expect(rows).toEqual(['A 2.048 8']);
    expect(warnings.join()).toContain('thousands');
  });

  it('can be given', async () => {
    expect(await rowsOf('name;rate\nA;1.000', { decimalMark: ',' })).toEqual(['A 1000 16']);
    expect(await rowsOf('name;rate\nA;1.000', { decimalMark: '.' })).toEqual(['A 1 16']);
  });
});

describe('a name', () => {
  it.each([
    ['0017', '0017'],
    ['="0017"', '0017'],
    ['3E2', '3E2'],
    ['\u00a0PITCH\u200b ', 'PITCH'],
    ['Ho\u0308he', 'Höhe'],
    ["'-15V", '-15V'],
    ['=1+1', '=1+1'],
    ['2" duct', '2" duct'],
    ['"Hot" side', '"Hot" side'],
    ['"two\nlines"', 'two lines'],
    ['#1 ENGINE', '#1 ENGINE'],
    ['Total pressure', 'Total pressure'],
  ])('%j is %j', async (cell, name) => {
    expect(await rowsOf(`name,rate,bits\n${cell},1,8`)).toEqual([`${name} 1 8`]);
  });

  it.each(['', '#REF!', 'N'.repeat(257)])('%j is refused', async (cell) => {
    expect(await problemsOf(`name,rate,bits\n${cell},1,8`)).toMatch(/^Row 2.*: the name/);
  });

  it.each(['1-Mar', '2.20E+02'])('%s is doubted', async (cell) => {
    expect((await read(`name,rate,bits\n${cell},1,8`)).warnings.join()).toContain('check the name');
  });
});

it('reads the optional columns', async () => {
  const { parameters } = await read(
    'Description,Exact,Group,Kind,Units,Name,Rate,Bits\n"Left, tip",yes,wing,,g,A,1,8\n,no,-,Stream,,B,2,8',
  );
  expect(parameters).toEqual([
    { name: 'A', rate: '1', bits: 8, group: 'wing', exact: true, units: 'g', description: 'Left, tip' },
    { name: 'B', rate: '2', bits: 8, kind: 'stream' },
  ]);
  expect(await problemsOf('name,rate,exact\nA,1,maybe')).toContain('yes or no');
});

it('warns once of a group whose members differ in rate', async () => {
  const { warnings } = await read('name,rate,bits,group\nA,1,8,g\nB,2,8,g\nC,4,8,g\nD,1,8,h\nE,1,8,h');
  expect(warnings).toEqual([expect.stringMatching(/^Row 3 \(B\).*"g".*fastest/)]);
});
