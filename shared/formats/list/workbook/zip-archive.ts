import { Inflate } from 'fflate';
import { InputError } from '../../../model/input-error.ts';

/** Room for 50,000 rows of 50 columns. */
const MAX_UNPACKED_BYTES = 150 * 1024 * 1024;
/** Deflate packs up to a thousand to one, so this bounds what one step can unpack. */
const STEP_BYTES = 4096;
const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;

interface Entry {
  packed: Uint8Array;
  deflated: boolean;
  size: number;
  checksum: number;
}

export function damagedWorkbook(): InputError {
  return new InputError('The workbook is damaged or incomplete. Open it in a spreadsheet and save it again.');
}

function tooLarge(): InputError {
  return new InputError('The workbook unpacks to more than 150 MB. Save the list alone, as XLSX or CSV.');
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function continueCrc(crc: number, bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
  return crc;
}

/** An entry's size, packed size and offset. Streaming writers put some of them in a Zip64 field. */
function extentOf(view: DataView, at: number): number[] {
  let wide = at + 46 + view.getUint16(at + 28, true);
  const plain = [24, 20, 42].map((field) => view.getUint32(at + field, true));
  if (!plain.includes(IN_ZIP64_FIELD)) return plain;
  while (view.getUint16(wide, true) !== 1) wide += 4 + view.getUint16(wide + 2, true);
  wide -= 4;
  return plain.map((value) =>
    value === IN_ZIP64_FIELD ? Number(view.getBigUint64((wide += 8), true)) : value,
  );
}

function readDirectory(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== DIRECTORY_END) end--;
  let at = view.getUint32(end + 16, true);
  if (at === IN_ZIP64_FIELD) at = view.getUint32(view.getUint32(end - 12, true) + 48, true);
  const entries = new Map<string, Entry>();
  while (view.getUint32(at, true) === DIRECTORY_ENTRY) {
    const [size = 0, packedSize = 0, header = 0] = extentOf(view, at);
    const [nameLength = 0, extra = 0, comment = 0] = [28, 30, 32].map((field) =>
      view.getUint16(at + field, true),
    );
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + nameLength));
    const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
    entries.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), {
      packed: bytes.subarray(start, start + packedSize),
      deflated: view.getUint16(at + 10, true) !== 0,
      checksum: view.getInt32(at + 16, true),
      size,
    });
    at += 46 + nameLength + extra + comment;
  }
  return entries;
}

/**
 * Unpacks parts of a zip file piece by piece, within one budget. fflate's own unzip trusts the sizes that a
 * file declares, checks no checksum and cannot be stopped.
 */
export class ZipArchive {
  private readonly entries: Map<string, Entry>;
  private spent = 0;

  constructor(bytes: Uint8Array) {
    try {
      this.entries = readDirectory(bytes);
    } catch (error) {
      throw error instanceof RangeError ? damagedWorkbook() : error;
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  *pieces(path: string): Generator<Uint8Array> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damagedWorkbook();
    let crc = -1;
    for (const piece of entry.deflated ? this.inflate(entry.packed) : this.steps(entry.packed)) {
      if ((this.spent += piece.length) > MAX_UNPACKED_BYTES) throw tooLarge();
      crc = continueCrc(crc, piece);
      yield piece;
    }
    if (~crc !== entry.checksum) throw damagedWorkbook();
  }

  /** Refuses at once a part that admits to being too large. */
  checkSize(path: string): void {
    if ((this.entries.get(path.toLowerCase())?.size ?? 0) > MAX_UNPACKED_BYTES) throw tooLarge();
  }

  private *steps(bytes: Uint8Array): Generator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += STEP_BYTES) yield bytes.subarray(at, at + STEP_BYTES);
  }

  private *inflate(packed: Uint8Array): Generator<Uint8Array> {
    const ready: Uint8Array[] = [];
    const inflate = new Inflate((piece) => ready.push(piece));
    let idleSteps = 0;
    for (const step of this.steps(packed)) {
      try {
        inflate.push(step);
      } catch {
        throw damagedWorkbook();
      }
      // No block waits for more than 64 KB of input; beyond that, fflate would only gather the rest, slowly.
      idleSteps = ready.some((piece) => piece.length > 0) ? 0 : idleSteps + 1;
      if (idleSteps > 32) throw damagedWorkbook();
      this.spent += step.length;
      yield* ready.splice(0);
    }
  }
}
