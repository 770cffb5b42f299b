// A Fit is applied as decisions for its map alone, which take the place of an earlier Fit's.
import { isFitted } from '../../../shared/merge/rulings.ts';
import { groupBy } from '../../../shared/model/group-by.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { refuseIf } from '../../ground/policy/refusal.ts';
import { optionsOf } from '../maps/content.ts';
import { storeVersion } from '../maps/store-version.ts';
import { addRulings, dropDecisions, recordRulings, removeDecisions } from '../merging/decisions.ts';
import { lineKey } from '../merging/jobs.ts';
import { readMergeInput, type MergeInput, type StoredDecision } from '../merging/loaders.ts';
import { refreshMerges } from '../merging/refresh.ts';
import { conflictRefusal } from '../merging/stored-summary.ts';
import type { MissionWork } from '../missions/lock.ts';
import { verifyCandidate } from './candidate.ts';
import { appliedOf, readDocuments, type Applied, type FitInput, type FitResult } from './documents.ts';
import { cutsOf, fitCandidate } from './jobs.ts';
import type { ProposalFacts } from './rules.ts';

function cutsOn({ decisions }: MergeInput, mapId: string): StoredDecision[] {
  return decisions.filter((decision) => decision.mapId === mapId && isFitted(decision));
}

/** The log says that a cut was undone only of a line that is not cut anew. */
async function clearCuts(
  work: MissionWork,
  cuts: StoredDecision[],
  next: StoredDecision['ruling'][],
): Promise<void> {
  const cutAgain = new Set(next.map(({ lines }) => lineKey(lines[0]!)));
  const parts = groupBy(cuts, ({ ruling }) => cutAgain.has(lineKey(ruling.lines[0]!)));
  await dropDecisions(work, parts.get(true) ?? []);
  await removeDecisions(work, parts.get(false) ?? []);
}

export async function applyFit(
  work: MissionWork,
  { run, map }: ProposalFacts,
  reason: string,
): Promise<Applied> {
  const { tx, mission } = work;
  const { id, note, parentId, settingsHash } = run;
  const { input: frozen, result } = await readDocuments<FitInput, FitResult>(tx, id);
  const before = await readMergeInput(tx, mission.id);
  const rulings = await cutsOf(before, frozen, result!, reason);
  const replaced = cutsOn(before, map.id);
  await tx.$executeRaw`UPDATE "ProposalDocument" SET "replaced" = ${JSON.stringify(replaced)}::text::json WHERE "id" = ${id}`;
  await clearCuts(work, replaced, rulings);
  await addRulings(work, rulings, map);
  refuseIf(conflictRefusal(await tx.map.findUniqueOrThrow({ where: { id: map.id } })));
  const candidate = await fitCandidate(await readMergeInput(tx, mission.id), map, result!, optionsOf(run));
  const content = await verifyCandidate(tx, candidate);
  await storeVersion(work, map, content, {
    origin: 'SOLVED',
    note: note || reason,
    parentId,
    settingsHash,
    runId: id,
  });
  const earlier = await tx.proposal.findFirst({
    where: { state: 'APPLIED', run: { mapId: map.id, kind: 'FIT' } },
  });
  if (earlier) await tx.proposal.update({ where: { id: earlier.id }, data: { state: 'REPLACED' } });
  return { replacedId: earlier?.id };
}

/** The version stays, as every version does, and its findings now name what it lacks. */
export async function undoFit(work: MissionWork, { proposal, map }: ProposalFacts): Promise<void> {
  const { tx, mission } = work;
  const [{ text }] = await tx.$queryRaw<[{ text: string }]>`
    SELECT "replaced"::text AS "text" FROM "ProposalDocument" WHERE "id" = ${proposal.id}`;
  const replaced = JSON.parse(text) as StoredDecision[];
  const rulings = replaced.map(({ ruling }) => ruling);
  await clearCuts(work, cutsOn(await readMergeInput(tx, mission.id), map.id), rulings);
  await tx.mergeDecision.createMany({
    data: replaced.map((decision) => ({ ...decision, ruling: asJson(decision.ruling) })),
  });
  await recordRulings(work, rulings, map);
  await refreshMerges(work);
  const { replacedId } = appliedOf(proposal);
  if (replacedId) await tx.proposal.update({ where: { id: replacedId }, data: { state: 'APPLIED' } });
}
