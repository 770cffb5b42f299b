import type { Ruling } from '../../../shared/merge/rulings.ts';
import { shown } from '../../../shared/model/text.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText } from '../../ground/policy/text.ts';
import { inMission } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { addRulings, removeDecisions } from './decisions.ts';
import { openConflictsAmong, seen } from './jobs.ts';
import { decideLine, stale, type LineTarget } from './line-rulings.ts';
import { hasOwnMerge, readMergeInput } from './loaders.ts';
import { refreshMerges } from './refresh.ts';

type OnMap = LineTarget & { mapId?: string | null };

export function excludeLine(context: Context, target: OnMap, reason: string): Promise<Mission> {
  return decideLine(context, target, { kind: 'EXCLUDE', reason, mapId: target.mapId });
}

export function changeLineRate(
  context: Context,
  target: OnMap,
  rate: string,
  reason: string,
): Promise<Mission> {
  return decideLine(context, target, { kind: 'CHANGE_RATE', rate, reason, mapId: target.mapId });
}

export function settleConflicts(
  context: Context,
  missionId: string,
  settlements: { conflictId: string; choice: string; reason?: string | null }[],
  why?: string | null,
): Promise<Mission> {
  const sharedReason = optionalText(why, 'reason');
  return inMission(context, 'merge.decide', missionId, async (work) => {
    refuseIf(archivedRefusal(work.mission));
    const input = await readMergeInput(work.tx, missionId);
    const maps = await work.tx.map.findMany({ where: { missionId } });
    const open = await openConflictsAmong(
      input,
      maps.filter((map) => hasOwnMerge(input, map)),
      settlements.map(({ conflictId }) => conflictId),
    );
    const rulings = settlements.map(({ conflictId, choice, reason }): Ruling => {
      const conflict = open.get(conflictId);
      if (!conflict)
        throw stale('That conflict is no longer open: it was settled, or one of its lines changed.');
      open.delete(conflictId);
      const label = conflict.choices.find(({ value }) => value === choice)?.label;
      if (!label) throw invalidInput('settlements', `${shown(choice)} is not a choice for ${conflict.name}.`);
      return {
        kind: 'SETTLE',
        conflict: conflict.kind,
        lines: conflict.lines.map(seen),
        choice,
        label,
        reason: optionalText(reason, 'reason') || sharedReason,
      };
    });
    return addRulings(work, rulings);
  });
}

/** All or none. */
export function undoDecisions(context: Context, missionId: string, ids: string[]): Promise<Mission> {
  return inMission(context, 'merge.decide', missionId, async (work) => {
    refuseIf(archivedRefusal(work.mission));
    const { decisions } = await readMergeInput(work.tx, missionId);
    const byId = new Map(decisions.map((decision) => [decision.id, decision]));
    await removeDecisions(
      work,
      [...new Set(ids)].map((id) => found(byId.get(id), 'decision')),
    );
    return refreshMerges(work);
  });
}

export async function undoDecision(context: Context, id: string): Promise<Mission> {
  const { missionId } = found(await context.database.mergeDecision.findUnique({ where: { id } }), 'decision');
  return undoDecisions(context, missionId, [id]);
}
