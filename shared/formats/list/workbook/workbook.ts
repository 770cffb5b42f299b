import { InputError } from '../../../model/input-error.ts';
import { RichTextReader, type RichText } from './rich-text.ts';
import { readStyles, type CellStyle } from './styles.ts';
import { isTrue, readXmlPart, unescapeText } from './xml-part.ts';
import { ZipArchive } from './zip-archive.ts';

export interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

/** The parts that all sheets share. */
export interface Workbook {
  archive: ZipArchive;
  sheets: Sheet[];
  strings: RichText[];
  styles: CellStyle[];
  /** Whether dates count from 1904, as on the old Mac. */
  from1904: boolean;
}

interface Relationship {
  id?: string;
  type: string;
  path: string;
}

const MAX_SHEETS = 1000;

function resolvePath(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[\\/]/.test(target) ? target : folder + target).split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The parts that a part refers to; those of the package itself for an empty path. */
function relationshipsOf(archive: ZipArchive, path: string): Relationship[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const listPath = `${folder}_rels/${path.slice(folder.length)}.rels`;
  const found: Relationship[] = [];
  if (!archive.has(listPath)) return found;
  readXmlPart(archive, listPath, {
    open: (name, { Id, Type = '', Target = '' }) => {
      if (name !== 'Relationship') return;
      found.push({ id: Id, type: Type.slice(Type.lastIndexOf('/') + 1), path: resolvePath(folder, Target) });
    },
    done: () => found.length > MAX_SHEETS * 2,
  });
  return found;
}

function readSheetList(
  archive: ZipArchive,
  path: string,
  parts: Relationship[],
): Pick<Workbook, 'sheets' | 'from1904'> {
  const paths = new Map(parts.filter(({ type }) => type === 'worksheet').map((part) => [part.id, part.path]));
  const sheets: Sheet[] = [];
  let from1904 = false;
  readXmlPart(archive, path, {
    open: (element, attributes) => {
      if (element === 'workbookPr') from1904 = isTrue(attributes.date1904);
      if (element !== 'sheet') return;
      const sheetPath = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      const { name = '', state = 'visible' } = attributes;
      if (sheetPath) sheets.push({ name: unescapeText(name), path: sheetPath, hidden: state !== 'visible' });
      if (sheets.length > MAX_SHEETS)
        throw new InputError(`The workbook has more than ${MAX_SHEETS} sheets.`);
    },
  });
  return { sheets, from1904 };
}

function readSharedStrings(archive: ZipArchive, path: string): RichText[] {
  const strings: RichText[] = [];
  const reader = new RichTextReader();
  readXmlPart(archive, path, {
    open: (name, attributes, parent) => reader.open(name, attributes, parent),
    text: (text, element, parent) => reader.text(text, element, parent),
    close: (name) => {
      if (name === 'si') strings.push(reader.take());
    },
  });
  return strings;
}

export function openWorkbook(bytes: Uint8Array): Workbook {
  const archive = new ZipArchive(bytes);
  const path = relationshipsOf(archive, '').find(({ type }) => type === 'officeDocument')?.path;
  const parts = path?.endsWith('.xml') ? relationshipsOf(archive, path) : [];
  const list = path && parts.length > 0 ? readSheetList(archive, path, parts) : undefined;
  if (!list?.sheets.length) {
    throw new InputError(
      'This file is not an XLSX workbook. Open it in a spreadsheet and save it as XLSX or CSV.',
    );
  }
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    // Some writers leave these out of the relationships, and spreadsheets find them all the same.
    (wanted) =>
      [...parts.filter(({ type }) => type === wanted).map((part) => part.path), `xl/${wanted}.xml`].find(
        (part) => archive.has(part),
      ),
  );
  return {
    archive,
    ...list,
    strings: strings ? readSharedStrings(archive, strings) : [],
    styles: styles ? readStyles(archive, styles) : [],
  };
}
