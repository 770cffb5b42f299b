import type { Transaction } from '../database/client.ts';
import type { Actor } from '../policy/actor.ts';
import { Refused } from '../policy/refusal.ts';
import { madeStorable } from '../policy/text.ts';

const EDITS_KEPT = 200;
const CHANGES_SHOWN = 50;

interface Editable {
  id: string;
  editNumber: number;
}

export function abridged(changes: string[]): string[] {
  const more = changes.length - CHANGES_SHOWN;
  return more > 1 ? [...changes.slice(0, CHANGES_SHOWN), `made ${more} more changes`] : changes;
}

/** Refuses an edit that was made without sight of the latest one, and says what the editor missed. */
export async function refuseStaleEdit(
  tx: Transaction,
  { id, editNumber }: Editable,
  baseEdit: number,
  what: string,
): Promise<void> {
  if (baseEdit === editNumber) return;
  const missed = await tx.edit.findMany({
    where: { subjectId: id, number: { gt: baseEdit } },
    orderBy: { number: 'asc' },
  });
  const authors = [...new Set(missed.map(({ authorName }) => authorName))].join(' and ') || 'Someone';
  throw new Refused({
    code: 'STALE_EDIT',
    message: `${authors} changed this ${what} after you opened it, so your change was not saved.`,
    currentEdit: editNumber,
    changes: missed.flatMap(({ authorName, changes }) => changes.map((change) => `${authorName} ${change}.`)),
  });
}

/** Each change is a predicate, such as "added VIB_1". Gives the subject's next edit number. */
export async function journalEdit(
  tx: Transaction,
  actor: Actor,
  { id: subjectId, editNumber }: Editable,
  changes: string[],
): Promise<number> {
  const number = editNumber + 1;
  await tx.edit.createMany({
    data: { subjectId, number, authorName: actor.name, changes: madeStorable(abridged(changes)) },
  });
  await tx.edit.deleteMany({ where: { subjectId, number: { lte: number - EDITS_KEPT } } });
  return number;
}
