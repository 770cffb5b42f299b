import { formatCount } from '../../../shared/model/number-text.ts';
import { MAX_PARAMETERS } from '../../../shared/model/validation/limits.ts';
import type {
  Map as MapRow,
  Mission,
  RunKind,
  RunStatus,
  SolveRun,
} from '../../ground/database/generated/client.ts';
import { refusedTransition, type Refusal } from '../../ground/policy/refusal.ts';
import { conflictRefusal, storedSummary } from '../merging/stored-summary.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { effectiveOptions, settingsHash } from '../missions/settings.ts';

export const ACTIVE_STATUSES: RunStatus[] = ['QUEUED', 'RUNNING'];

export const RUN_WORDS: Record<RunKind, string> = { SOLVE: 'solve', FIT: 'Fit', SPLIT: 'Split' };

export function hasEnded({ status }: Pick<SolveRun, 'status'>): boolean {
  return !ACTIVE_STATUSES.includes(status);
}

function sizeRefusal(map: MapRow, kind: RunKind): Refusal | undefined {
  const { parameterCount } = storedSummary(map);
  if (parameterCount === 0) {
    return { code: 'NOTHING_TO_SOLVE', message: 'The map has no parameters yet. Accept a request first.' };
  }
  const message = `A map may carry at most ${formatCount(MAX_PARAMETERS, 'parameter')}. Split the requests among maps.`;
  return parameterCount > MAX_PARAMETERS && kind !== 'SPLIT' ? { code: 'LIMIT_REACHED', message } : undefined;
}

export function solveRefusal(map: MapRow, mission: Mission, kind: RunKind = 'SOLVE'): Refusal | undefined {
  return archivedRefusal(mission) ?? conflictRefusal(map) ?? sizeRefusal(map, kind);
}

export function cancelRefusal(run: SolveRun): Refusal | undefined {
  return hasEnded(run) ? refusedTransition('The run has already ended.') : undefined;
}

export function outOfDateReason(run: SolveRun, map: MapRow, mission: Mission): string | undefined {
  if (run.inputHash !== map.inputHash) return 'The merged list has changed since this run started.';
  const now = settingsHash(effectiveOptions(mission, map));
  return run.settingsHash === now ? undefined : 'The settings have changed since this run started.';
}

/** A remedy was tried on the run's own input, so on any other it promises nothing. */
export function remedyRefusal(run: SolveRun, map: MapRow, mission: Mission): Refusal | undefined {
  if (run.kind !== 'SOLVE')
    return refusedTransition(`Start another ${RUN_WORDS[run.kind]} with the remedy's options.`);
  if (run.status !== 'UNSOLVED') return refusedTransition('Only a run that found no map has remedies.');
  const reason = outOfDateReason(run, map, mission);
  return solveRefusal(map, mission) ?? (reason ? refusedTransition(`${reason} Solve again.`) : undefined);
}
