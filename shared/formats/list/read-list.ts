import { InputError } from '../../model/input-error.ts';
import { fileKindOf } from '../file-kind/file-kind.ts';
import { describeKind, mayBeList, wrongKind } from '../file-kind/kinds.ts';
import { findHeader } from './header/find-header.ts';
import { readTable } from './read-table.ts';
import { MAX_LIST_BYTES, type ListOptions, type ListReading, type ListTable } from './reading.ts';
import { decodeText } from './text/decode-text.ts';
import { textTable } from './text/text-table.ts';

export function checkListSize(byteCount: number): void {
  if (byteCount > MAX_LIST_BYTES) {
    throw new InputError('The file is larger than 20 MB. Split the list, or delete what is not needed.');
  }
}

/** The cells of a CSV, TSV or XLSX file, told apart by their content and not by the file's name. */
export async function loadTable(bytes: Uint8Array, options: ListOptions = {}): Promise<ListTable> {
  checkListSize(bytes.length);
  const kind = fileKindOf(bytes);
  // UTF-16 with no mark and few Latin letters looks binary until its encoding is given.
  const unmarked = kind === 'binary' && /^(?:utf-?(?:16|32)|ucs)/i.test(options.encoding ?? '');
  if (!mayBeList(kind) && !unmarked) throw wrongKind(kind, 'list');
  if (kind === 'workbook') {
    const { workbookTable } = await import('./workbook/workbook-table.ts');
    return workbookTable(bytes, options.sheet);
  }
  const { text, encoding, inferred } = await decodeText(bytes, options.encoding);
  const resembles = kind === 'text' ? undefined : describeKind(kind);
  try {
    return { ...textTable(text, options.separator), encoding, encodingInferred: inferred, resembles };
  } catch (error) {
    // An odd quotation mark or too many rows is no news of a program or a log.
    const hasHeader = (): boolean =>
      findHeader(textTable(text.slice(0, 4000).replaceAll('"', '')).rows) !== undefined;
    throw error instanceof InputError && resembles && !hasHeader() ? wrongKind(kind, 'list') : error;
  }
}

/**
 * Reads a parameter list as people save it. What is wrong with its rows and columns comes back in `problems`,
 * all at once; an InputError means that the file as a whole cannot be opened or is too large.
 */
export async function readList(bytes: Uint8Array, options: ListOptions = {}): Promise<ListReading> {
  return readTable(await loadTable(bytes, options), options);
}
