const CHUNK_BYTES = 1024 * 1024;

/** A file's bytes a piece at a time, so that one of any size can be read. */
export async function* chunksOf(file: Blob): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_BYTES)
    yield new Uint8Array(await file.slice(at, at + CHUNK_BYTES).arrayBuffer());
}
