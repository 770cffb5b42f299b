import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { problemsOf, read, rowsOf } from './reading.ts';
import {
  DATE,
  HEADER,
  KILOHERTZ,
  number,
  OWN_DATE,
  PADDED,
  PERCENT,
  row,
  SAMPLES,
  STRUCK,
  text,
  workbook,
} from './workbook-parts.ts';

const withCells = (name: string, rate: string) => workbook({ rows: [HEADER, row(name, rate)] });
const listNamed = (name: string, state?: string) => ({
  name,
  state,
  rows: [HEADER, row(text(name), number(1))],
});

describe('a cell', () => {
  it.each([
    [number('1.6666666666666666E-2'), '1/60'],
    [number('0.10000000000000001'), '0.1'],
    [number(0.1 + 0.2), '0.3'],
    [number(1 / 3), '1/3'],
    [number(3125 / 624), '3125/624'],
    [number(3.125), '3.125'],
    [number(1.2, KILOHERTZ), '1200'],
    [number(2000, SAMPLES), '2000'],
    ['<c><f>2*4</f><v>8</v></c>', '8'],
    ['<c t="str"><f>A1</f><v>1.2 kHz</v></c>', '1200'],
  ])('%s is %s Hz', async (cell, rate) => {
    expect(await rowsOf(withCells(text('A'), cell))).toEqual([`A ${rate} 16`]);
  });

  it.each([
    [number(46024, DATE), '"2026-01-02" is a date'],
    [number(46024, OWN_DATE), 'is a date'],
    ['<c t="d"><v>2026-01-02T00:00:00</v></c>', 'is a date'],
    [number(0.5, PERCENT), '"50%"'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', 'spreadsheet error'],
    ['<c><f>2*4</f><v/></c>', 'no saved result'],
    ['<c t="b"><v>1</v></c>', '"TRUE"'],
    [text('1.000'), 'ambiguous'],
  ])('%s is refused', async (cell, cause) => {
    const problems = await problemsOf(withCells(text('A'), cell));
    expect(problems).toMatch(/^Row 2 \(A\)/);
    expect(problems).toContain(cause);
  });

  it.each([
    ['<c t="s"><v>0</v></c>', 'T1 & 2'],
    [number(17, PADDED), '0017'],
    [number(17), '17'],
    [text('a_x005F_x0041_'), 'a_x0041_'],
  ])('%s is the name %s', async (cell, name) => {
    expect(await rowsOf(withCells(cell, number(1)))).toEqual([`${name} 1 16`]);
  });

  it('holds for all the rows that it is merged over', async () => {
    const rows = [HEADER, row(text('A'), number(3.125)), row(text('B'), '<c/>')];
    const after = '<mergeCells><mergeCell ref="B2:B1048576"/></mergeCells>';
    expect(await rowsOf(workbook({ rows, after }))).toEqual(['A 3.125 16', 'B 3.125 16']);
  });
});

it('keeps the row numbers of the sheet, and tells of hidden and struck rows', async () => {
  const hidden = `<row r="7" hidden="1">${text('A')}${number(1)}</row>`;
  const { rows, warnings } = await read(
    workbook({ rows: [HEADER, hidden, row(text('B'), number(1, STRUCK))] }),
  );
  expect(rows).toEqual(['A 1 16', 'B 1 16']);
  expect(warnings.slice(1)).toEqual([
    expect.stringMatching(/^Row 7 \(A\).*hidden/),
    expect.stringMatching(/^Row 8 \(B\)/),
  ]);
});

describe('the sheet', () => {
  it('is the only visible one that holds a list', async () => {
    const cover = { name: 'Cover', rows: [row(text('Flight 3'), number(2))] };
    const { rows, table } = await read(workbook(cover, listNamed('Old', 'hidden'), listNamed('New')));
    expect(rows).toEqual(['New 1 16']);
    expect(table.sheets).toEqual(['Cover', 'Old', 'New']);
  });

  it('must be chosen where several do', async () => {
    const file = workbook(listNamed('Wing'), listNamed('Tail'));
    expect(await problemsOf(file)).toContain('"Wing", "Tail"');
    expect(await rowsOf(file, { sheet: 'tail' })).toEqual(['Tail 1 16']);
    expect(await rowsOf(file, { sheet: '1' })).toEqual(['Wing 1 16']);
    await expect(read(file, { sheet: 'Nose' })).rejects.toThrow('Its sheets are "Wing", "Tail"');
  });
});

describe('a bad workbook', () => {
  it('is refused when it unpacks to too much, whatever size it declares', async () => {
    const file = Buffer.from(workbook({ rows: [HEADER], after: ' '.repeat(151 * 1024 * 1024) }));
    await expect(read(file)).rejects.toThrow('unpacks to more than 150 MB');
    file.writeUInt32LE(100, file.lastIndexOf('PK\x01\x02') + 24);
    await expect(read(file)).rejects.toThrow('unpacks to more than 150 MB');
  });

  it('is refused when its cells lie far apart', async () => {
    const far = (reference: string) => `<c r="${reference}"><v>1</v></c>`;
    await expect(read(workbook({ rows: [`<row r="1048576">${far('A1048576')}</row>`] }))).rejects.toThrow(
      '50,000',
    );
    await expect(read(workbook({ rows: Array(700).fill(row(far('XFD1'))) }))).rejects.toThrow(
      'million cells',
    );
  });

  it('is refused when it is cut short, altered or another kind of archive', async () => {
    const file = Buffer.from(withCells(text('A'), number(1)));
    await expect(read(file.subarray(0, 400))).rejects.toThrow('damaged');
    file.writeUInt32LE(1, file.lastIndexOf('PK\x01\x02') + 16);
    await expect(read(file)).rejects.toThrow('damaged');
    await expect(read(zipSync({ 'content.xml': strToU8('<a/>') }))).rejects.toThrow('a compressed archive');
  });
});
