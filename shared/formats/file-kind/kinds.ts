import { InputError } from '../../model/input-error.ts';

interface Description {
  what: string;
  /** What to do instead, where that depends on the kind. */
  advice?: string;
  /** A list can look like this too, so the file is still tried as one. */
  mayBeList?: boolean;
}

const SAVE_AGAIN = 'Open it in a spreadsheet and save it as XLSX or CSV.';
const EXPORT = 'Export its parameters as CSV, or as TMATS code names.';

const KINDS = {
  text: { what: 'a list or other plain text', mayBeList: true },
  workbook: { what: 'an XLSX workbook', mayBeList: true },
  tmats: { what: 'a TMATS file' },
  recording: { what: 'a Chapter 10 recording' },
  map: { what: 'a Cyclemap map file', advice: 'Use the list that it was made from, or export it as TMATS.' },

  tmatsXml: {
    what: 'TMATS in XML, which is not read',
    advice: 'Save it in the code-name format, with attributes such as G\\106:17;',
  },
  xidml: { what: 'XML (XidML), which is not read', advice: EXPORT },
  xtce: { what: 'XML (XTCE), which is not read', advice: EXPORT },
  xml: { what: 'XML, which is not read', advice: EXPORT },
  sheetXml: { what: 'a spreadsheet saved as XML', advice: SAVE_AGAIN },
  webPage: { what: 'a web page', advice: SAVE_AGAIN },
  json: { what: 'JSON' },
  oldOffice: {
    what: 'an old .xls workbook, or an Office file with a password',
    advice: 'Save it as XLSX or CSV, with no password.',
  },
  otherWorkbook: { what: 'an ODS, XLSB, SYLK or Numbers spreadsheet', advice: SAVE_AGAIN },
  document: { what: 'a word processor document or a presentation' },
  pdf: { what: 'a PDF document' },
  image: { what: 'an image' },
  archive: { what: 'a compressed archive', advice: 'Unpack it first.' },
  database: { what: 'a database or a file of measured data' },
  capture: { what: 'a network capture' },
  program: { what: 'a program' },
  binary: { what: 'binary data, and not a text file or a workbook' },
  lfsPointer: { what: 'a Git LFS pointer', advice: 'Fetch the file that it stands for.' },

  padded: { what: 'binary data', mayBeList: true },
  canDatabase: { what: 'a CAN database (DBC)', mayBeList: true },
  latex: { what: 'a LaTeX document', mayBeList: true },
  markdown: { what: 'a Markdown document', mayBeList: true },
  code: { what: 'source code', mayBeList: true },
  numbers: { what: 'a table of numbers, such as recorded data', mayBeList: true },
  log: { what: 'a log', mayBeList: true },
  settings: { what: 'a file of settings, such as YAML or INI', mayBeList: true },
  prose: { what: 'running text', mayBeList: true },
} satisfies Record<string, Description>;

export type FileKind = keyof typeof KINDS;

const WANTED = {
  list: 'a list',
  tmats: 'a TMATS file',
  map: 'a map file',
  recording: 'a Chapter 10 recording',
};

/** Such as "a PDF document". */
export function describeKind(kind: FileKind): string {
  return KINDS[kind].what;
}

export function mayBeList(kind: FileKind): boolean {
  return (KINDS[kind] as Description).mayBeList ?? false;
}

/** A recording has its TMATS in its setup record. */
export function holdsTmats(kind: FileKind): boolean {
  return kind === 'tmats' || kind === 'recording';
}

function adviceFor(kind: FileKind, wanted: keyof typeof WANTED): string | undefined {
  const { advice }: Description = KINDS[kind];
  if (kind === 'archive' || kind === 'lfsPointer') return advice;
  if (wanted === 'list') return advice ?? 'Give the list as XLSX or CSV.';
  if (wanted === 'map') return holdsTmats(kind) ? '"cyclemap import" makes a map file of it.' : undefined;
  if (wanted === 'recording') return undefined;
  return kind === 'tmatsXml' ? advice : 'TMATS has attributes such as G\\106:17;';
}

/** One line that says what a file seems to be, to one who wanted something else of it. */
export function wrongKind(kind: FileKind, wanted: keyof typeof WANTED): InputError {
  const verdict =
    kind === 'tmatsXml' && wanted === 'tmats'
      ? `This seems to be ${describeKind(kind)}.`
      : `This is not ${WANTED[wanted]}: it seems to be ${describeKind(kind)}.`;
  return new InputError([verdict, adviceFor(kind, wanted)].filter(Boolean).join(' '));
}
