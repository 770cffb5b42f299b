/**
 * Runs `task` every so often, never twice at once, without keeping the process alive. The task handles its own
 * errors. Returns the way to stop, which waits for a run in progress.
 */
export function repeat(intervalMs: number, task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= task().finally(() => (running = undefined));
  }, intervalMs).unref();
  return async () => {
    clearInterval(timer);
    await running;
  };
}
