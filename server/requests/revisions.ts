import { bitsPerSecondOf } from '../../shared/merge/demand.ts';
import { diffLines, type LineDifference } from '../../shared/merge/line-difference.ts';
import { formatCount } from '../../shared/model/number-text.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { recordChange } from '../audit/record.ts';
import type { ParameterRequest, RequestRevision, RevisionAnswer } from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { listByHash, storeList } from '../maps/content.ts';
import type { MissionWork } from '../missions/lock.ts';
import { invalidInput } from '../policy/refusal.ts';
import { revisionsOf } from './loaders.ts';
import { REQUEST_TRANSITIONS } from './rules.ts';

export async function addRevision(
  { tx, actor, mission }: MissionWork,
  { id, title, customerId }: ParameterRequest,
  lines: Parameter[],
  note: string,
): Promise<ParameterRequest> {
  const revision = await tx.requestRevision.create({
    data: {
      requestId: id,
      number: (await tx.requestRevision.count({ where: { requestId: id } })) + 1,
      note,
      listHash: await storeList(tx, lines),
      lineCount: lines.length,
      bitsPerSecond: bitsPerSecondOf(lines),
      submittedById: actor.id,
    },
  });
  await recordChange(tx, actor, {
    action: 'request.submitted',
    mission,
    subjectId: id,
    summary: `Submitted revision ${revision.number} of ${title}, with ${formatCount(lines.length, 'line')}.`,
    details: { revision: revision.number, hash: revision.listHash, note },
    customerIds: [customerId],
  });
  return tx.parameterRequest.update({
    where: { id },
    data: { state: REQUEST_TRANSITIONS.submit.to, latestRevisionId: revision.id, hasUnsubmittedEdit: false },
  });
}

/** Answers the latest revision. After an acceptance the caller must refresh the mission's merges. */
export async function answerRevision(
  { tx, actor, mission }: MissionWork,
  { id, title, customerId, latestRevisionId }: ParameterRequest,
  answer: RevisionAnswer,
  note: string,
): Promise<ParameterRequest> {
  const accepted = answer === 'ACCEPTED';
  const { number } = await tx.requestRevision.update({
    where: { id: latestRevisionId! },
    data: { answer, answerNote: note || null, answeredById: actor.id, answeredAt: new Date() },
  });
  await recordChange(tx, actor, {
    action: accepted ? 'request.accepted' : 'request.returned',
    mission,
    subjectId: id,
    summary: `${accepted ? 'Accepted' : 'Returned'} revision ${number} of ${title}${note ? `: ${note}` : '.'}`,
    details: { revision: number, note },
    customerIds: [customerId],
  });
  return tx.parameterRequest.update({
    where: { id },
    data: {
      state: REQUEST_TRANSITIONS[accepted ? 'accept' : 'return'].to,
      acceptedRevisionId: accepted ? latestRevisionId : undefined,
    },
  });
}

export interface RevisionDifference extends LineDifference<Parameter> {
  since: number | null;
}

/** By default against the last revision accepted before it, which is what accepting it would replace. */
export async function revisionDifference(
  context: Context,
  revision: RequestRevision,
  since?: number | null,
): Promise<RevisionDifference> {
  const all = await revisionsOf(context, revision.requestId);
  const earlier = all.filter(({ number }) => number < revision.number);
  const base =
    since == null
      ? (earlier.find(({ answer }) => answer === 'ACCEPTED') ?? earlier[0])
      : all.find(({ number }) => number === since);
  if (since != null && !base) throw invalidInput('since', `The request has no revision ${since}.`);
  const [before, after] = await Promise.all([
    base ? listByHash(context, base.listHash) : [],
    listByHash(context, revision.listHash),
  ]);
  return { since: base?.number ?? null, ...diffLines<Parameter>(before, after) };
}
