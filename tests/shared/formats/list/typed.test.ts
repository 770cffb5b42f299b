import { describe, expect, test } from 'vitest';
import { problemsOf, read, rowsOf } from './reading.ts';

describe('a list that is typed as pairs', () => {
  test.each([
    'name: rate\nNZ: 100\nALT: 5\n',
    'Name:Rate (Hz)\nNZ:100 Hz\nALT:  5\n',
    'name = rate\nNZ = 100\nALT=5\n',
    'name：rate\nNZ：１００\nALT：５\n',
    'name: rate\n- NZ: 100\n- ALT: 5\n',
    'name rate\nNZ: 100\nALT: 5\n',
    'name: rate bits\nNZ: 100 16\nALT: 5 16\n',
    'Name\tRate\nNZ:\t100\nALT:\t5\n',
    'Name       Rate\n• NZ ....  100\n• ALT ...  5\n',
    'Name     Rate\n"NZ"     100\n"ALT"    5\n',
  ])('has only the names in its names: %j', async (text) => {
    expect(await rowsOf(text)).toEqual(['NZ 100 16', 'ALT 5 16']);
  });

  test('says what it left off, and keeps what belongs to a name', async () => {
    const { rows, warnings } = await read('name: rate\nBUS:A: 100\nBUS:B: 5\n');
    expect(rows).toEqual(['BUS:A 100 16', 'BUS:B 5 16']);
    expect(warnings).toContain('Row 1: the names are read without the colon or equals sign after each');
    expect(await rowsOf('name: rate\nOil temp: 12,5\n')).toEqual(['Oil temp 12.5 16']);
    expect(await rowsOf('name   rate\n- X    1\nY      2\nZ      3\n')).toContain('- X 1 16');
    expect(await rowsOf('name,rate\nNZ:,100\n')).toEqual(['NZ: 100 16']);
  });

  test.each(['name: rate', 'name rate'])('refuses a line with no usable rate below "%s"', async (header) => {
    expect(await problemsOf(`${header}\nNZ: 100\nALT: tbd\nB: 4\n`)).toContain('Row 3 (ALT): the rate "tbd"');
  });
});

test('digits and signs of full width are read in every number, and text keeps its width', async () => {
  const { parameters, problems } = await read(
    'name,rate,MSB,LSB,exact,polynomial,states,source\nＡ１,１０,７,０,１,１＋２＊ｘ,,ＣＨ１\nB,5,1,0,,,0=上（Ａ）；１＝下,\n',
  );
  expect(problems).toEqual([]);
  expect(parameters).toEqual([
    { name: 'Ａ１', rate: '10', bits: 8, exact: true, polynomial: '1 + 2*x', source: 'ＣＨ１' },
    { name: 'B', rate: '5', bits: 2, states: '0=上（Ａ）; 1=下' },
  ]);
  const placed = await read('name,rate,bits,offset\nA,1,16,０\nB,1,16,２\nC,1,16,４\n');
  expect(placed.parameters.map(({ offset }) => offset)).toEqual([undefined, undefined, undefined]);
});

test.each(['-', '--', 'NA', 'n.a.', 'None'])('a group of "%s" ties nothing together', async (group) => {
  const { parameters } = await read(`name,rate,bits,group\nA,10,8,${group}\nB,5,8,${group}\n`);
  expect(parameters.map((parameter) => parameter.group)).toEqual([undefined, undefined]);
});
