import { useState } from 'react';
import type { RequestDraft } from '../draft/request-draft.ts';

interface ActionState {
  pending: boolean;
  problem: string | undefined;
}

export interface SavedAction extends ActionState {
  /** Runs the work with the edit that holds all that was typed; resolves to undefined if that cannot be saved. */
  afterSaving: <Result>(work: (editNumber: number) => Promise<Result>) => Promise<Result | undefined>;
}

const NOT_SAVED = 'Your latest changes are not saved. The message above the list says why.';

/** An action on a request that must include the last keystroke. */
export function useSavedAction(draft: RequestDraft, action: ActionState): SavedAction {
  const [saving, setSaving] = useState<ActionState>({ pending: false, problem: undefined });
  return {
    pending: saving.pending || action.pending,
    problem: saving.problem ?? action.problem,
    async afterSaving(work) {
      setSaving({ pending: true, problem: undefined });
      const editNumber = await draft.save();
      setSaving({ pending: false, problem: editNumber === undefined ? NOT_SAVED : undefined });
      return editNumber === undefined ? undefined : work(editNumber);
    },
  };
}
