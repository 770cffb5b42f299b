import { withoutHandComments } from '../tmats-text/hand-comments.ts';
import type { FileKind } from './kinds.ts';
import { isTmatsText, jsonKind, lookOf, markupKind } from './text-kinds.ts';
import { markedEncoding, unmarkedUtf16 } from './unicode.ts';

/** How much of a file is looked at, unless that is all comments. */
const HEAD_BYTES = 65_536;
const LONGEST_BANNER = 32 * HEAD_BYTES;
const SIGNATURE_BYTES = 300;

/* eslint-disable no-control-regex -- these match bytes */
const SIGNATURES: [FileKind, RegExp][] = [
  // The packet sync. The top byte of a packet's length is zero, or one for the longest setup record that is read.
  ['recording', /^\x25\xeb.{5}[\0\x01]/s],
  ['oldOffice', /^\xd0\xcf\x11\xe0/],
  ['otherWorkbook', /^ID;P[^;\r\n]*(?:;[NE])*\r?\n[PFBCO];/],
  ['pdf', /^%PDF/],
  ['document', /^\{\\rtf/],
  ['image', /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP|BM.{4}\0{4}\x36)/s],
  [
    'archive',
    /^(?:\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd|PK\x05\x06|.{257}ustar[\0 ])/s,
  ],
  [
    'database',
    /^(?:SQLite format 3|\x89HDF|MATLAB \d\.\d MAT|CDF[\x01\x02]|PAR1\x15|TDSm.\0|MDF {5}\d|.{4}Standard (?:Jet|ACE))/s,
  ],
  ['capture', /^(?:\xd4\xc3\xb2\xa1|\xa1\xb2\xc3\xd4|\x4d\x3c\xb2\xa1|\n\r\r\n.{4}\x4d\x3c)/s],
  ['program', /^(?:\x7fELF|MZ\x90\0)/],
  ['lfsPointer', /^version https:\/\/git-lfs\./],
];
/* eslint-enable no-control-regex */

/** By the names of the parts, which a zip file does not compress. */
const PACKAGES: [FileKind, RegExp][] = [
  ['otherWorkbook', /xl\/workbook\.bin|opendocument\.spreadsheet|Index\/Document\.iwa/],
  ['workbook', /xl[\\/]workbook\.xml/i],
  ['document', /word\/document\.xml|ppt\/presentation\.xml|opendocument\./],
  ['workbook', /_rels[\\/]|\[Content_Types\]/i],
];

function asLatin(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

function zipKind(bytes: Uint8Array): FileKind {
  const ends = asLatin(bytes.subarray(0, SIGNATURE_BYTES)) + asLatin(bytes.subarray(-HEAD_BYTES));
  // With no directory at its end the file is cut short, which the workbook's reader will say.
  const otherwise = ends.includes('PK\x05\x06') ? 'archive' : 'workbook';
  return PACKAGES.find(([, pattern]) => pattern.test(ends))?.[0] ?? otherwise;
}

/** Good enough to judge by: a letter of a code page is lost, but no sign of structure is. */
function roughText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? 'utf-8';
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes);
  return new TextDecoder(encoding.replace('32', '16')).decode(bytes).replace(/[\0\ufeff]/g, '');
}

function textKind(bytes: Uint8Array, length: number): FileKind {
  const rough = roughText(bytes.subarray(0, length));
  const text = rough.replaceAll('\0', '');
  const live = withoutHandComments(text);
  const markup = markupKind(live);
  if (markup) return markup;
  const json = jsonKind(text);
  if (json) return json;
  if (isTmatsText(live)) return 'tmats';
  const head = rough.slice(0, 2000);
  const suspect = 8 + head.length / 25;
  // eslint-disable-next-line no-control-regex -- a terminal's colour codes are not binary data
  if (head.replace(/\x1b\[|[\P{Cc}\s\0]/gu, '').length > suspect) return 'binary';
  const allComments = live.trim().length < SIGNATURE_BYTES || /^\s*(?:<!--|\/\*)/.test(live);
  if (allComments && length < Math.min(bytes.length, LONGEST_BANNER)) return textKind(bytes, LONGEST_BANNER);
  return head.split('\0').length > suspect ? 'padded' : lookOf(text);
}

/**
 * What a file is, by its content and never by its name. Every command and upload asks here. The start of a
 * large file is enough, except to tell one kind of zip file from another.
 */
export function fileKindOf(bytes: Uint8Array): FileKind {
  const start = asLatin(bytes.subarray(0, SIGNATURE_BYTES));
  if (start.startsWith('PK\x03\x04')) return zipKind(bytes);
  return SIGNATURES.find(([, pattern]) => pattern.test(start))?.[0] ?? textKind(bytes, HEAD_BYTES);
}
