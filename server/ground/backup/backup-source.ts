import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, rm, stat, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { InputError } from '../../../shared/model/input-error.ts';
import { errorLine } from '../runtime/errors.ts';

/** A file's path, or bytes that can be read more than once: a backup is checked whole before it is loaded. */
export type BackupSource = string | { name: string; read(): AsyncIterable<Buffer> };

const CHUNK_BYTES = 64 * 1024;

async function* chunksOf(file: FileHandle): AsyncGenerator<Buffer> {
  for (let position = 0; ;) {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(CHUNK_BYTES), 0, CHUNK_BYTES, position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

/** The file loses its name at once, so that no copy of the data is left however the process ends. */
async function privateCopy(bytes: AsyncIterable<Buffer>): Promise<FileHandle> {
  const name = path.join(tmpdir(), `cyclemap-${randomUUID()}`);
  const copy = await open(name, 'wx+', 0o600);
  await rm(name);
  for await (const chunk of bytes) await copy.appendFile(chunk);
  return copy;
}

/** `-` is standard input. That and any other pipe can be read only once, so `use` gets a copy. */
export async function withBackupSource<T>(
  file: string,
  use: (source: BackupSource) => Promise<T>,
): Promise<T> {
  const isInput = file === '-';
  if (isInput && process.stdin.isTTY)
    throw new InputError('Standard input is a terminal. Pipe a backup into it.');
  const found = isInput ? undefined : await stat(file).catch(() => undefined);
  if (!isInput && !found?.isFIFO() && !found?.isSocket()) return use(file);
  const name = isInput ? 'Standard input' : file;
  const copy = await privateCopy(isInput ? process.stdin : createReadStream(file)).catch((error: unknown) => {
    throw new InputError(`${name} could not be copied to ${tmpdir()}: ${errorLine(error)}`);
  });
  return use({ name, read: () => chunksOf(copy) }).finally(() => copy.close());
}
