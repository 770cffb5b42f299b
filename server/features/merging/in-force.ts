// The steps of a request that decide which revision is in force, and so what is merged.
import { formatCount } from '../../../shared/model/number-text.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { ParameterRequest, RevisionAnswer } from '../../ground/database/generated/client.ts';
import { invalidInput, Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText, requiredText } from '../../ground/policy/text.ts';
import type { MissionWork } from '../missions/lock.ts';
import { answerRevision } from '../requests/revisions.ts';
import { REQUEST_TRANSITIONS, requestRefusal } from '../requests/rules.ts';
import { withRequest } from '../requests/service.ts';
import { refreshMerges } from './refresh.ts';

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
