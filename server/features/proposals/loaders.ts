import type { Context } from '../../ground/context/context.ts';
import { batchLoader, listLoader } from '../../ground/context/loaders.ts';
import { rowLoader } from '../../ground/context/table-loaders.ts';
import type { Proposal, RunKind, SolveRun } from '../../ground/database/generated/client.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { mapById } from '../maps/loaders.ts';
import { mergeInputOf } from '../merging/loaders.ts';
import { missionById } from '../missions/loaders.ts';
import { runById } from '../solves/loaders.ts';
import { basisNow } from './inputs.ts';
import type { ProposalFacts } from './rules.ts';

export const proposalById = rowLoader('Proposal');

export const proposalHeadsOf = listLoader<Pick<SolveRun, 'id' | 'mapId'>>(
  ({ mapId }) => mapId,
  ({ database }, ids) =>
    database.solveRun.findMany({
      where: { mapId: { in: ids }, kind: { not: 'SOLVE' } },
      select: { id: true, mapId: true },
    }),
);

export function findProposal(context: Context, id: string): Promise<Proposal | null> {
  authorize(context, 'map.read');
  return context.database.proposal.findUnique({ where: { id } });
}

/** By a kind and a map's id, so that a list of proposals works it out once. */
const basisOfMap = batchLoader((context, keys) =>
  Promise.all(
    keys.map(async (key) => {
      const [kind, mapId] = key.split(' ') as [RunKind, string];
      const map = await mapById(context, mapId);
      return basisNow(await mergeInputOf(context, map.missionId), map, kind);
    }),
  ),
);

export async function loadFacts(context: Context, proposal: Proposal): Promise<ProposalFacts> {
  const run = await runById(context, proposal.id);
  const map = await mapById(context, run.mapId);
  const mission = await missionById(context, map.missionId);
  return { proposal, run, map, mission, basis: () => basisOfMap(context, `${run.kind} ${map.id}`) };
}
