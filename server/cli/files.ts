import { createReadStream, createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { markedEncoding } from '../../shared/formats/file-kind/unicode.ts';
import { InputError } from '../../shared/model/input-error.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';

const MEGABYTE = 1024 * 1024;
const MAX_MAP_FILE_BYTES = 100 * MEGABYTE;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

function fileError(action: string, path: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code && syscall ? new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? code}.`) : error;
}

/** A file, or standard input for "-", a piece at a time. */
export async function* inputChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === '-' ? process.stdin : createReadStream(path, { highWaterMark: MEGABYTE / 4 });
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/**
 * All of a file, or of a recording the start that holds its setup record. It stops at the limit, since a pipe has
 * no size to check first.
 */
export async function readInputFile(path: string, maxBytes = 20 * MEGABYTE): Promise<Uint8Array> {
  const { neededPart } = await import('../../shared/formats/chapter10/setup-record.ts');
  const bytes = await neededPart(inputChunks(path), maxBytes);
  if (!bytes)
    throw new InputError(`${path} is larger than the limit of ${Math.round(maxBytes / MEGABYTE)} MB.`);
  return bytes;
}

/** Reads a map file and checks its form. It does not run the verifier. */
export async function loadMapFile(path: string): Promise<DataCycleMap> {
  const bytes = await readInputFile(path, MAX_MAP_FILE_BYTES);
  const { readMapFile } = await import('../../shared/formats/map-file/map-file.ts');
  const { fileKindOf } = await import('../../shared/formats/file-kind/file-kind.ts');
  const { wrongKind } = await import('../../shared/formats/file-kind/kinds.ts');
  try {
    const kind = fileKindOf(bytes);
    // For JSON that is broken, the parser can name the line.
    const braced = bytes.subarray(0, 16).includes('{'.charCodeAt(0)) && kind !== 'document';
    if (kind !== 'map' && kind !== 'json' && !braced) throw wrongKind(kind, 'map');
    return readMapFile(jsonText(bytes, 'a map file'));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** Strict, because a replaced byte would silently rename a parameter. Windows PowerShell redirects output as UTF-16. */
export function jsonText(bytes: Uint8Array, what: string): string {
  try {
    return new TextDecoder(markedEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`This is not UTF-8 text. If it is ${what}, save it again as UTF-8.`);
  }
}

/** `--out` may name the map that `--keep` reads, but never a file that the command takes as an argument. */
export async function refuseToReplace(inputs: string[], out: string | undefined): Promise<void> {
  const [target, ...sources] = await Promise.all(
    [out, ...inputs].map((path) => path && stat(path).catch(() => undefined)),
  );
  if (
    target &&
    target.isFile() &&
    sources.some((each) => each && each.ino === target.ino && each.dev === target.dev)
  ) {
    throw new InputError(`--out would replace ${out}, which is the input. Name another file.`);
  }
}

type Result = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Writes a command's result to standard output, or to the file that `--out` names. */
export async function writeResult(result: Result, out?: string): Promise<void> {
  const source = Readable.from(
    typeof result === 'string' || result instanceof Uint8Array ? [result] : result,
  );
  if (out === undefined || out === '-') return pipeline(source, process.stdout, { end: false });
  try {
    await replaceFile(out, source);
  } catch (error) {
    throw fileError('write', out, error);
  }
}

/** Goes by way of a temporary file, so that a failure leaves the old file whole. */
async function replaceFile(path: string, source: Readable): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe, such as /dev/null, must be written to and never replaced.
  if (existing && !existing.isFile()) return pipeline(source, createWriteStream(path));
  const target = existing ? await realpath(path) : path;
  const temporary = `${target}.${process.pid}.partial`;
  try {
    await pipeline(source, createWriteStream(temporary, { mode: existing?.mode }));
    await rename(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
}
