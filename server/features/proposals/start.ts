import type { Context } from '../../ground/context/context.ts';
import type { Proposal } from '../../ground/database/generated/client.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { jsonValue } from '../../ground/documents/store.ts';
import { found } from '../../ground/policy/access-error.ts';
import { refuseIf } from '../../ground/policy/refusal.ts';
import { withMap } from '../maps/service.ts';
import { readMergeInput } from '../merging/loaders.ts';
import { effectiveOptions } from '../missions/settings.ts';
import { solveRefusal } from '../solves/rules.ts';
import { planRun, queueRun, type SolveRequest } from '../solves/service.ts';
import type { ProposalAsk } from './documents.ts';
import { freezeFit, freezeSplit } from './inputs.ts';

export type ProposalRequest = Pick<SolveRequest, 'options' | 'parentVersionId' | 'keep' | 'note'> & {
  [Name in keyof ProposalAsk]?: ProposalAsk[Name] | null;
};

export function startProposal(
  context: Context,
  kind: 'FIT' | 'SPLIT',
  mapId: string,
  request: ProposalRequest = {},
): Promise<Proposal> {
  const { protect, giveUp, together, apart, basedOnId } = request;
  const ask: ProposalAsk = {
    protect: [...new Set(protect)],
    giveUp: [...new Set(giveUp)],
    together: together ?? [],
    apart: apart ?? [],
    basedOnId: basedOnId ?? undefined,
  };
  return withMap(context, 'map.write', mapId, async (work, map) => {
    const { tx, mission } = work;
    refuseIf(solveRefusal(map, mission, kind));
    if (basedOnId != null)
      found(await tx.proposal.findFirst({ where: { id: basedOnId, run: { mapId } } }), 'proposal');
    const plan = await planRun(work, map, request);
    const input = await readMergeInput(tx, mission.id);
    const { hash, text } = await (kind === 'FIT'
      ? freezeFit(input, map, ask, effectiveOptions(mission, map, plan.overrides))
      : freezeSplit(input, map, ask));
    const { id } = await queueRun(work, map, { ...plan, kind });
    const proposal = await tx.proposal.create({ data: { id, ask: asJson(ask), basis: hash } });
    await tx.$executeRaw`INSERT INTO "ProposalDocument" ("id", "input") VALUES (${id}, ${await jsonValue(tx, text)})`;
    return proposal;
  });
}
