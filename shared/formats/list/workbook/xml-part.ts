import { Parser } from 'htmlparser2';
import { markedEncoding, unmarkedUtf16 } from '../../file-kind/unicode.ts';
import { damagedWorkbook, type ZipArchive } from './zip-archive.ts';

export type Attributes = Partial<Record<string, string>>;

/** Element names come without their namespace prefix, which differs from writer to writer. */
export interface XmlListener {
  open?: (name: string, attributes: Attributes, parent: string | undefined) => void;
  text?: (text: string, element: string | undefined, parent: string | undefined) => void;
  close?: (name: string) => void;
  /** Stops the reading early. */
  done?: () => boolean;
}

const MAX_DEPTH = 64;

/** What only another program understands. Of alternatives, the fallback is the one for a reader like this. */
const SKIPPED = new Set(['Choice', 'extLst']);
/** What these hold counts as standing in their place. */
const TRANSPARENT = new Set(['AlternateContent', 'Fallback']);

function parserFor(listener: XmlListener): { parser: Parser; isOpen: () => boolean } {
  /** The elements that the listener knows to be open, and for each that is open whether it was told. */
  const open: string[] = [];
  const told: boolean[] = [];
  let skippedFrom = Infinity;
  const parser = new Parser(
    {
      onopentag: (tag, attributes) => {
        const name = tag.slice(tag.indexOf(':') + 1);
        if (SKIPPED.has(name)) skippedFrom = Math.min(skippedFrom, told.length);
        const tell = skippedFrom === Infinity && !TRANSPARENT.has(name);
        if (told.push(tell) > MAX_DEPTH) throw damagedWorkbook();
        if (!tell) return;
        listener.open?.(name, attributes, open.at(-1));
        open.push(name);
      },
      ontext: (text) => {
        if (told.at(-1)) listener.text?.(text, open.at(-1), open.at(-2));
      },
      onclosetag: () => {
        const name = told.pop() && open.pop();
        if (name) listener.close?.(name);
        if (told.length === skippedFrom) skippedFrom = Infinity;
      },
    },
    { xmlMode: true },
  );
  return { parser, isOpen: () => told.length > 0 };
}

/** The standard allows UTF-8 and UTF-16, and some writers declare Latin-1. */
function encodingOf(start: Uint8Array): string {
  const unicode = markedEncoding(start) ?? unmarkedUtf16(start);
  if (unicode?.startsWith('utf-32')) throw damagedWorkbook();
  const declaration = new TextDecoder().decode(start.subarray(0, 100));
  return unicode ?? (/encoding=["'](?:iso-8859-1|windows-1252)["']/i.test(declaration) ? 'latin1' : 'utf-8');
}

/** Streams one XML part of a workbook to a listener. Entities that a file defines are never expanded. */
export function readXmlPart(archive: ZipArchive, path: string, listener: XmlListener): void {
  const { parser, isOpen } = parserFor(listener);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  if (!listener.done) archive.checkSize(path);
  for (const piece of archive.pieces(path)) {
    if (piece.length === 0) continue;
    decoder ??= new TextDecoder(encodingOf(piece));
    parser.write(decoder.decode(piece, { stream: true }));
    if (listener.done?.()) return;
  }
  if (isOpen()) throw damagedWorkbook();
}

/** XML Schema spells a truth value as a digit or as a word, with any blanks around it. */
export function isTrue(value: string | undefined): boolean {
  return value !== undefined && /^(?:-?1|true|on)$/i.test(value.trim());
}

/** Workbooks write a control character as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
