import { LINE_FIELDS, type LineField } from '../../merge/line-difference.ts';
import type { DraftLine } from '../../merge/types.ts';
import type { TemplateFormat } from '../list/template.ts';
import { columnsInUse, headingOf } from '../list/write-list.ts';
import { plainFileName } from '../provenance/marks.ts';
import { writeCsv } from './csv.ts';
import { exportedFile } from './file-types.ts';
import type { ExportedFile } from './formats.ts';
import { textSheet, writeWorkbook } from './workbook.ts';

const ALWAYS: LineField[] = ['name', 'rate', 'bits'];

function cellOf(line: DraftLine, field: LineField): string {
  const cell = line[field] ?? '';
  return typeof cell === 'boolean' ? (cell ? 'yes' : '') : String(cell);
}

/** A request's lines as they are typed, right or wrong, in a file that the list reader takes back. */
export async function exportLines(
  lines: readonly DraftLine[],
  title: string,
  format: TemplateFormat,
): Promise<ExportedFile> {
  const fields = columnsInUse(
    LINE_FIELDS,
    (field) => ALWAYS.includes(field) || lines.some((line) => cellOf(line, field)),
  );
  const stem = plainFileName(title) ?? 'list';
  const rows = lines.map((line) => fields.map((field) => cellOf(line, field)));
  if (format === 'xlsx') {
    return exportedFile(stem, format, {
      bytes: await writeWorkbook([textSheet(fields.map(headingOf), rows)]),
    });
  }
  // The reader drops the apostrophe that keeps a spreadsheet from running a cell, so nothing is altered.
  return exportedFile(stem, format, { text: `\uFEFF${writeCsv([fields.map(headingOf), ...rows]).text}` });
}
