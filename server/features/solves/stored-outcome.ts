import type { OptionOverrides } from '../../../shared/merge/types.ts';
import type { Alternative, Outcome, Remedy, RuleCost } from '../../../shared/model/outcome.ts';
import type { SolveRun } from '../../ground/database/generated/client.ts';
import type { Frame } from '../maps/summary.ts';
import type { OutcomeText } from './solve-text.ts';

export const MOVED_NAMES_KEPT = 200;

export const OUTCOME_STATUSES = {
  SOLVED: 'A map was found and verified.',
  IMPOSSIBLE: 'It is proven, within the rules of the method, that there is no map.',
  TIMED_OUT: 'No map was found in time, though one may exist.',
  UNSUPPORTED: 'The method cannot honour a constraint.',
};

const STATUS_OF: Record<Outcome['status'], keyof typeof OUTCOME_STATUSES> = {
  solved: 'SOLVED',
  impossible: 'IMPOSSIBLE',
  'timed-out': 'TIMED_OUT',
  unsupported: 'UNSUPPORTED',
};

interface StoredRemedy {
  index: number;
  message: string;
  bitRate: number;
  options: OptionOverrides;
  exclude: string[];
}

/** An outcome without its placements, small enough to travel with a list of runs. */
export interface StoredOutcome {
  status: keyof typeof OUTCOME_STATUSES;
  timedOut: boolean;
  frame?: Frame;
  reason?: string;
  remedies: StoredRemedy[];
  alternatives: (Alternative & { extraBitRate?: number })[];
  ruleCosts?: RuleCost[];
  rateSetter?: string;
  keep?: { frameKept: boolean; moved: string[]; movedCount: number; message: string };
}

function storedRemedy(
  { message, bitRate, set, unset = [], exclude = [] }: Remedy,
  index: number,
): StoredRemedy {
  const removed = Object.fromEntries(unset.map((name) => [name, null]));
  return { index, message, bitRate, options: { ...removed, ...set }, exclude };
}

export function toStoredOutcome(outcome: OutcomeText): StoredOutcome {
  const status = STATUS_OF[outcome.status];
  if (outcome.status !== 'solved') {
    const { reason, remedies } = outcome;
    return {
      status,
      timedOut: status === 'TIMED_OUT',
      reason,
      remedies: remedies.map(storedRemedy),
      alternatives: [],
    };
  }
  const { map, timedOut, alternatives, ruleCosts, rateSetter, keep } = outcome;
  return {
    status,
    timedOut,
    frame: map.frame,
    remedies: [],
    alternatives: alternatives.map((each) => ({ ...each, extraBitRate: each.bitRate - map.frame.bitRate })),
    ruleCosts,
    rateSetter,
    keep: keep && { ...keep, moved: keep.moved.slice(0, MOVED_NAMES_KEPT), movedCount: keep.moved.length },
  };
}

export function outcomeOf({ outcome }: SolveRun): StoredOutcome | null {
  return outcome as StoredOutcome | null;
}
