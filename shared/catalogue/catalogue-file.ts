import { markedForExcel, writeCsv } from '../formats/export/csv.ts';
import { exportedFile, type Content } from '../formats/export/file-types.ts';
import type { ExportedFile } from '../formats/export/formats.ts';
import { tableSheet, writeWorkbook } from '../formats/export/workbook.ts';
import { fileKindOf } from '../formats/file-kind/file-kind.ts';
import { holdsTmats } from '../formats/file-kind/kinds.ts';
import { checkListSize, loadTable } from '../formats/list/read-list.ts';
import type { ListOptions } from '../formats/list/reading.ts';
import { plainFileName } from '../formats/provenance/marks.ts';
import type { CatalogueEntry } from '../model/catalogue-entry.ts';
import type { CustomerNames } from './changes.ts';
import { catalogueRows, readCatalogueTable, type CatalogueReading } from './list-file.ts';
import { readCatalogueTmats, writeCatalogueTmats } from './tmats-file.ts';

export const CATALOGUE_FORMATS = ['csv', 'xlsx', 'tmats'] as const;
export type CatalogueFormat = (typeof CATALOGUE_FORMATS)[number];

export type CatalogueFileOptions = ListOptions & { link?: string };

/** With the parts of the file that can be chosen instead. */
export type CatalogueFile = CatalogueReading & { links?: string[]; sheets?: string[]; sheet?: string };

export async function readCatalogue(
  bytes: Uint8Array,
  customers: CustomerNames,
  { link, ...options }: CatalogueFileOptions = {},
): Promise<CatalogueFile> {
  checkListSize(bytes.length);
  if (holdsTmats(fileKindOf(bytes))) return readCatalogueTmats(bytes, link);
  const table = await loadTable(bytes, options);
  return { ...readCatalogueTable(table, customers, options), sheets: table.sheets, sheet: table.sheet };
}

async function listContent(rows: string[][], format: 'csv' | 'xlsx'): Promise<Content> {
  if (format === 'csv') return { text: markedForExcel(writeCsv(rows).text) };
  const [headings = [], ...body] = rows;
  const columns = headings.map((key, at) => ({ key, title: key, values: body.map((row) => row[at]!) }));
  return { bytes: await writeWorkbook([tableSheet(columns, undefined)]) };
}

export async function exportCatalogue(
  entries: readonly CatalogueEntry[],
  format: CatalogueFormat,
  vehicleName: string,
  customers: CustomerNames,
): Promise<ExportedFile> {
  const stem = plainFileName(`${vehicleName} catalogue`)!;
  const content =
    format === 'tmats'
      ? writeCatalogueTmats(entries, vehicleName)
      : await listContent(catalogueRows(entries, customers), format);
  return exportedFile(stem, format, content);
}
