import { InputError } from '../../model/input-error.ts';
import { formatNumber } from '../../model/number-text.ts';
import { fileKindOf } from '../file-kind/file-kind.ts';
import { MOST_SETUP_BYTES, PacketReader, type Damage, type Packet } from './packet-reader.ts';
import { DATA_TYPES, HEADER_BYTES, joinBytes } from './packet.ts';

const CHANGED = 1 << 8;

/** The TMATS text of a recording, which may run over packets that follow one another. */
export class SetupRecord {
  /** Why it may not be what was written, a sentence each. */
  readonly doubts = new Set<string>();
  /** Why it cannot be read. */
  fault: string | undefined;
  readonly offset: number;
  private readonly changed: boolean;
  private bytes = new Uint8Array(0);
  private length = 0;
  private sequence: number | undefined;

  constructor(first: Packet) {
    this.offset = first.offset;
    this.changed = (first.channelWord & CHANGED) > 0;
    this.add(first);
  }

  get text(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  continuesIn({ header, channelWord }: Packet): boolean {
    return header.type === DATA_TYPES.setup && (this.changed || !(channelWord & CHANGED));
  }

  add({ header, data, flaw, offset }: Packet): void {
    if (flaw === 'checksum')
      this.doubts.add('The setup record has a bad checksum, so its text may be damaged.');
    else if (flaw)
      this.fault = `The setup record is cut short, in the packet at byte ${formatNumber(offset)}.`;
    if (((header.sequence - (this.sequence ?? header.sequence)) & 0xff) > 1)
      this.doubts.add('A packet of the setup record is missing, so its text may be incomplete.');
    this.sequence = header.sequence;
    const length = this.length + data.length;
    if (length > MOST_SETUP_BYTES) this.fault = 'The setup record is larger than the limit of 20 MB.';
    if (this.fault) return;
    if (length > this.bytes.length) this.bytes = joinBytes([this.text, new Uint8Array(length)]);
    this.bytes.set(data, this.length);
    this.length = length;
  }

  meet({ offset }: Damage): void {
    if (this.doubts.size > 2) return;
    this.doubts.add(
      `The file is damaged at byte ${formatNumber(offset)}, so the setup record may be incomplete.`,
    );
  }
}

/** Reads packets up to the end of the first setup record. */
class SetupFinder {
  record: SetupRecord | undefined;
  firstDamage: Damage | undefined;
  /** The bytes of the file that settle what the record is, once that is known. */
  needed: number | undefined;
  readonly reader = new PacketReader(this);

  packet(packet: Packet): void {
    if (this.needed !== undefined) return;
    if (!this.record)
      this.record = packet.header.type === DATA_TYPES.setup ? new SetupRecord(packet) : undefined;
    else if (this.record.continuesIn(packet)) this.record.add(packet);
    else this.needed = packet.offset + HEADER_BYTES;
  }

  damage(damage: Damage): void {
    this.firstDamage ??= damage;
    if (this.needed === undefined) this.record?.meet(damage);
  }
}

/** The first setup record of a recording, or of the start of one. */
export function setupRecordOf(recording: Uint8Array): { text: Uint8Array; doubts: string[] } {
  const finder = new SetupFinder();
  for (let at = 0; at < recording.length && finder.needed === undefined; at += 2 ** 20)
    finder.reader.push(recording.subarray(at, at + 2 ** 20));
  finder.reader.end();
  const { record, firstDamage } = finder;
  if (!record) {
    const because = firstDamage && ` At byte ${formatNumber(firstDamage.offset)}, ${firstDamage.cause}.`;
    throw new InputError(`This Chapter 10 recording does not start with a setup record.${because ?? ''}`);
  }
  if (record.fault) throw new InputError(record.fault);
  return { text: record.text, doubts: [...record.doubts] };
}

export function startsRecording(bytes: Uint8Array): boolean {
  return fileKindOf(bytes.subarray(0, HEADER_BYTES)) === 'recording';
}

/**
 * What is worth reading of a file that may be a recording of any size: of a recording, the start that holds its
 * setup record, and of any other file, all. Undefined if that is more than `mostBytes`. It stops as soon as it can.
 */
export async function neededPart(
  chunks: AsyncIterable<Uint8Array>,
  mostBytes: number,
): Promise<Uint8Array | undefined> {
  const held: Uint8Array[] = [];
  let finder: SetupFinder | undefined;
  let size = 0;
  for await (const chunk of chunks) {
    held.push(chunk);
    size += chunk.length;
    if (finder) finder.reader.push(chunk);
    else if (size - chunk.length < HEADER_BYTES && startsRecording(joinBytes(held)))
      (finder = new SetupFinder()).reader.push(joinBytes(held));
    if (finder?.needed !== undefined) return joinBytes(held).slice(0, finder.needed);
    if (size <= mostBytes) continue;
    // With no setup record, the start is enough to say so.
    return finder && !finder.record ? joinBytes(held).slice(0, HEADER_BYTES) : undefined;
  }
  return joinBytes(held);
}
