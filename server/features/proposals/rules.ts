import type { Map as MapRow, Mission, Proposal, SolveRun } from '../../ground/database/generated/client.ts';
import { refusedTransition, type Refusal } from '../../ground/policy/refusal.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { effectiveOptions, settingsHash } from '../missions/settings.ts';
import { hasEnded } from '../solves/rules.ts';

export interface ProposalFacts {
  proposal: Proposal;
  run: SolveRun;
  map: MapRow;
  mission: Mission;
  /** What `basisNow` gives. It takes a merge, so it is asked for only where it matters. */
  basis: () => Promise<string>;
}

/** Only an open proposal can be out of date. Once it is applied, its versions speak for themselves. */
export async function changeSince({
  proposal,
  run,
  map,
  mission,
  basis,
}: ProposalFacts): Promise<string | undefined> {
  if (proposal.state !== 'OPEN') return undefined;
  if (run.settingsHash !== settingsHash(effectiveOptions(mission, map)))
    return 'The settings have changed since this proposal was made.';
  return proposal.basis === (await basis())
    ? undefined
    : 'The lines, their priorities or the decisions on them have changed since this proposal was made.';
}

const NOT_OPEN = {
  APPLIED: 'It is applied already.',
  REPLACED: 'It was applied, and a later Fit has replaced it.',
  UNDONE: 'It was applied and undone. Run it again for a new proposal.',
};

export async function applyRefusal(facts: ProposalFacts): Promise<Refusal | undefined> {
  const { proposal, run, mission } = facts;
  if (proposal.state !== 'OPEN') return refusedTransition(NOT_OPEN[proposal.state]);
  if (!hasEnded(run)) return refusedTransition('Its run has not ended yet.');
  if (run.status !== 'SOLVED') return refusedTransition('Its run ended with nothing to apply.');
  const change = await changeSince(facts);
  return archivedRefusal(mission) ?? (change ? refusedTransition(`${change} Run it again.`) : undefined);
}

export function undoRefusal({ proposal: { state }, mission }: ProposalFacts): Refusal | undefined {
  if (state === 'APPLIED') return archivedRefusal(mission);
  return refusedTransition(
    state === 'REPLACED' ? 'A later Fit has replaced it. Undo that one first.' : 'It is not applied.',
  );
}
