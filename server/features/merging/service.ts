import type { Ruling, SeenLine } from '../../../shared/merge/rulings.ts';
import { parseRate } from '../../../shared/model/rate.ts';
import { shown } from '../../../shared/model/validation/fields.ts';
import { announceChange } from '../../ground/changes/announce.ts';
import { recordChange, writeAudit, type AuditAction } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Mission } from '../../ground/database/generated/client.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { found } from '../../ground/policy/access-error.ts';
import { invalidInput, Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText, requiredText } from '../../ground/policy/text.ts';
import { inMission, type MissionWork } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { withRequest } from '../requests/service.ts';
import { concernedCustomerIds, findLine, openConflictsAmong, seen } from './jobs.ts';
import { readMergeInput, type StoredDecision } from './loaders.ts';
import { refreshMerges } from './refresh.ts';

const AUDIT_ACTION: Record<Ruling['kind'], AuditAction> = {
  EXCLUDE: 'merge.line-excluded',
  CHANGE_RATE: 'merge.rate-changed',
  SETTLE: 'merge.conflict-settled',
};

export interface LineTarget {
  requestId: string;
  name: string;
  /** What the engineer saw: the accepted revision's number, and the decision that held for the line. */
  revision?: number | null;
  replacesId?: string | null;
}

export function describeRuling(ruling: Ruling): string {
  const { name, rate } = ruling.lines[0]!.line;
  if (ruling.kind === 'EXCLUDE') return `Left out ${name}`;
  if (ruling.kind === 'CHANGE_RATE') return `Changed ${name} from ${rate} Hz to ${ruling.rate} Hz`;
  return `Settled ${name} (${ruling.label})`;
}

function stale(message: string, changes: string[] = []): Refused {
  return new Refused({ code: 'STALE_EDIT', message, changes });
}

export async function addRulings(work: MissionWork, rulings: Ruling[]): Promise<Mission> {
  const { tx, actor, mission } = work;
  await tx.mergeDecision.createMany({
    data: rulings.map((ruling) => ({ missionId: mission.id, authorId: actor.id, ruling: asJson(ruling) })),
  });
  for (const ruling of rulings) {
    await writeAudit(tx, actor, {
      action: AUDIT_ACTION[ruling.kind],
      mission,
      subjectId: ruling.lines[0]!.requestId,
      summary: describeRuling(ruling) + (ruling.reason ? `: ${ruling.reason}` : '.'),
      details: ruling,
    });
  }
  const ruledOn = rulings.flatMap(({ lines }) => lines);
  await announceChange(
    tx,
    mission.id,
    await concernedCustomerIds(await readMergeInput(tx, mission.id), ruledOn),
  );
  return refreshMerges(work);
}

async function refuseOverwrite({ tx }: MissionWork, held: StoredDecision): Promise<never> {
  const { name } = await tx.user.findUniqueOrThrow({ where: { id: held.authorId } });
  const change = `${name}: ${describeRuling(held.ruling)}. ${held.ruling.reason}`;
  throw stale(`${name} has already decided on this line. Undo or replace that decision.`, [change]);
}

function ruleOnLine(
  context: Context,
  target: LineTarget,
  rule: (lines: SeenLine[]) => Ruling,
): Promise<Mission> {
  const { requestId, name, revision, replacesId } = target;
  return withRequest(context, 'merge.decide', requestId, async (work) => {
    refuseIf(archivedRefusal(work.mission));
    const input = await readMergeInput(work.tx, work.mission.id);
    const accepted = input.requests.find((request) => request.requestId === requestId)?.revision;
    if (accepted !== undefined && (revision ?? accepted) !== accepted) {
      throw stale('The request has changed since you read it.', [`Revision ${accepted} was accepted.`]);
    }
    const line = await findLine(input, requestId, name);
    if (!line) throw invalidInput('name', `The request has no accepted line called ${shown(name)}.`);
    const held = input.decisions.find(({ id }) => id === line.decisionId);
    if (held && held.id !== replacesId) await refuseOverwrite(work, held);

    // Lapsed decisions on the name go too, or one would come back if the customer restored the old line.
    const earlier = input.decisions.filter(
      ({ ruling: { kind, lines } }) =>
        kind !== 'SETTLE' && lines[0]!.requestId === requestId && lines[0]!.line.name === name,
    );
    await work.tx.mergeDecision.deleteMany({ where: { id: { in: earlier.map(({ id }) => id) } } });
    return addRulings(work, [rule([seen(line)])]);
  });
}

export function excludeLine(context: Context, target: LineTarget, why: string): Promise<Mission> {
  const reason = requiredText(why, 'reason');
  return ruleOnLine(context, target, (lines) => ({ kind: 'EXCLUDE', lines, reason }));
}

export function changeLineRate(
  context: Context,
  target: LineTarget,
  rate: string,
  why: string,
): Promise<Mission> {
  const reason = requiredText(why, 'reason');
  const parsed = parseRate(rate);
  if (!parsed.ok) throw invalidInput('rate', `The rate is not usable: ${parsed.reason}.`);
  return ruleOnLine(context, target, (lines) => ({ kind: 'CHANGE_RATE', lines, reason, rate: parsed.rate }));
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
    const open = await openConflictsAmong(
      await readMergeInput(work.tx, missionId),
      await work.tx.map.findMany({ where: { missionId, carriesAll: false } }),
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

export async function undoDecision(context: Context, id: string): Promise<Mission> {
  const { missionId } = found(await context.database.mergeDecision.findUnique({ where: { id } }), 'decision');
  return inMission(context, 'merge.decide', missionId, async (work) => {
    const { tx, actor, mission } = work;
    refuseIf(archivedRefusal(mission));
    const ruling = found(await tx.mergeDecision.findUnique({ where: { id } }), 'decision')
      .ruling as unknown as Ruling;
    await tx.mergeDecision.deleteMany({ where: { id } });
    await recordChange(tx, actor, {
      action: 'merge.decision-undone',
      mission,
      subjectId: ruling.lines[0]!.requestId,
      summary: `Undid a decision: ${describeRuling(ruling)}.`,
      details: ruling,
      customerIds: await concernedCustomerIds(await readMergeInput(tx, mission.id), ruling.lines),
    });
    return refreshMerges(work);
  });
}
