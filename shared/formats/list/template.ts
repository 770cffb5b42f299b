import { stringify } from 'csv-stringify/browser/esm/sync';
import { MEANING_COLUMNS, MEANING_FIELDS, type MeaningCells } from '../../model/meaning/cells.ts';

export type TemplateFormat = 'csv' | 'xlsx';

const HEADINGS = [
  ...[
    'Name',
    'Rate (Hz)',
    'Bits',
    'Units',
    'Description',
    'Exact',
    'Group',
    'Kind',
    'Priority',
    'Lowest rate (Hz)',
  ],
  ...MEANING_FIELDS.map((field) => MEANING_COLUMNS[field].title),
];
const WIDTHS = [
  24,
  12,
  8,
  10,
  60,
  8,
  14,
  10,
  10,
  16,
  ...MEANING_FIELDS.map((field) => (MEANING_COLUMNS[field].longest > 256 ? 24 : 10)),
];

function example(cells: string[], meaning: MeaningCells = {}): string[] {
  const plain = Array.from({ length: HEADINGS.length - MEANING_FIELDS.length }, (_, at) => cells[at] ?? '');
  return [...plain, ...MEANING_FIELDS.map((field) => meaning[field] ?? '')];
}

const EXAMPLES = [
  example(['EXAMPLE_ACCEL', '200', '16', 'g', 'Replace these rows. Only name, rate and bits are needed'], {
    type: 'signed',
    scale: '0.00125',
    min: '-40',
    max: '40',
  }),
  example(['EXAMPLE_FUEL', '0.5', '12', 'kg', 'A rate may also be 1/60, 1.2 kHz or 20 ms'], {
    table: '0=0; 2000=310; 4095=700',
  }),
  example(['EXAMPLE_TIME', '10', '48', 's', 'Exact: this rate and no faster', 'yes']),
  example([
    'EXAMPLE_STRAIN',
    '100',
    '12',
    '',
    'Priority: safety, required, desired or optional',
    '',
    '',
    '',
    'desired',
    '25',
  ]),
];
/** Empty rows are formatted as text too, so that a spreadsheet keeps 1/2 and 0042 as they are typed. */
const FORMATTED_ROWS = 1000;

async function workbookTemplate(): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import('write-excel-file/universal');
  const rows = Array.from({ length: FORMATTED_ROWS }, (_, row) =>
    HEADINGS.map((_, column) => ({ value: EXAMPLES[row]?.[column] || undefined, type: String, format: '@' })),
  );
  const header = HEADINGS.map((value) => ({ value, fontWeight: 'bold' as const }));
  const file = writeXlsxFile([header, ...rows], {
    sheet: 'Parameters',
    columns: WIDTHS.map((width) => ({ width })),
    stickyRowsCount: 1,
  });
  return new Uint8Array(await (await file.toBlob()).arrayBuffer());
}

/** A list for a customer to fill in, with every column and a few examples. */
export async function listTemplate(format: TemplateFormat): Promise<Uint8Array> {
  if (format === 'xlsx') return workbookTemplate();
  return new TextEncoder().encode(
    stringify([HEADINGS, ...EXAMPLES], { bom: true, record_delimiter: 'windows' }),
  );
}
