import type { Layout } from './layout.ts';

const MAX_UNDO_STEPS = 200;

export interface Step {
  layout: Layout;
  /** The edit that gave this layout. */
  summary: string;
}

export interface History {
  steps: readonly Step[];
  /** The step in force. Those before it can be undone to, and those after it redone. */
  at: number;
}

export function startHistory(layout: Layout): History {
  return { steps: [{ layout, summary: '' }], at: 0 };
}

export function record({ steps, at }: History, { layout, summary }: Step): History {
  const kept = [...steps.slice(0, at + 1).slice(-MAX_UNDO_STEPS), { layout, summary }];
  return { steps: kept, at: kept.length - 1 };
}

export function undo({ steps, at }: History): History {
  return { steps, at: Math.max(0, at - 1) };
}

export function redo({ steps, at }: History): History {
  return { steps, at: Math.min(steps.length - 1, at + 1) };
}
