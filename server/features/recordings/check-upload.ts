import type { Request } from 'express';
import { MOST_RECORDING_BYTES } from '../../../shared/formats/chapter10/packet.ts';
import type { CheckOptions } from '../../../shared/recording/report.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import { bodyChunks } from '../../ground/http/arrival.ts';
import { refuseForm, tooLarge, type FileCall } from '../../ground/http/file-call.ts';
import { ownThreads } from '../../ground/threads/own-thread.ts';
import { loadContentText } from '../maps/content.ts';
import type { Checked, JOBS } from './jobs.ts';

const onThread = ownThreads<typeof JOBS>(new URL('./jobs.ts', import.meta.url));

const BATCH_BYTES = 512 * 1024;

/** A message to a thread costs too much to send one for each chunk. Each batch is overwritten by the next. */
async function* batchesOf(request: Request): AsyncGenerator<Uint8Array> {
  const batch = new Uint8Array(BATCH_BYTES);
  let [held, total] = [0, 0];
  for await (let chunk of bodyChunks(request)) {
    if ((total += chunk.length) > MOST_RECORDING_BYTES) throw tooLarge();
    while (held + chunk.length >= BATCH_BYTES) {
      batch.set(chunk.subarray(0, BATCH_BYTES - held), held);
      [chunk, held] = [chunk.subarray(BATCH_BYTES - held), 0];
      yield batch;
    }
    batch.set(chunk, held);
    held += chunk.length;
  }
  yield batch.slice(0, held);
}

/** Checks the request's body against a version as it arrives. The sender is held back to the pace of the check. */
export async function checkUpload(
  { context, request }: FileCall,
  version: MapVersion,
  options: Omit<CheckOptions, 'map'>,
): Promise<Checked> {
  refuseForm(request);
  if (Number(request.headers['content-length']) > MOST_RECORDING_BYTES) throw tooLarge();
  const { layout, parameters } = await loadContentText(context, version);
  return onThread(async (run) => {
    let working = run('start', layout.text, parameters.text, options);
    try {
      await working;
      for await (const batch of batchesOf(request)) {
        await working;
        // The batch is copied at once, and the next arrives while this one is checked.
        working = run('push', batch);
        working.catch(() => undefined);
      }
      await working;
      return await run('finish');
    } finally {
      request.resume();
      await working.catch(() => undefined);
    }
  });
}
