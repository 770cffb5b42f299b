import { formatCount } from '../../../shared/model/number-text.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type {
  ParameterRequest,
  RequestRevision,
  RevisionAnswer,
} from '../../ground/database/generated/client.ts';
import { listTextByHash } from '../../ground/documents/documents.ts';
import { storeList } from '../../ground/documents/store.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import type { MissionWork } from '../missions/lock.ts';
import type { EntriesText } from '../vehicles/entries.ts';
import { differenceOf, submissionOf, type DifferenceText, type LinesText, type Submission } from './jobs.ts';
import { revisionsOf } from './loaders.ts';
import { REQUEST_TRANSITIONS } from './rules.ts';

/** The revision in force, or else the last one. A withdrawn request starts again from nothing. */
async function baseNumberOf(tx: Transaction, request: ParameterRequest): Promise<number | null> {
  const id = request.state === 'WITHDRAWN' ? null : (request.acceptedRevisionId ?? request.latestRevisionId);
  return id === null ? null : (await tx.requestRevision.findUniqueOrThrow({ where: { id } })).number;
}

export type StoredLines = Pick<RequestRevision, 'listHash' | 'lineCount' | 'bitsPerSecond'>;

export async function storeSubmission(
  tx: Transaction,
  { list, ...figures }: Submission,
): Promise<StoredLines> {
  return { listHash: await storeList(tx, list), ...figures };
}

/** Checks a working copy's lines, and stores them for a revision. */
export async function storeLines(
  tx: Transaction,
  lines: LinesText,
  entries?: EntriesText,
): Promise<StoredLines> {
  return storeSubmission(tx, await submissionOf(lines, entries));
}

export async function addRevision(
  { tx, actor, mission }: MissionWork,
  request: ParameterRequest,
  { listHash, lineCount, bitsPerSecond }: StoredLines,
  note: string,
): Promise<ParameterRequest> {
  const { id, title, customerId } = request;
  const revision = await tx.requestRevision.create({
    data: {
      requestId: id,
      number: (await tx.requestRevision.count({ where: { requestId: id } })) + 1,
      baseNumber: await baseNumberOf(tx, request),
      note,
      listHash,
      lineCount,
      bitsPerSecond,
      submittedById: actor.id,
    },
  });
  await recordChange(tx, actor, {
    action: 'request.submitted',
    mission,
    subjectId: id,
    summary: `Submitted revision ${revision.number} of ${title}, with ${formatCount(lineCount, 'line')}.`,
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

export interface RevisionDifference extends DifferenceText {
  since: number | null;
}

/** By default against the revision in force when it was submitted, which is what accepting it would replace. */
export async function revisionDifference(
  context: Context,
  revision: RequestRevision,
  since?: number | null,
): Promise<RevisionDifference> {
  const all = await revisionsOf(context, revision.requestId);
  const base = all.find(({ number }) => number === (since ?? revision.baseNumber));
  if (since != null && !base) throw invalidInput('since', `The request has no revision ${since}.`);
  const [before, after] = await Promise.all([
    loadIfSet(listTextByHash, context, base?.listHash),
    listTextByHash(context, revision.listHash),
  ]);
  return { since: base?.number ?? null, ...(await differenceOf(before, after)) };
}
