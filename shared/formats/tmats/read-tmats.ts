import { InputError } from '../../model/input-error.ts';
import type { TmatsReading } from './link.ts';

/** Whether a file is TMATS in the code-name format, judged by its first attributes. */
export function looksLikeTmats(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 16384)).replaceAll('\0', '');
  return /(?:G|[A-Z]-\d{1,9})\\[A-Z0-9\\-]{1,40}:[^;]{0,200};/i.test(head);
}

export function readTmats(bytes: Uint8Array): TmatsReading {
  throw new InputError(`TMATS cannot be read yet (${bytes.length} bytes).`);
}
