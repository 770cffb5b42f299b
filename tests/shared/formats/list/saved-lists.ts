import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import writeXlsxFile from 'write-excel-file/node';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { exactValue, toRate } from '../../../../shared/model/rate.ts';

const RATES = [
  '1',
  '8',
  '50',
  '1000',
  '1024',
  '12800',
  '0.5',
  '0.125',
  '3.125',
  '12.5',
  '1562.5',
  '1/60',
  '100/3',
];
const STEMS = ['NZ', 'Höhe', 'T (°C)', 'a, b', 'x;y', '2" duct', '007', '+28V', 'Total fuel', 'rate', 'A|B'];

export const lists: fc.Arbitrary<Parameter[]> = fc
  .array(
    fc.record({
      stem: fc.constantFrom(...STEMS),
      rate: fc.constantFrom(...RATES),
      bits: fc.constantFrom(16, 32, 64),
      units: fc.constantFrom('g', 'µm/s²', 'deg', '%'),
    }),
    { minLength: 1, maxLength: 12 },
  )
  .map((lines) => lines.map(({ stem, ...line }, index) => ({ name: `${stem}${index}`, ...line })));

/** The habits of whoever saves a list. */
export const habits = fc.record({
  workbook: fc.boolean(),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  addBOM: fc.boolean(),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quoted: fc.boolean(),
  marks: fc.constantFrom(['.', ''], ['.', ','], ['.', "'"], [',', ''], [',', '.'], [',', '\u00a0']),
  name: fc.constantFrom('name', 'Parameter', 'MNEMONIC', 'Signal name'),
  timing: fc.constantFrom('rate_hz', 'Sample Rate', 'Samples/s', 'Rate (kHz)', 'Period (ms)'),
  size: fc.constantFrom('bits', 'Word size (bits)', 'Words', 'Bytes', 'Data type'),
  unitInCell: fc.boolean(),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  title: fc.boolean(),
  blankEvery: fc.integer({ min: 1, max: 15 }),
  headerEvery: fc.integer({ min: 2, max: 15 }),
});

type Habits = typeof habits extends fc.Arbitrary<infer Value> ? Value : never;
type Cell = string | number;

function timingCell(
  { rate }: Parameter,
  { timing, unitInCell, workbook, marks: [point, thousands] }: Habits,
): Cell {
  const hertz = exactValue(rate);
  const [value, unit] =
    timing === 'Period (ms)'
      ? [hertz.inverse().mul(1000), 'ms']
      : timing === 'Rate (kHz)'
        ? [hertz.div(1000), 'kHz']
        : [hertz, 'Hz'];
  if (workbook && !unitInCell) return value.valueOf();
  const [whole, decimals] = toRate(value).split('.');
  const grouped = whole!.includes('/') ? whole : whole!.replace(/\B(?=(\d{3})+$)/g, thousands);
  return `${grouped}${decimals ? point + decimals : ''}${unitInCell ? ` ${unit}` : ''}`;
}

function sizeCell({ bits }: Parameter, { size }: Habits): Cell {
  return { Words: bits / 16, Bytes: bits / 8, 'Data type': `UINT${bits}` }[size as string] ?? bits;
}

export async function saveList(list: Parameter[], how: Habits): Promise<Uint8Array> {
  const arrange = (cells: Cell[]) => how.order.map((column) => cells[column]!);
  const header = arrange([how.name, how.timing, how.size, 'Units', 'Location']);
  const rows: Cell[][] = how.title ? [['Flight 7, loads; issue 2'], [''], header] : [header];
  list.forEach((parameter, index) => {
    rows.push(
      arrange([
        parameter.name,
        timingCell(parameter, how),
        sizeCell(parameter, how),
        parameter.units!,
        'bay 4',
      ]),
    );
    if ((index + 1) % how.blankEvery === 0) rows.push(arrange(['', '', '', '', '']));
    if ((index + 1) % how.headerEvery === 0) rows.push(header);
  });
  if (how.workbook) return writeXlsxFile(rows).toBuffer();
  const text = stringify(rows, {
    delimiter: how.separator,
    record_delimiter: how.lineEnd,
    quoted: how.quoted,
  });
  return iconv.encode(text, how.encoding, { addBOM: how.addBOM });
}
