import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import { textOf, type Piece } from '../documents/json-text.ts';
import { errorCode } from '../runtime/errors.ts';

/** Encoding this much holds up the other users for about a millisecond. */
const BYTES_AT_ONCE = 512 * 1024;

const encoder = new TextEncoder();

function* encoded(pieces: readonly Piece[]): Generator<Uint8Array> {
  for (const piece of pieces) {
    if (typeof piece !== 'string') yield piece;
    else if (piece.length <= BYTES_AT_ONCE) yield Buffer.from(piece);
    else {
      for (let at = 0; at < piece.length;) {
        const bytes = Buffer.allocUnsafe(BYTES_AT_ONCE);
        // The slice is longer than the room, so it is the encoder that chooses the cut, between two characters.
        const { read, written } = encoder.encodeInto(piece.slice(at, at + BYTES_AT_ONCE + 1), bytes);
        at += read;
        yield bytes.subarray(0, written);
      }
    }
  }
}

/** A long answer goes out as fast as its reader takes it, and is never copied whole. */
export async function sendJson(response: Response, pieces: readonly Piece[]): Promise<void> {
  if (!response.hasHeader('content-type')) response.type('json');
  if (pieces.reduce((sum, { length }) => sum + length, 0) <= BYTES_AT_ONCE)
    return void response.send(textOf(pieces));
  await pipeline(encoded(pieces), response).catch((error: unknown) => {
    // A reader may leave.
    if (errorCode(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}
