// Only ending a thread gives its memory back. So work on a very long list first ends the threads that wait for work.

interface KeepsThreads {
  endIdleThreads(): void;
}

const keepers: KeepsThreads[] = [];

/** For whatever keeps threads for as long as the process lives. */
export function givingWayToLargeWork<Keeper extends KeepsThreads>(keeper: Keeper): Keeper {
  keepers.push(keeper);
  return keeper;
}

export function makeRoomForLargeWork(user?: KeepsThreads): void {
  for (const keeper of keepers) if (keeper !== user) keeper.endIdleThreads();
}
