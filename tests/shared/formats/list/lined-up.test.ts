import fc from 'fast-check';
import { expect, it } from 'vitest';
import { problemsOf, read, rowsOf } from './reading.ts';

const THREE = ['PITCH 8 12', 'SQUAT 4 1', 'HEIGHT 4 16'];

it('is not misled by an empty cell and a double blank in one row', async () => {
  const { parameters } = await read(`Name      Units   Rate   Points   Description
PITCH     deg     8      4800     Pitch angle
SQUAT             1      600      Squat switch   left
`);
  expect(parameters[1]).toEqual({ name: 'SQUAT', rate: '1', bits: 16, description: 'Squat switch   left' });
});

it.each([
  ['tabs and blanks', 'Name      Rate   Bits\nPITCH     8      12\nSQUAT\t  4      1\nHEIGHT\t  4\t 16\n'],
  ['as many tabs as it takes', 'Parameter\tRate\tBits\nPITCH\t\t8\t12\nSQUAT\t\t4\t1\nHEIGHT\t\t4\t16\n'],
  ['a header of tabs over blanks', 'Name\tRate\tBits\nPITCH   8       12\nSQUAT\t4\t1\nHEIGHT  4       16\n'],
  [
    'tabs of four',
    'Name\t\tUnits\tRate\tBits\nPITCH\t\tdeg\t\t8\t\t12\nSQUAT\t\t\t\t4\t\t1\nHEIGHT\t\tft\t\t4\t\t16\n',
  ],
  ['single blanks', 'name rate bits\nPITCH 8 12\nSQUAT 4 1\nHEIGHT 4 16\n'],
  [
    'single blanks below a spaced title',
    'Flight 3    issue B\nname rate bits\nPITCH 8 12\nSQUAT 4 1\nHEIGHT 4 16\n',
  ],
  ['gaps that line nothing up', 'Name      Rate      Bits\nPITCH  8  12\nSQUAT  4  1\nHEIGHT   4   16\n'],
  [
    'one blank between headings',
    'Name   Unit Rate Bits\nPITCH  deg     8   12\nSQUAT          4    1\nHEIGHT feet    4   16\n',
  ],
  [
    'a rule',
    'Signal name Kept in Rate Bits\n----------- ------- ---- ----\nPITCH       bay 2      8   12\nSQUAT                  4    1\nHEIGHT      nose       4   16\n',
  ],
  [
    'row numbers',
    '     name units  rate  bits\n0   PITCH   deg     8    12\n1   SQUAT           4     1\n2  HEIGHT    ft     4    16\n',
  ],
  [
    'a column that is always empty',
    'Name    Note   Rate  Bits\nPITCH          8     12\nSQUAT          4     1\nHEIGHT         4     16\n',
  ],
  [
    'empty last cells',
    'Name    Rate  Bits  Units\nPITCH   8     12    deg\nSQUAT   4     1\nHEIGHT  4     16\n',
  ],
  [
    'commas in the text',
    'Name    Rate  Bits  Description\nPITCH   8     12    up, down\nSQUAT   4     1     left, main\nHEIGHT  4     16    radio, low\n',
  ],
  [
    'a wrapped description',
    'Name    Rate  Bits  Description\nPITCH   8     12    Angle of\n                    bay 2\nSQUAT   4     1\n\nRadio aids\nHEIGHT  4     16\n',
  ],
  [
    'units below the headings',
    'Name    Units  Rate   Size\n               (kHz)  (bits)\nPITCH   deg    0.008  12\nSQUAT          0.004  1\nHEIGHT  ft     0.004  16\n',
  ],
  [
    'headings on two lines',
    '               Sample  Word\nName    Units  rate    size\nPITCH   deg    8       12\nSQUAT          4       1\nHEIGHT  ft     4       16\n',
  ],
  [
    'a second table',
    'Name   Units  Rate  Bits\nPITCH  deg    8     12\n\nName      Bits   Note    Rate\nSQUAT     1              4\nHEIGHT    16     low     4\n',
  ],
  [
    'colours',
    '\x1b[1;32mName\x1b[0m    Units  Rate  Bits\nPITCH   deg    8     12\nSQUAT          4     1\nHEIGHT         4     16\n',
  ],
  [
    'wide letters',
    'Name    Description       Units  Rate  Bits\nPITCH   俯仰角俯仰角俯仰  deg    8     12\nSQUAT   起落架起落架起落         4     1\nHEIGHT                    ft     4     16\n',
  ],
])('reads columns with %s', async (_, file) => {
  expect(await rowsOf(file)).toEqual(THREE);
});

it('reads in their order the cells that a long name has pushed along', async () => {
  const file =
    'Name    Rate  Bits\nA       8     12\nB       8     12\nLEFT_WING_TIP  4     16\nLEFT  2  10\n';
  expect((await rowsOf(file)).slice(2)).toEqual(['LEFT_WING_TIP 4 16', 'LEFT 2 10']);
});

it('does not take a number from the next column where tabs pad a short name', async () => {
  expect(await rowsOf('Name\t\tRate\tPoints\nA\t\t8\t4800\nLEFT_WING\t4\t2400\n')).toEqual([
    'A 8 16',
    'LEFT_WING 4 16',
  ]);
});

it.each([
  ['Parameter\tRate\tMin\nA\t\t16\nB\t2\n', 'Row 2 (A): the rate is missing'],
  ['Name    Rate  Points\nA       8     4800\nB             600\n', 'Row 3 (B): the rate is missing'],
  [
    'Name    Min  Rate  Max\nA       1    8     9\nB       1    8     9\nLEFT_WING_TIP  4     16\n',
    'has 3 cells and the header 4',
  ],
  ['Name    Rate\nA       8\nB       8\nC       100  200\n', 'Row 4 (C)'],
  ['Name    Bits  Units\nA       8     V\n', 'no column of rates'],
])('refuses %j', async (file, cause) => {
  expect(await problemsOf(file)).toContain(cause);
});

it('reads any table that is lined up, whichever cells are empty', async () => {
  const blankOr = (...cells: string[]) => fc.constantFrom('', ...cells);
  const line = fc.tuple(
    fc.constantFrom('NZ', 'Left wing ', 'ENGINE_TEMPERATURE_'),
    fc.constantFrom('1', '12.5', '2000'),
    fc.constantFrom('1', '12', '32'),
    blankOr('g', 'deg C'),
    blankOr('7', '4800'),
    blankOr('Tip', 'Bay 2  aft'),
  );
  const style = fc.record({
    order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
    right: fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }),
    gap: fc.integer({ min: 2, max: 5 }),
    tabs: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.array(line, { minLength: 1, maxLength: 6 }),
    style,
    async (lines, how) => {
      const list = lines.map(([name, ...cells], index) => [name + index, ...cells]);
      const table = [['Name', 'Sample rate', 'Bits', 'Units', 'Points', 'Description'], ...list];
      const printed = table.map((cells) => {
        const padded = how.order.map((at) => {
          const width = Math.max(...table.map((other) => other[at]!.length));
          return how.right[at] ? cells[at]!.padStart(width) : cells[at]!.padEnd(width);
        });
        const text = [...padded, cells[5]].join(' '.repeat(how.gap)).trimEnd();
        return how.tabs ? text.replace(/.{8}/g, (stop) => stop.replace(/ {2,}$/, '\t')) : text;
      });
      const { parameters, problems } = await read(printed.join('\n'));
      expect(problems).toEqual([]);
      expect(parameters.map(({ name, rate, bits, units = '' }) => [name, rate, String(bits), units])).toEqual(
        list.map((cells) => cells.slice(0, 4)),
      );
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 150 });
});
