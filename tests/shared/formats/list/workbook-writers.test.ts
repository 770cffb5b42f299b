// Workbooks as other programs write them, and as people mark them up.
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { problemsOf, read, rowsOf } from './reading.ts';
import { DATE, HEADER, number, partsOf, row, STRUCK, text, zipped } from './workbook-parts.ts';

const run = (value: string, font?: string) =>
  `<r>${font === undefined ? '' : `<rPr>${font}</rPr>`}<t>${value}</t></r>`;
const OUT = '<strike/>';
const RAISED = '<vertAlign val="superscript"/>';
const book = (cells: string[], parts = {}) =>
  zipped({ ...partsOf({ rows: [HEADER, row(...cells)] }), ...parts });
const withRate = (cell: string, parts = {}) => book([text('A'), cell], parts);
const either = (choice: string, fallback: string) =>
  `<mc:AlternateContent><mc:Choice Requires="x">${choice}</mc:Choice><mc:Fallback>${fallback}</mc:Fallback></mc:AlternateContent>`;
const formatted = (code: string) => ({
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${code}'/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`,
});

describe.each([
  ['inline', (runs: string, style = 0) => withRate(`<c s="${style}" t="inlineStr"><is>${runs}</is></c>`)],
  [
    'shared',
    (runs: string, style = 0) =>
      withRate(`<c s="${style}" t="s"><v>0</v></c>`, { 'xl/strings.xml': `<sst><si>${runs}</si></sst>` }),
  ],
])('text that is %s', (_, withRuns) => {
  it.each([
    [run('50', OUT) + run(' 100'), 0],
    [run('100') + run('50', '<strike val=" true "/>'), 0],
    [run('50', OUT) + run('\n100', '<strike val="false"/>'), 0],
    // Excel gives the first run's font to the cell.
    [run('50') + run(' 100', '<b/>'), STRUCK],
  ])('loses what is struck out of %s', async (runs, style) => {
    const { rows, warnings } = await read(withRuns(runs, style));
    expect(rows).toEqual(['A 100 16']);
    expect(warnings.slice(1)).toEqual(['Row 2 (A): "50" is struck out in column B, and is not read']);
  });

  it('is kept with a warning when all of it is struck out', async () => {
    const { rows, warnings } = await read(withRuns(run('5', OUT) + run('0', OUT) + run(' ')));
    expect([rows, warnings[1]]).toEqual([['A 50 16'], expect.stringContaining('struck through')]);
  });

  it('does not gain a digit from a footnote or a power', async () => {
    expect(await problemsOf(withRuns(run('10') + run('3', RAISED)))).toContain('"10³"');
    expect(await rowsOf(withRuns(run('10 s') + run('-1', RAISED)))).toEqual(['A 10 16']);
  });
});

it.each([
  ['<c t="inlineStr"><v>10</v><is><t>10</t></is></c>'],
  ['<c t="inlineStr"><is><t>10</t></is><v>0</v></c>'],
  ['<c t="inlineStr"><v>10</v></c>'],
  ['<c><v>10</v><is><t>10</t></is></c>'],
  ['<c><is><t>10</t></is></c>'],
  ['<c r="b2" t="n"><v> +1.0E1 </v></c>'],
  ['<c><v>10</v><extLst><ext><v>5</v></ext></extLst></c>'],
  [either(number(5), number(10))],
  [`<c t="inlineStr"><is>${either(run('10'), run('10'))}</is></c>`],
])('reads %s once', async (cell) => {
  expect(await rowsOf(withRate(cell))).toEqual(['A 10 16']);
});

it('counts styles, fonts and strings that have alternatives once each', async () => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='0" kHz"'/></numFmts>
    <fonts>${either('<font/>', '<font/>')}<font><strike/></font></fonts>
    <cellXfs><xf/>${either('<xf/>', '<xf fontId="0"/>')}<xf numFmtId="164" fontId="1"/></cellXfs></styleSheet>`;
  const strings = `<sst>${either('<si><t>X</t></si>', '<si><t>X</t></si>')}<si><t>A</t></si></sst>`;
  const withStyle = (style: number) =>
    read(
      book(['<c t="s"><v>1</v></c>', number(100, style)], {
        'xl/styles.xml': styles,
        'xl/strings.xml': strings,
      }),
    );
  expect(await withStyle(1)).toMatchObject({ rows: ['A 100 16'], warnings: { length: 1 } });
  expect(await withStyle(2)).toMatchObject({ rows: ['A 100000 16'], warnings: { length: 2 } });
});

it.each([
  ['false', undefined],
  [' 0 ', undefined],
  ['FALSE', undefined],
  ['true', true],
  ['1', true],
])('reads the truth value %j', async (value, exact) => {
  const rows = [
    row(text('name'), text('rate'), text('exact')),
    row(text('A'), number(1), `<c t="b"><v>${value}</v></c>`),
  ];
  expect((await read(zipped(partsOf({ rows })))).parameters).toEqual([
    { name: 'A', rate: '1', bits: 16, exact },
  ]);
});

it.each([
  ['0.0," kHz"', 1200, '1200'],
  ['0.0,"k"', 1200, '1200'],
  ['"1/"0', 60, '1/60'],
])('reads the format %s as it shows', async (code, value, rate) => {
  expect(await rowsOf(withRate(number(value, 1), formatted(code)))).toEqual([`A ${rate} 16`]);
});

it('keeps the letters that a format puts before a name', async () => {
  expect(await rowsOf(book([number(7, 1), number(1)], formatted('"CH"00')))).toEqual(['CH07 1 16']);
});

it('counts dates from 1904 where the workbook does', async () => {
  const parts = partsOf({ rows: [HEADER, row(text('A'), number(44562, DATE))] });
  parts['xl/workbook.xml'] = parts['xl/workbook.xml']!.replace(
    '<x:sheets>',
    '<x:workbookPr date1904="true"/>$&',
  );
  expect(await problemsOf(zipped(parts))).toContain('"2026-01-02" is a date');
});

it.each([
  ['utf-16le', true],
  ['utf-16be', true],
  ['utf-16le', false],
  ['iso-8859-1', false],
])('reads parts in %s', async (encoding, addBOM) => {
  const encode = (xml: string) =>
    iconv.encode(`<?xml version="1.0" encoding="${encoding}"?>${xml}`, encoding, { addBOM });
  expect(await rowsOf(zipped(partsOf({ rows: [HEADER, row(text('Höhe'), number(1))] }), encode))).toEqual([
    'Höhe 1 16',
  ]);
});
