interface RunProgress {
  lowerBound: number;
  frame?: { bitRate: number } | null;
}

/**
 * The answer to a refresh can arrive after a newer event from the run's subscription. Progress only ever
 * improves, so whichever of the two is behind is the older.
 */
export function laterProgress(
  known: RunProgress | null | undefined,
  incoming: RunProgress | null,
): RunProgress | null {
  if (!known || !incoming) return incoming ?? known ?? null;
  const behind =
    incoming.lowerBound < known.lowerBound ||
    (incoming.frame?.bitRate ?? Infinity) > (known.frame?.bitRate ?? Infinity);
  return behind ? known : incoming;
}
