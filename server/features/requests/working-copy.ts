import { formatCount } from '../../../shared/model/number-text.ts';
import { journalEdit, refuseStaleEdit } from '../../ground/changes/edits.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { ParameterRequest } from '../../ground/database/generated/client.ts';
import { jsonValue } from '../../ground/documents/store.ts';
import { Refused } from '../../ground/policy/refusal.ts';
import { requiredName } from '../../ground/policy/text.ts';
import type { MissionWork } from '../missions/lock.ts';
import { entriesOfLines, viewOfRequest } from './catalogue.ts';
import { editOf, type Draft } from './jobs.ts';
import { readWorkingCopy } from './loaders.ts';

const MAX_REQUESTS_PER_CUSTOMER = 100;
/** Autosave would flood the audit log, so one entry stands for a user's saves over this long. */
const EDITING_SPELL_MS = 15 * 60_000;

export async function addRequest(
  { tx, actor, mission }: MissionWork,
  { customerId, title, draft: { text, lineCount } }: { customerId: string; title: string; draft: Draft },
): Promise<ParameterRequest> {
  const owner = { missionId: mission.id, customerId };
  if ((await tx.parameterRequest.count({ where: owner })) >= MAX_REQUESTS_PER_CUSTOMER) {
    const message = `A customer may have at most ${MAX_REQUESTS_PER_CUSTOMER} requests in one mission.`;
    throw new Refused({ code: 'LIMIT_REACHED', message });
  }
  const request = await tx.parameterRequest.create({
    data: { ...owner, title: requiredName(title, 'title'), lineCount, hasUnsubmittedEdit: lineCount > 0 },
  });
  await tx.$executeRaw`INSERT INTO "WorkingCopy" ("requestId", "lines") VALUES (${request.id}, ${await jsonValue(tx, text)})`;
  await recordChange(tx, actor, {
    action: 'request.created',
    mission,
    subjectId: request.id,
    summary: `Started the request ${request.title}, with ${formatCount(lineCount, 'line')}.`,
    customerIds: [customerId],
  });
  return request;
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
  { draft, ...edit }: { title?: string | null; draft?: Draft },
): Promise<ParameterRequest> {
  const { tx, actor } = work;
  const { id, latestRevisionId } = request;
  const title = requiredName(edit.title ?? request.title, 'title');
  const retitled = title === request.title ? [] : [`changed the title to ${title}`];
  const latest = latestRevisionId
    ? await tx.requestRevision.findUnique({ where: { id: latestRevisionId } })
    : null;
  const entries =
    latest && draft && (await entriesOfLines(tx, viewOfRequest(work.mission, request), draft.text));
  const { changes, hasUnsubmittedEdit } = draft
    ? await editOf(
        await readWorkingCopy(tx, id),
        draft.text,
        latest?.listHash,
        retitled,
        entries ?? undefined,
      )
    : { changes: retitled, hasUnsubmittedEdit: request.hasUnsubmittedEdit };
  // A save whose answer was lost is sent again on its old base. It changes nothing, so it is not stale.
  if (changes.length === 0 && draft) return request;
  await refuseStaleEdit(tx, request, baseEdit, 'request');
  if (changes.length === 0) return request;

  if (draft)
    await tx.$executeRaw`UPDATE "WorkingCopy" SET "lines" = ${await jsonValue(tx, draft.text)} WHERE "requestId" = ${id}`;
  await recordEditingSpell(work, request);
  return tx.parameterRequest.update({
    where: { id },
    data: {
      title,
      lineCount: draft?.lineCount,
      hasUnsubmittedEdit,
      editNumber: await journalEdit(tx, actor, request, changes),
    },
  });
}
