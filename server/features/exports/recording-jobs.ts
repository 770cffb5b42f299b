// Writes one recording, on a thread of its own.
import { joinBytes } from '../../../shared/formats/chapter10/packet.ts';
import { exportRecording } from '../../../shared/formats/export/export-map.ts';
import type { StreamedFile } from '../../../shared/formats/export/formats.ts';
import type { ExportContext } from '../../../shared/formats/provenance/context.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';

const BATCH_BYTES = 512 * 1024;

let packets: Iterator<Uint8Array>;

function start(map: string, context: ExportContext): Omit<StreamedFile, 'chunks'> {
  const { chunks, ...file } = exportRecording(JSON.parse(map) as DataCycleMap, context);
  packets = chunks[Symbol.iterator]();
  return file;
}

/** Empty at the end. */
function next(): Uint8Array {
  const batch: Uint8Array[] = [];
  for (let size = 0; size < BATCH_BYTES; size += batch.at(-1)!.length) {
    const packet = packets.next();
    if (packet.done) break;
    batch.push(packet.value);
  }
  return joinBytes(batch);
}

export const JOBS = { start, next };
