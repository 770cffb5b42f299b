import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** For a server's process. `npm run bench:load` shows the effect. */
export function tuneGarbageCollector(): void {
  // On a machine with much memory, V8 would let the heap grow to four times what is in use before collecting.
  setFlagsFromString('--heap-growing-percent=45');
  // A solver's thread has a low priority, but the helper threads that would collect its garbage do not.
  setFlagsFromString('--no-parallel-scavenge');
  // A list's objects outlive one collection but not their request, so V8 is wrong to take them for long-lived.
  setFlagsFromString('--no-allocation-site-pretenuring');
}

let collect: (() => void) | undefined;

/** On the calling thread, which it holds up. A thread that waits for work would keep its garbage. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
}
