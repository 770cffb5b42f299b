// What a worker reads and writes for a Fit or a Split. It calls those named `record…` with the run's row locked.
import { formatCount, formatNumber } from '../../../shared/model/number-text.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { readLayoutText } from '../../ground/documents/documents.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { jsonValue } from '../../ground/documents/store.ts';
import { publish } from '../../ground/events/publish.ts';
import { madeStorable } from '../../ground/policy/text.ts';
import { optionsOf } from '../maps/content.ts';
import { runTopic } from '../solves/queue.ts';
import { recordEnd } from '../solves/run-results.ts';
import type { ProposalAnswer, ProposalTask } from './answer.ts';
import { askOf, readDocuments, type FitInput, type ProposalSummary, type SplitInput } from './documents.ts';

/** Undefined for a plain solve. */
export async function proposalTaskOf(tx: Transaction, id: string): Promise<ProposalTask | undefined> {
  const proposal = await tx.proposal.findUnique({
    where: { id },
    include: { run: { include: { map: true } } },
  });
  if (!proposal) return undefined;
  const { run } = proposal;
  const requests = await tx.parameterRequest.findMany({
    where: { missionId: run.map.missionId },
    include: { customer: true },
  });
  return {
    input: (await readDocuments<FitInput | SplitInput, unknown>(tx, id)).input,
    ask: askOf(proposal),
    options: optionsOf(run),
    ...(run.keepHash && { keep: await readLayoutText(tx, run.keepHash) }),
    titles: new Map(requests.map((request) => [request.id, `${request.title} (${request.customer.name})`])),
  };
}

export async function recordProposalProgress(
  tx: Transaction,
  id: string,
  summary: ProposalSummary,
): Promise<void> {
  await tx.proposal.updateMany({ where: { id }, data: { summary: asJson(madeStorable(summary)) } });
  await publish(tx, runTopic(id));
}

function describe({ outcome, summary: { fit, split } }: ProposalAnswer): string {
  if (split) return `proposes ${formatCount(split.flights.length, 'flight')}.`;
  if (!fit) return `found no map: ${outcome.reason}`;
  return `proposes to slow ${formatCount(fit.slowedCount, 'parameter')} and leave out ${formatNumber(fit.leftOutCount)}.`;
}

/** It stores no version. Applying the proposal does, once its map has passed the verifier. */
export async function recordProposal(tx: Transaction, id: string, answer: ProposalAnswer): Promise<void> {
  const { outcome, summary, result } = answer;
  if (result)
    await tx.$executeRaw`UPDATE "ProposalDocument" SET "result" = ${await jsonValue(tx, result)} WHERE "id" = ${id}`;
  await recordProposalProgress(tx, id, summary);
  await recordEnd(
    tx,
    id,
    { status: result ? 'SOLVED' : 'UNSOLVED', outcome: asJson(outcome) },
    describe(answer),
  );
}
