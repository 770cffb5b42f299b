import { stringify } from 'csv-stringify/browser/esm/sync';

export type TemplateFormat = 'csv' | 'xlsx';

const HEADINGS = ['Name', 'Rate (Hz)', 'Bits', 'Units', 'Description', 'Exact', 'Group', 'Kind'];
const WIDTHS = [24, 12, 8, 10, 60, 8, 14, 10];
const EXAMPLES = [
  ['EXAMPLE_ACCEL', '200', '16', 'g', 'Replace these rows with your own', '', '', ''],
  ['EXAMPLE_FUEL', '0.5', '12', 'kg', 'A rate may also be 1/60, 1.2 kHz or 20 ms', '', '', ''],
  ['EXAMPLE_TIME', '10', '48', 's', 'Exact: this rate and no faster', 'yes', '', ''],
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
