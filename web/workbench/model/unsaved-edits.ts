import type { Layout } from '@shared/editing/layout.ts';
import { samePosition, type Position } from '@shared/editing/position.ts';
import type { Pin } from '@shared/model/options.ts';

/** How a layout differs from the saved one. It is small enough to keep in the browser after every edit. */
interface UnsavedEdits {
  /** By the index of the placement. */
  moved: Record<number, Position>;
  pins: readonly Pin[];
}

function pinsKey({ pins }: Layout): string {
  return pins
    .map(({ name, word, frame = 1, bitOffset = 0 }) => [name, word, frame, bitOffset].join())
    .sort()
    .join('\n');
}

export function unsavedEditsOf(saved: Layout, layout: Layout): UnsavedEdits | undefined {
  const moved = layout.placements.flatMap(({ word, frame, bitOffset }, at) =>
    samePosition(saved.placements[at]!, { word, frame, bitOffset })
      ? []
      : [[at, { word, frame, bitOffset }] as const],
  );
  if (moved.length === 0 && pinsKey(saved) === pinsKey(layout)) return undefined;
  return { moved: Object.fromEntries(moved), pins: layout.pins };
}

/** False when the browser has no room or forbids storage. */
export function keepEdits(key: string, edits: UnsavedEdits | undefined): boolean {
  try {
    if (edits) localStorage.setItem(key, JSON.stringify(edits));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}

export function recoverEdits(key: string, saved: Layout): Layout | undefined {
  try {
    const edits = JSON.parse(localStorage.getItem(key) ?? 'null') as UnsavedEdits | null;
    if (!edits) return undefined;
    const placements = saved.placements.map((placement, at) => ({ ...placement, ...edits.moved[at] }));
    return { placements, pins: [...edits.pins] };
  } catch {
    return undefined;
  }
}
