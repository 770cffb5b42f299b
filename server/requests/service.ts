import { formatCount } from '../../shared/model/number-text.ts';
import { refuseStaleEdit } from '../audit/edits.ts';
import { recordChange } from '../audit/record.ts';
import type { ParameterRequest, RevisionAnswer } from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { refreshMerges } from '../merging/refresh.ts';
import { inMission, type MissionWork } from '../missions/lock.ts';
import { closedRefusal } from '../missions/rules.ts';
import { addCustomer } from '../missions/service.ts';
import { found } from '../policy/access-error.ts';
import { isStaff } from '../policy/actor.ts';
import type { PermissionName } from '../policy/permissions.ts';
import { invalidInput, Refused, refuseIf } from '../policy/refusal.ts';
import { optionalText, requiredText } from '../policy/text.ts';
import { checkLines, invalidLines, parseDraftLines } from './check-lines.ts';
import { findRequest } from './loaders.ts';
import { addRevision, answerRevision } from './revisions.ts';
import { REQUEST_TRANSITIONS, requestRefusal } from './rules.ts';
import { addRequest, readWorkingCopy, saveWorkingCopy } from './working-copy.ts';

/** Reads the request again once its mission is locked. */
export async function withRequest<Result>(
  context: Context,
  permission: PermissionName,
  id: string,
  change: (work: MissionWork, request: ParameterRequest) => Promise<Result>,
): Promise<Result> {
  const { missionId } = found(await findRequest(context, id), 'request');
  return inMission(context, permission, missionId, async (work) =>
    change(work, await work.tx.parameterRequest.findUniqueOrThrow({ where: { id } })),
  );
}

/** A customer writes for their own organisation. An engineer may write for any, which invites it. */
async function ownerOf(work: MissionWork, customerId: string | null | undefined): Promise<string> {
  const { actor } = work;
  if (!isStaff(actor)) {
    return found((customerId ?? actor.customerId) === actor.customerId ? actor.customerId : null, 'customer');
  }
  if (customerId == null) throw invalidInput('customerId', 'Choose the customer whose request this is.');
  await addCustomer(work, customerId);
  return customerId;
}

export function createRequest(
  context: Context,
  input: { missionId: string; customerId?: string | null; title: string; lines?: unknown },
): Promise<ParameterRequest> {
  const lines = parseDraftLines(input.lines ?? []);
  return inMission(context, 'request.write', input.missionId, async (work) => {
    refuseIf(closedRefusal(work.mission));
    return addRequest(work, { customerId: await ownerOf(work, input.customerId), title: input.title, lines });
  });
}

export async function copyRequest(
  context: Context,
  id: string,
  missionId: string,
  title?: string | null,
): Promise<ParameterRequest> {
  const source = found(await findRequest(context, id), 'request');
  const lines = await readWorkingCopy(context.database, id);
  return createRequest(context, {
    missionId,
    customerId: source.customerId,
    title: title ?? source.title,
    lines,
  });
}

export function saveRequest(
  context: Context,
  id: string,
  baseEdit: number,
  edit: { title?: string | null; lines?: unknown },
): Promise<ParameterRequest> {
  const lines = edit.lines == null ? undefined : parseDraftLines(edit.lines);
  return withRequest(context, 'request.write', id, (work, request) => {
    refuseIf(closedRefusal(work.mission));
    return saveWorkingCopy(work, request, baseEdit, { title: edit.title, lines });
  });
}

export function submitRequest(
  context: Context,
  id: string,
  baseEdit: number,
  note?: string | null,
): Promise<ParameterRequest> {
  return withRequest(context, 'request.write', id, async (work, request) => {
    await refuseStaleEdit(work.tx, request, baseEdit, 'request');
    refuseIf(requestRefusal('submit', request, work.mission, work.actor));
    // An engineer may revive the withdrawn request of a customer who has since been removed.
    await addCustomer(work, request.customerId);
    const { parameters, problems } = checkLines(await readWorkingCopy(work.tx, id));
    if (problems.length > 0) throw invalidLines(problems);
    return addRevision(work, request, parameters, optionalText(note, 'note'));
  });
}

/** An answer is to the revision that the engineer read, never to one that arrived meanwhile. */
async function refuseStaleRevision(
  { tx }: MissionWork,
  request: ParameterRequest,
  seen: number,
): Promise<void> {
  const [latest, ...others] = await tx.requestRevision.findMany({
    where: { requestId: request.id, number: { gte: seen } },
    include: { submittedBy: true },
    orderBy: { number: 'desc' },
  });
  if (!latest) throw invalidInput('revision', `The request has no revision ${seen}.`);
  if (latest.number === seen) return;
  throw new Refused({
    code: 'STALE_EDIT',
    message: `Revision ${latest.number} was submitted after revision ${seen}. Look at it before you answer.`,
    currentEdit: request.editNumber,
    changes: [latest, ...others]
      .filter(({ number }) => number > seen)
      .reverse()
      .map(
        (each) =>
          `${each.submittedBy.name} submitted revision ${each.number}, with ${formatCount(each.lineCount, 'line')}.`,
      ),
  });
}

export function answerRequest(
  context: Context,
  id: string,
  revision: number,
  answer: RevisionAnswer,
  text?: string | null,
): Promise<ParameterRequest> {
  const accepted = answer === 'ACCEPTED';
  const note = accepted ? optionalText(text, 'note') : requiredText(text, 'reason');
  return withRequest(context, 'request.answer', id, async (work, request) => {
    refuseIf(requestRefusal(accepted ? 'accept' : 'return', request, work.mission, work.actor));
    await refuseStaleRevision(work, request, revision);
    const answered = await answerRevision(work, request, answer, note);
    if (accepted) await refreshMerges(work);
    return answered;
  });
}

export function withdrawRequest(context: Context, id: string): Promise<ParameterRequest> {
  return withRequest(context, 'request.write', id, async (work, request) => {
    const { tx, actor, mission } = work;
    refuseIf(requestRefusal('withdraw', request, mission, actor));
    const withdrawn = await tx.parameterRequest.update({
      where: { id },
      data: { state: REQUEST_TRANSITIONS.withdraw.to, acceptedRevisionId: null },
    });
    await recordChange(tx, actor, {
      action: 'request.withdrawn',
      mission,
      subjectId: id,
      summary: `Withdrew the request ${request.title}.`,
      customerIds: [request.customerId],
    });
    if (request.acceptedRevisionId) await refreshMerges(work);
    return withdrawn;
  });
}
