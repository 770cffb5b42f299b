import { describe, expect, it } from 'vitest';
import { parametersOf } from '../../../../shared/formats/list/problems.ts';
import { readList } from '../../../../shared/formats/list/read-list.ts';
import { listTemplate } from '../../../../shared/formats/list/template.ts';
import { problemsOf, read, rowsOf } from './reading.ts';

const LIST = 'name,rate,bits\nPITCH,20,16\nROLL,30,32\n';
const ROWS = ['PITCH 20 16', 'ROLL 30 32'];

describe('rows that are not parameters', () => {
  it.each([
    'Total,50,48',
    'TOTAL:,1280,',
    'Total bits,,48',
    ',50,48',
    'Hydraulics,,',
    'Left wing sensors,,',
    '\nLANDING,,',
    '*** spare ***',
    '# a remark, with a comma',
    'Prepared by,Loads team,',
    'Date:,2026-01-02',
    ',,16',
  ])('%j is skipped, with a warning', async (line) => {
    const { rows, problems, warnings } = await read(LIST + line);
    expect([rows, problems]).toEqual([ROWS, []]);
    expect(warnings).toEqual([expect.stringContaining('is skipped as')]);
  });

  it.each(['YAW,,', 'YAW', 'YAW_RATE,,16', 'Yaw rate,TBD,', ',10,16', '\nYAW_2,,', '#REF!,,'])(
    '%j is a parameter with something missing',
    async (line) => {
      expect(await problemsOf(LIST + line)).toMatch(/^Row [45]/);
    },
  );

  it('keeps a parameter that is only called Total', async () => {
    expect(await rowsOf(`${LIST}TOTAL,4,16`)).toEqual([...ROWS, 'TOTAL 4 16']);
  });
});

describe('separators', () => {
  it.each([
    'name;rate, Hz;bits\r\nPITCH;20;16\r\nROLL;30;32',
    'name|rate|bits\rPITCH|20|16\rROLL|30|32\r',
    'name, rate, bits\r\r\n "PITCH" , 20, 16\r\r\nROLL, 30, 32\r\n\u001a',
    '"sep=:"\nname:rate:bits\nPITCH:20:16\nROLL:30:32',
    '```\n| name | rate | bits |\n|:--|--:|---|\n| PITCH | 20 | 16 |\n| ROLL | 30 | 32 |\n```',
    'name   sample rate  bits\n-----  -----------  ----\nPITCH  20           16\nROLL   30           32',
    'name rate bits\nPITCH 20 16\nROLL 30 32',
    '\tname\tnote\trate\tbits\n\tPITCH\t\t20\t16\n\tROLL\ta, b; c\t30\t32',
    'name,rate,bits\nPITCH,20,16,\nROLL,30,32,see note\n,,\n  \n',
    '"name,rate,bits"\n"PITCH,20,16"\n"ROLL,30,32"\n',
  ])('%j', async (file) => {
    expect(await rowsOf(file)).toEqual(ROWS);
  });
});

describe('cells that have slipped', () => {
  it.each([
    'name,rate,bits\nA,12,5,16',
    'name,rate\nA,1,024',
    'name,rate,bits,note\nA,12,5,16,\nB,1,16,',
    'name,rate,bits,units\nA,12,5,16\nB,1,16',
    'name,description,rate,bits\nA,gauge 1,2,50,16',
    'rate,bits,name\n5,16,A,left',
    'name  note  rate  bits\nA  5  16',
    'name,rate,bits,note\nA,1,8,"open\nB,2,8,\nC,3,8,shut"',
  ])('are refused in %j', async (file) => {
    expect(await problemsOf(file)).toMatch(/^Row 2 \(A\): the (row|cell)/);
  });

  it('names the row of a quotation mark that is never closed', async () => {
    await expect(read(`${LIST}"YAW,5,16\nNZ,5,16`)).rejects.toThrow('Row 4');
  });

  it('keeps a description whole', async () => {
    const { parameters } = await read('name,rate,bits,description\nA,5,8,tip, left\nB,5,8,"one\ntwo, three"');
    expect(parameters.map(({ description }) => description)).toEqual(['tip, left', 'one two, three']);
  });
});

describe('a name in two rows', () => {
  it('is read once, at the higher rate', async () => {
    const { rows, warnings } = await read(`${LIST}PITCH,40,16\npitch,1,8`);
    expect(rows).toEqual(['PITCH 40 16', 'ROLL 30 32', 'pitch 1 8']);
    expect(warnings).toEqual([expect.stringMatching(/^Row 4 \(PITCH\).*row 2.*40 Hz/)]);
  });

  it.each([
    ['name,rate,bits\nA,1,8\nA,1,12', 'with 8 bits there and 12 bits here'],
    ['name,rate,units\nA,1,m\nA,1,ft', '"m" there'],
    ['name,rate,exact\nA,1,yes\nA,2,', 'exactly 1 Hz there'],
  ])('is refused in %j', async (file, cause) => {
    expect(await problemsOf(file)).toContain(cause);
  });
});

it('lists all problems at once, by the row numbers of a spreadsheet', async () => {
  const reading = await readList(Buffer.from('Title\n\nname,rate,bits\nA,x,y\n"B\nb",1,8\n\nC,3-Jan,8'));
  expect(reading.problems.map(({ row, column, parameter }) => [row, column, parameter])).toEqual([
    [4, 1, 'A'],
    [4, 2, 'A'],
    [7, 1, 'C'],
  ]);
  expect(() => parametersOf(reading)).toThrow(/3 problems:\n {2}Row 4 \(A\).*\n.*\n {2}Row 7 \(C\)/);
});

describe('limits', () => {
  const rows = (count: number) => Array.from({ length: count }, (_, index) => `P${index},1,8\n`).join('');

  it('takes 50,000 rows and no more', async () => {
    expect(await rowsOf(`name,rate,bits\n${rows(50_000)}`)).toHaveLength(50_000);
    await expect(read(`name,rate,bits\n${rows(50_001)}`)).rejects.toThrow('more than 50,000 rows');
    await expect(read(`name,rate,bits\n${rows(300_000)}`)).rejects.toThrow('more than 50,000 rows');
  });

  it('does not count the empty rows that a spreadsheet leaves below a list', async () => {
    expect(await rowsOf(LIST + ',,\n'.repeat(1_000_000))).toEqual(ROWS);
  });

  it('refuses more than 20 MB, and an endless line', async () => {
    await expect(read(new Uint8Array(20 * 1024 * 1024 + 1))).rejects.toThrow('larger than 20 MB');
    await expect(read(`name,rate\nA${','.repeat(600_000)}1`)).rejects.toThrow('Row 2 has more than');
  });
});

it.each(['csv', 'xlsx'] as const)('reads its own %s template with nothing to remark', async (format) => {
  const { parameters, problems, warnings } = await read(await listTemplate(format));
  expect([problems, warnings]).toEqual([[], []]);
  expect(parameters[2]).toMatchObject({
    name: 'EXAMPLE_TIME',
    rate: '10',
    bits: 48,
    units: 's',
    exact: true,
  });
});
