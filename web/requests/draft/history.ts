const MAX_STEPS = 100;

/** A value with its undo and redo steps. */
export interface History<Value> {
  past: Value[];
  present: Value;
  future: Value[];
}

export function historyOf<Value>(present: Value): History<Value> {
  return { past: [], present, future: [] };
}

export function withStep<Value>({ past, present }: History<Value>, next: Value): History<Value> {
  return { past: [...past.slice(1 - MAX_STEPS), present], present: next, future: [] };
}

export function undone<Value>(history: History<Value>): History<Value> {
  const { past, present, future } = history;
  return past.length === 0
    ? history
    : { past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future] };
}

export function redone<Value>(history: History<Value>): History<Value> {
  const { past, present, future } = history;
  return future.length === 0
    ? history
    : { past: [...past, present], present: future[0]!, future: future.slice(1) };
}
