import { InputError } from '../../../model/input-error.ts';
import { markedEncoding, unmarkedUtf16 } from '../../file-kind/unicode.ts';
import { readHeading } from '../header/headings.ts';
import { quoted } from '../problems.ts';
import { codePageOf } from './code-pages.ts';

export interface DecodedText {
  /** What could not be decoded is U+FFFD, so that only the cells that matter are refused. */
  text: string;
  encoding?: string;
  /** Whether the encoding was worked out from the letters, since the file does not mark it. */
  inferred?: boolean;
}

const EVIDENCE_BYTES = 65_536;
const LINE_FEED = 10;

/** Whether text is UTF-8, if perhaps with a few stray bytes. Other encodings rarely give valid sequences. */
function isMostlyUtf8(text: string, byteCount: number): boolean {
  // A bad byte becomes three when it is encoded again.
  if (!text.includes('\ufffd') || new TextEncoder().encode(text).length === byteCount) return true;
  let balance = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance >= 0;
}

/** The first lines that have bytes beyond ASCII. */
function evidenceIn(bytes: Uint8Array): Uint8Array {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const start = Math.max(0, first - 200);
  const part = bytes.subarray(start, start + EVIDENCE_BYTES);
  const lastLineEnd = part.lastIndexOf(LINE_FEED);
  return part.length === EVIDENCE_BYTES && lastLineEnd > 200 ? part.subarray(0, lastLineEnd + 1) : part;
}

/** iconv-lite's tables are large, and most files never need them. */
async function legacyDecoder(): Promise<(bytes: Uint8Array, encoding: string) => string> {
  const { default: iconv } = await import('iconv-lite');
  return (bytes, encoding) => {
    if (iconv.encodingExists(encoding) && !/^(?:base64|hex|_.*)$/i.test(encoding)) {
      return iconv.decode(bytes, encoding);
    }
    throw new InputError(
      `${quoted(encoding)} is not a known encoding. Give one such as utf-8 or windows-1251.`,
    );
  };
}

export async function decodeText(bytes: Uint8Array, chosen?: string): Promise<DecodedText> {
  const known = markedEncoding(bytes) ?? chosen ?? unmarkedUtf16(bytes);
  if (known === undefined || known === 'utf-8') {
    const text = new TextDecoder().decode(bytes);
    if (known || isMostlyUtf8(text, bytes.length)) return { text, encoding: 'utf-8' };
  }
  const decode = await legacyDecoder();
  if (known) return { text: decode(bytes, known), encoding: known };

  const evidence = evidenceIn(bytes);
  const encoding = codePageOf(
    (candidate) => decode(evidence, candidate),
    (cell) => readHeading(cell)?.certain === true,
  );
  return { text: decode(bytes, encoding ?? 'ascii'), encoding, inferred: encoding !== undefined };
}
