// Reads one measurement from the engineer's own copy of a recording, away from the page's thread.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { readMapFile } from '@shared/formats/map-file/map-file.ts';
import { RecordingCheck } from '@shared/recording/check-recording.ts';
import type { CheckOptions } from '@shared/recording/report.ts';
import type { PlotPoint } from '@shared/recording/values/plot.ts';
import { chunksOf } from '@/files/file-chunks.ts';

export interface PlotOrder extends Omit<CheckOptions, 'map'> {
  file: File;
  mapFile: string;
  /** For a file that is not yet known to be the one that was checked. */
  hash?: string;
}

export type PlotReply = { read: number } | { points: PlotPoint[] } | { failure: string };

const PROGRESS_MS = 100;
const send = (reply: PlotReply): void => postMessage(reply);

async function plot({ file, mapFile, hash, ...options }: PlotOrder): Promise<PlotPoint[]> {
  const check = new RecordingCheck({ ...options, map: readMapFile(mapFile) });
  const digest = hash ? sha256.create() : undefined;
  let [read, toldAt] = [0, 0];
  for await (const chunk of chunksOf(file)) {
    digest?.update(chunk);
    check.push(chunk);
    read += chunk.length;
    if (performance.now() < toldAt + PROGRESS_MS) continue;
    toldAt = performance.now();
    send({ read });
  }
  if (digest && bytesToHex(digest.digest()) !== hash)
    throw new Error('This is not the file that was checked: its hash differs.');
  return check.finish().channels[0]!.plot!;
}

addEventListener('message', ({ data }: MessageEvent<PlotOrder>) => {
  plot(data).then(
    (points) => send({ points }),
    (error: Error) => send({ failure: error.message }),
  );
});
