import type { Response } from 'express';
import type { ExportedFile } from '../../../shared/formats/export/formats.ts';

/** The report holds users' text, so it may run nothing. Its one image is the icon that a browser asks for. */
const REPORT_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export function sendBytes(response: Response, mediaType: string, bytes: Uint8Array): void {
  response.type(mediaType).send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}

/** A file's name has only letters, digits and a few marks, so it needs no escaping. */
export function sendFile(
  response: Response,
  { fileName, mediaType, bytes, alterations }: ExportedFile,
): void {
  const isPage = mediaType.startsWith('text/html');
  if (isPage) response.set('content-security-policy', REPORT_POLICY);
  response.set({
    'content-disposition': `${isPage ? 'inline' : 'attachment'}; filename="${fileName}"`,
    'cyclemap-alterations': String(alterations.length),
  });
  sendBytes(response, mediaType, bytes);
}
