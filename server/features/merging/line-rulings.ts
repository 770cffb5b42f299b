// What an engineer decides about lines, one or many at a time.
import type { MergeLine } from '../../../shared/merge/lines.ts';
import type { Ruling } from '../../../shared/merge/rulings.ts';
import { PRIORITIES, type Priority } from '../../../shared/model/parameter.ts';
import { parseRate, type Rate } from '../../../shared/model/rate.ts';
import { shown } from '../../../shared/model/text.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, Mission } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import { invalidInput, Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { requiredText } from '../../ground/policy/text.ts';
import { inMission, type MissionWork } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { withRequest } from '../requests/service.ts';
import { addRulings, describeRuling, dropDecisions } from './decisions.ts';
import { findLines, lineKey, seen } from './jobs.ts';
import { readMergeInput, type MergeInput, type StoredDecision } from './loaders.ts';

export interface LineTarget {
  requestId: string;
  name: string;
  /** What the engineer saw: the accepted revision's number, and the decision that held for the line. */
  revision?: number | null;
  replacesId?: string | null;
}

export interface LineOrder {
  kind: Ruling['kind'];
  reason: string;
  rate?: string | null;
  priority?: string | null;
  /** Absent for every map. */
  mapId?: string | null;
}

type Verdict = { reason: string } & (
  { kind: 'EXCLUDE' } | { kind: 'CHANGE_RATE'; rate: Rate } | { kind: 'SET_PRIORITY'; priority: Priority }
);

export function stale(message: string, changes: string[] = []): Refused {
  return new Refused({ code: 'STALE_EDIT', message, changes });
}

export function parsePriority(text: string | null | undefined): Priority {
  const priority = PRIORITIES.find((each) => each === text);
  if (priority) return priority;
  throw invalidInput(
    'priority',
    `The priority must be one of ${PRIORITIES.join(', ')}, not ${shown(text ?? '')}.`,
  );
}

function verdictOf({ kind, rate, priority, ...order }: LineOrder): Verdict {
  const reason = requiredText(order.reason, 'reason');
  if (kind === 'SETTLE') throw invalidInput('kind', 'Conflicts are settled by `settleConflicts`.');
  if (rate != null && kind !== 'CHANGE_RATE') throw invalidInput('rate', 'Only CHANGE_RATE takes a rate.');
  if (priority != null && kind !== 'SET_PRIORITY')
    throw invalidInput('priority', 'Only SET_PRIORITY takes a priority.');
  if (kind === 'EXCLUDE') return { kind, reason };
  if (kind === 'SET_PRIORITY') return { kind, reason, priority: parsePriority(priority) };
  const parsed = parseRate(rate ?? '');
  if (!parsed.ok) throw invalidInput('rate', `The rate is not usable: ${parsed.reason}.`);
  return { kind, reason, rate: parsed.rate };
}

async function refuseOverwrite({ tx }: MissionWork, held: StoredDecision): Promise<never> {
  const { name } = await tx.user.findUniqueOrThrow({ where: { id: held.authorId } });
  const change = `${name}: ${describeRuling(held.ruling)}. ${held.ruling.reason}`;
  throw stale(`${name} has already decided on this line. Undo or replace that decision.`, [change]);
}

async function linesOf(
  input: MergeInput,
  map: MapRow | undefined,
  targets: LineTarget[],
): Promise<MergeLine[]> {
  if (targets.length === 0) throw invalidInput('lines', 'Name at least one line.');
  for (const { requestId, revision } of targets) {
    const accepted = input.requests.find((request) => request.requestId === requestId)?.revision;
    if (accepted !== undefined && (revision ?? accepted) !== accepted) {
      throw stale('The request has changed since you read it.', [`Revision ${accepted} was accepted.`]);
    }
  }
  return (await findLines(input, map, targets)).map((line, index) => {
    if (line) return line;
    const lack = map ? `${map.name} carries no line of that request` : 'The request has no accepted line';
    throw invalidInput('name', `${lack} called ${shown(targets[index]!.name)}.`);
  });
}

async function ruleOnLines(
  work: MissionWork,
  targets: LineTarget[],
  verdict: Verdict,
  mapId: string | null = null,
): Promise<Mission> {
  const { tx, mission } = work;
  refuseIf(archivedRefusal(mission));
  const map =
    mapId === null
      ? undefined
      : found(await tx.map.findFirst({ where: { id: mapId, missionId: mission.id } }), 'map');
  const input = await readMergeInput(tx, mission.id);
  const lines = await linesOf(input, map, targets);
  const onPriority = verdict.kind === 'SET_PRIORITY';
  const decisions = new Map(input.decisions.map((decision) => [decision.id, decision]));
  for (const [index, line] of lines.entries()) {
    const held = decisions.get((onPriority ? line.priorityDecisionId : line.decisionId) ?? '');
    if (held?.mapId === mapId && held.id !== targets[index]!.replacesId) await refuseOverwrite(work, held);
    if (verdict.kind === 'CHANGE_RATE' && line.excluded && held?.mapId !== mapId) {
      throw invalidInput('mapId', `${shown(line.line.name)} is left out of every map. Undo that first.`);
    }
  }
  const distinct = new Map(lines.map((line) => [lineKey(line), seen(line)]));
  // Lapsed decisions on the name go too, or one would come back if the customer restored the old line.
  const earlier = input.decisions.filter(
    (each) =>
      each.mapId === mapId &&
      each.ruling.kind !== 'SETTLE' &&
      (each.ruling.kind === 'SET_PRIORITY') === onPriority &&
      distinct.has(lineKey(each.ruling.lines[0]!)),
  );
  await dropDecisions(work, earlier);
  const rulings = [...distinct.values()].map((line) => ({ ...verdict, lines: [line] }));
  return addRulings(work, rulings, map);
}

/** All or none. */
export function decideLines(
  context: Context,
  missionId: string,
  targets: LineTarget[],
  order: LineOrder,
): Promise<Mission> {
  const verdict = verdictOf(order);
  return inMission(context, 'merge.decide', missionId, (work) =>
    ruleOnLines(work, targets, verdict, order.mapId),
  );
}

export function decideLine(context: Context, target: LineTarget, order: LineOrder): Promise<Mission> {
  const verdict = verdictOf(order);
  return withRequest(context, 'merge.decide', target.requestId, (work) =>
    ruleOnLines(work, [target], verdict, order.mapId),
  );
}
