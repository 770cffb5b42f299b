import { useMemo, useState } from 'react';
import { record, redo, startHistory, undo, type History } from '@shared/editing/history.ts';
import type { Edit, EditRules, Layout, Refusal } from '@shared/editing/layout.ts';
import { useLeaveWarning } from '@/shell/use-leave-warning.ts';
import type { PlannedMap } from './planned-map.ts';
import { keepEdits, recoverEdits, unsavedEditsOf } from './unsaved-edits.ts';

export interface Editor {
  rules: EditRules;
  layout: Layout;
  /** Whether the layout differs from the saved version's. */
  unsaved: boolean;
  movedCount: number;
  /** Makes the edit, or says why it was refused. */
  apply: (result: Edit | Refusal) => void;
  undo?: () => void;
  redo?: () => void;
  /** Returns to the saved version, as a step that can be undone. */
  discard: () => void;
  /** Drops the browser's copy of the edits, once the server has them. */
  forget: () => void;
}

function rulesOf({ map, parameters, options }: PlannedMap): EditRules {
  return {
    frame: map,
    parameters: new Map(parameters.map((parameter) => [parameter.name, parameter])),
    pack: options.pack,
    sparePercent: options.sparePercent,
  };
}

/** Edits are kept in the browser under `storageKey`, so that a reload or a stray link loses none of them. */
export function useEditor(
  planned: PlannedMap,
  storageKey: string,
  announce: (message: string) => void,
): Editor {
  const rules = useMemo(() => rulesOf(planned), [planned]);
  const [saved] = useState<Layout>({ placements: planned.map.placements, pins: planned.options.pins ?? [] });
  const [history, setHistory] = useState(() => {
    const layout = recoverEdits(storageKey, saved);
    return layout
      ? record(startHistory(saved), { layout, summary: 'Your earlier edits.' })
      : startHistory(saved);
  });
  const [atRisk, setAtRisk] = useState(false);
  const { steps, at } = history;
  const { layout } = steps[at]!;
  const edits = useMemo(() => unsavedEditsOf(saved, layout), [saved, layout]);
  const unsaved = edits !== undefined;

  useLeaveWarning(atRisk && unsaved);

  function goTo(next: History, message: string): void {
    setHistory(next);
    setAtRisk(!keepEdits(storageKey, unsavedEditsOf(saved, next.steps[next.at]!.layout)));
    announce(message);
  }

  function apply(result: Edit | Refusal): void {
    if (result.ok) goTo(record(history, result), result.summary);
    else announce(result.reason);
  }

  return {
    rules,
    layout,
    unsaved,
    movedCount: Object.keys(edits?.moved ?? {}).length,
    forget: () => void keepEdits(storageKey, undefined),
    apply,
    undo: at > 0 ? () => goTo(undo(history), `Undone: ${steps[at]!.summary}`) : undefined,
    redo: at < steps.length - 1 ? () => goTo(redo(history), steps[at + 1]!.summary) : undefined,
    discard: () => apply({ ok: true, layout: saved, summary: 'Went back to the saved version.' }),
  };
}
