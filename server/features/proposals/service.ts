import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Proposal } from '../../ground/database/generated/client.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { found } from '../../ground/policy/access-error.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText, requiredText } from '../../ground/policy/text.ts';
import { withMap } from '../maps/service.ts';
import { readMergeInput } from '../merging/loaders.ts';
import type { MissionWork } from '../missions/lock.ts';
import { RUN_WORDS } from '../solves/rules.ts';
import { applyFit, undoFit } from './apply-fit.ts';
import { applySplit, undoSplit } from './apply-split.ts';
import { basisNow } from './inputs.ts';
import { applyRefusal, undoRefusal, type ProposalFacts } from './rules.ts';

/** Reads the proposal again once its mission is locked. */
async function withProposal(
  context: Context,
  id: string,
  change: (work: MissionWork, facts: ProposalFacts) => Promise<Proposal>,
): Promise<Proposal> {
  authorize(context, 'merge.decide');
  const query = { where: { id }, include: { run: true } } as const;
  const { mapId } = found(await context.database.proposal.findUnique(query), 'proposal').run;
  return withMap(context, 'map.write', mapId, async (work, map) => {
    const { tx, mission } = work;
    const { run, ...proposal } = await tx.proposal.findUniqueOrThrow(query);
    const basis = async (): Promise<string> => basisNow(await readMergeInput(tx, mission.id), map, run.kind);
    return change(work, { proposal, run, map, mission, basis });
  });
}

export function applyProposal(context: Context, id: string, why?: string | null): Promise<Proposal> {
  return withProposal(context, id, async (work, facts) => {
    const { tx, actor, mission } = work;
    const { run, map } = facts;
    refuseIf(await applyRefusal(facts));
    const isFit = run.kind === 'FIT';
    const reason = (isFit ? requiredText : optionalText)(why, 'reason');
    const applied = await (isFit ? applyFit : applySplit)(work, facts, reason);
    await recordChange(tx, actor, {
      action: 'proposal.applied',
      mission,
      subjectId: id,
      summary: `Applied a ${RUN_WORDS[run.kind]} of ${map.name}${reason ? `: ${reason}` : '.'}`,
      details: { kind: run.kind, mapId: map.id, ...applied },
    });
    return tx.proposal.update({ where: { id }, data: { state: 'APPLIED', applied: asJson(applied) } });
  });
}

export function undoProposal(context: Context, id: string): Promise<Proposal> {
  return withProposal(context, id, async (work, facts) => {
    const { tx, actor, mission } = work;
    const { run, map } = facts;
    refuseIf(undoRefusal(facts));
    await (run.kind === 'FIT' ? undoFit : undoSplit)(work, facts);
    await recordChange(tx, actor, {
      action: 'proposal.undone',
      mission,
      subjectId: id,
      summary: `Undid a ${RUN_WORDS[run.kind]} of ${map.name}.`,
      details: { kind: run.kind, mapId: map.id },
    });
    return tx.proposal.update({ where: { id }, data: { state: 'UNDONE' } });
  });
}
