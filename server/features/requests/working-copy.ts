import { changedFields, diffLines } from '../../../shared/merge/line-difference.ts';
import type { DraftLine } from '../../../shared/merge/types.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import { cutText } from '../../../shared/model/text.ts';
import { shown } from '../../../shared/model/validation/fields.ts';
import { journalEdit, refuseStaleEdit } from '../../ground/changes/edits.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { ParameterRequest } from '../../ground/database/generated/client.ts';
import { asJson, hashOf } from '../../ground/documents/hash.ts';
import { Refused } from '../../ground/policy/refusal.ts';
import { requiredName } from '../../ground/policy/text.ts';
import type { MissionWork } from '../missions/lock.ts';
import { checkLines } from './check-lines.ts';

const MAX_REQUESTS_PER_CUSTOMER = 100;
/** Autosave would flood the audit log, so one entry stands for a user's saves over this long. */
const EDITING_SPELL_MS = 15 * 60_000;

export async function readWorkingCopy(tx: Transaction, requestId: string): Promise<DraftLine[]> {
  return (await tx.workingCopy.findUniqueOrThrow({ where: { requestId } })).lines as DraftLine[];
}

function countLines(lines: readonly DraftLine[]): number {
  return lines.filter((line) => Object.values(line).some((cell) => cell && String(cell).trim() !== ''))
    .length;
}

export async function addRequest(
  { tx, actor, mission }: MissionWork,
  { customerId, title, lines }: { customerId: string; title: string; lines: DraftLine[] },
): Promise<ParameterRequest> {
  const owner = { missionId: mission.id, customerId };
  if ((await tx.parameterRequest.count({ where: owner })) >= MAX_REQUESTS_PER_CUSTOMER) {
    const message = `A customer may have at most ${MAX_REQUESTS_PER_CUSTOMER} requests in one mission.`;
    throw new Refused({ code: 'LIMIT_REACHED', message });
  }
  const lineCount = countLines(lines);
  const request = await tx.parameterRequest.create({
    data: { ...owner, title: requiredName(title, 'title'), lineCount, hasUnsubmittedEdit: lineCount > 0 },
  });
  await tx.workingCopy.createMany({ data: { requestId: request.id, lines: asJson(lines) } });
  await recordChange(tx, actor, {
    action: 'request.created',
    mission,
    subjectId: request.id,
    summary: `Started the request ${request.title}, with ${formatCount(lineCount, 'line')}.`,
    customerIds: [customerId],
  });
  return request;
}

function describeEdit(before: DraftLine[], after: DraftLine[]): string[] {
  const { added, removed, changed, reordered } = diffLines(before, after);
  const nameOf = ({ name }: DraftLine): string => cutText(name ?? '', 80) || 'a line with no name';
  return [
    ...added.map((line) => `added ${nameOf(line)}`),
    ...removed.map((line) => `removed ${nameOf(line)}`),
    ...changed.flatMap((pair) =>
      changedFields(pair.before, pair.after).map((field) => {
        const [then, now] = [pair.before, pair.after].map((line) => shown(String(line[field] ?? '')));
        return `changed the ${field} of ${nameOf(pair.after)} from ${then} to ${now}`;
      }),
    ),
    ...(reordered ? ['changed the order of the lines'] : []),
  ];
}

async function differsFromLatest(
  tx: Transaction,
  request: ParameterRequest,
  lines: DraftLine[],
): Promise<boolean> {
  if (!request.latestRevisionId) return countLines(lines) > 0;
  const { listHash } = await tx.requestRevision.findUniqueOrThrow({
    where: { id: request.latestRevisionId },
  });
  const { parameters, problems } = checkLines(lines);
  return problems.length > 0 || hashOf(parameters) !== listHash;
}

async function recordEditingSpell(
  { tx, actor, mission }: MissionWork,
  request: ParameterRequest,
): Promise<void> {
  const last = await tx.auditEntry.findFirst({ where: { subjectId: request.id }, orderBy: { id: 'desc' } });
  const sameSpell =
    last?.action === 'request.edited' &&
    last.actorId === actor.id &&
    Date.now() - last.at.getTime() < EDITING_SPELL_MS;
  if (sameSpell) return;
  await recordChange(tx, actor, {
    action: 'request.edited',
    mission,
    subjectId: request.id,
    summary: `Edited the request ${request.title}.`,
    customerIds: [request.customerId],
  });
}

export async function saveWorkingCopy(
  work: MissionWork,
  request: ParameterRequest,
  baseEdit: number,
  edit: { title?: string | null; lines?: DraftLine[] },
): Promise<ParameterRequest> {
  const { tx, actor } = work;
  const { id } = request;
  const title = requiredName(edit.title ?? request.title, 'title');
  const before = await readWorkingCopy(tx, id);
  const lines = edit.lines ?? before;
  const changes = describeEdit(before, lines);
  if (title !== request.title) changes.unshift(`changed the title to ${title}`);
  // A save whose answer was lost is sent again on its old base. It changes nothing, so it is not stale.
  if (changes.length === 0 && edit.lines) return request;
  await refuseStaleEdit(tx, request, baseEdit, 'request');
  if (changes.length === 0) return request;

  await tx.workingCopy.updateMany({ where: { requestId: id }, data: { lines: asJson(lines) } });
  await recordEditingSpell(work, request);
  return tx.parameterRequest.update({
    where: { id },
    data: {
      title,
      lineCount: countLines(lines),
      hasUnsubmittedEdit: await differsFromLatest(tx, request, lines),
      editNumber: await journalEdit(tx, actor, request, changes),
    },
  });
}
