import { Parser } from 'htmlparser2';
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

/** Streams one XML part of a workbook to a listener. Entities that a file defines are never expanded. */
export function readXmlPart(archive: ZipArchive, path: string, listener: XmlListener): void {
  const open: string[] = [];
  const parser = new Parser(
    {
      onopentag: (tag, attributes) => {
        const name = tag.slice(tag.indexOf(':') + 1);
        listener.open?.(name, attributes, open.at(-1));
        if (open.push(name) > MAX_DEPTH) throw damagedWorkbook();
      },
      ontext: (text) => listener.text?.(text, open.at(-1), open.at(-2)),
      onclosetag: () => {
        const name = open.pop();
        if (name) listener.close?.(name);
      },
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder();
  if (!listener.done) archive.checkSize(path);
  for (const piece of archive.pieces(path)) {
    parser.write(decoder.decode(piece, { stream: true }));
    if (listener.done?.()) return;
  }
  if (open.length > 0) throw damagedWorkbook();
}

/** Workbooks write a control character as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
