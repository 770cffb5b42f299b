import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import { lengthOf, PIECE_LENGTH, shortPieces, textOf, type Piece } from '../documents/pieces.ts';
import { errorCode } from '../runtime/errors.ts';

/** A long answer goes out as fast as its reader takes it, and is never copied whole. */
export async function sendJson(response: Response, pieces: readonly Piece[]): Promise<void> {
  if (!response.hasHeader('content-type')) response.type('json');
  if (lengthOf(pieces) <= PIECE_LENGTH) return void response.send(textOf(pieces));
  await pipeline(shortPieces(pieces), response).catch((error: unknown) => {
    // A reader may leave.
    if (errorCode(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}
