import type { Response } from 'express';
import type { ExportedFile } from '../../../shared/formats/export/formats.ts';
import { LIMITS } from '../runtime/limits.ts';

/** The report holds users' text, so it may run nothing. Its one image is the icon that a browser asks for. */
const REPORT_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export function sendBytes(response: Response, mediaType: string, bytes: Uint8Array): void {
  response.type(mediaType).send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}

/** A file's name has only letters, digits and a few marks, so it needs no escaping. */
function describeFile(
  response: Response,
  { fileName, mediaType, alterations }: Omit<ExportedFile, 'bytes'>,
): void {
  const isPage = mediaType.startsWith('text/html');
  if (isPage) response.set('content-security-policy', REPORT_POLICY);
  response.set({
    'content-disposition': `${isPage ? 'inline' : 'attachment'}; filename="${fileName}"`,
    'cyclemap-alterations': String(alterations.length),
  });
}

export function sendFile(response: Response, file: ExportedFile): void {
  describeFile(response, file);
  sendBytes(response, file.mediaType, file.bytes);
}

/** Asks for each piece only when the client has room for it, until one is empty or the client has gone. */
export async function streamFile(
  response: Response,
  file: Omit<ExportedFile, 'bytes'>,
  nextPiece: () => Promise<Uint8Array>,
): Promise<void> {
  describeFile(response, file);
  response.type(file.mediaType).setTimeout(LIMITS.silentSeconds * 1000);
  let wake = (): void => undefined;
  response.on('drain', () => wake());
  response.on('close', () => wake());
  while (!response.destroyed && response.req.method !== 'HEAD') {
    const piece = await nextPiece();
    if (piece.length === 0 || response.destroyed) break;
    if (!response.write(piece)) await new Promise<void>((resolve) => (wake = resolve));
  }
  response.end();
}
