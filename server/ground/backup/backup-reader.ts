import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../../shared/model/input-error.ts';
import { errorCode, errorLine } from '../runtime/errors.ts';
import type { BackupSource } from './backup-source.ts';
import {
  BACKUP_FORMAT,
  BACKUP_FORMAT_VERSION,
  backupHeaderSchema,
  END_OF_TABLE,
  type BackupHeader,
} from './format.ts';

const NEWLINE = 0x0a;
const LAST_ROW = Buffer.from(`${END_OF_TABLE}\n`);
/** Far above any row that Cyclemap stores; a file with no line ends must not fill the memory. */
const LONGEST_LINE_BYTES = 256 * 1024 * 1024;

/** Lines with their ends. */
async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, undefined> {
  let pieces: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end !== -1; end = chunk.indexOf(NEWLINE, start)) {
      yield Buffer.concat([...pieces, chunk.subarray(start, end + 1)]);
      [pieces, length, start] = [[], 0, end + 1];
    }
    pieces.push(chunk.subarray(start));
    length += chunk.length - start;
    if (length > LONGEST_LINE_BYTES) break;
  }
  if (length > 0) yield Buffer.concat(pieces);
}

/** Reads a backup from front to back: `header`, then `rows` for each table, then `finish`. */
export class BackupReader {
  readonly name: string;
  private readonly lines: AsyncGenerator<Buffer, undefined>;
  private readonly hash = createHash('sha256');

  constructor(source: BackupSource) {
    this.name = typeof source === 'string' ? source : source.name;
    const bytes = typeof source === 'string' ? createReadStream(source) : source.read();
    this.lines = linesOf(pipeline(bytes, createGunzip(), () => {}));
  }

  async header(): Promise<BackupHeader> {
    const text = String(await this.line());
    if (!text.startsWith(`{"format":"${BACKUP_FORMAT}"`)) throw this.damaged();
    if (Number(/"formatVersion":(\d+)/.exec(text)?.[1]) > BACKUP_FORMAT_VERSION) {
      throw new InputError(
        `${this.name} comes from a newer release of Cyclemap. Upgrade Cyclemap to open it.`,
      );
    }
    try {
      return backupHeaderSchema.parse(JSON.parse(text));
    } catch {
      throw this.damaged();
    }
  }

  async *rows(): AsyncGenerator<Buffer> {
    for (let line = await this.line(); !line.equals(LAST_ROW); line = await this.line()) yield line;
  }

  /** Throws unless all that was read is what was written. */
  async finish(): Promise<void> {
    const checksum = this.hash.copy().digest('hex');
    if (String(await this.line()) !== `${checksum}\n` || (await this.next())) throw this.damaged();
  }

  private async line(): Promise<Buffer> {
    const line = await this.next();
    if (!line) throw this.damaged();
    this.hash.update(line);
    return line;
  }

  private async next(): Promise<Buffer | undefined> {
    try {
      return (await this.lines.next()).value;
    } catch (error) {
      if (errorCode(error)?.startsWith('Z_')) throw this.damaged();
      throw new InputError(`Cannot read ${this.name}: ${errorLine(error)}`);
    }
  }

  private damaged(): InputError {
    return new InputError(
      `${this.name} is not a Cyclemap backup, or is damaged or cut short. Nothing was restored.`,
    );
  }
}
