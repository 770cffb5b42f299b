// Work on a long list is done in slices, so that the page can draw and answer between them.

const LINES_IN_A_SLICE = 2000;

/** Not a timer, which a browser slows to one a second in a hidden tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** A short list is mapped at once. A long one begins and ends a task of its own. */
export async function mapInSlices<From, To>(
  lines: readonly From[],
  map: (slice: readonly From[]) => To[],
): Promise<To[]> {
  if (lines.length <= LINES_IN_A_SLICE) return map(lines);
  const mapped: To[] = [];
  await nextTask();
  for (let at = 0; at < lines.length; at += LINES_IN_A_SLICE) {
    mapped.push(...map(lines.slice(at, at + LINES_IN_A_SLICE)));
    await nextTask();
  }
  return mapped;
}
