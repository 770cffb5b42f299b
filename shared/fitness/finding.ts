import type { SolveOptions } from '../model/options.ts';

export const FINDING_KINDS = {
  FAULT: 'The map is unsound, or fails an accepted line. Nobody can accept that.',
  SETTING: 'The map breaks a setting that changed after it was made.',
  DEPARTURE: 'The map goes past a setting on purpose. Its reviewer must accept that by name.',
  MISSION: 'The mission lacks something: a request, a settled merge, a map or an approval.',
};

export type FindingKind = keyof typeof FINDING_KINDS;

export const MENDS = {
  SOLVE: 'Solve the map again. Keeping this version moves as little as possible.',
  REISSUE: 'Reissue this version with the lines as they are now. Nothing moves.',
  MEET_SETTING: 'Solve the map again, or change the setting back.',
  ACCEPT_DEPARTURE:
    'Have a reviewer accept it, change the setting, or solve within it. An approved version is restored to be reviewed again.',
  SETTLE_CONFLICTS: 'Settle the conflicts in the merge.',
  ACCEPT_REQUEST:
    'Accept a request. A map that is no longer needed is retired by choosing no requests for it.',
  CARRY_REQUEST: 'Add the request to a map, or make a map for it.',
  APPROVE: 'Solve the map, and have the version reviewed.',
};

export type Mend = keyof typeof MENDS;

/** One thing that stands between a version, or a mission, and a flight. */
export interface Finding {
  kind: FindingKind;
  /** For programs: the verifier's code for a fault, such as "too-slow". */
  code: string;
  /** The cause, in a sentence. */
  message: string;
  mend: Mend;
  parameter?: string;
  /** The setting that is broken, which is also a departure's name. */
  setting?: keyof SolveOptions;
  /** What that setting demands, as JSON. A departure is accepted from this demand, and from no other. */
  demand?: string;
  /** Set on a departure that the version's reviewer accepted. It then stands in nobody's way. */
  accepted?: boolean;
  requestId?: string;
  mapId?: string;
  versionId?: string;
}

/** What a review records of a departure. */
export type AcceptedDeparture = Required<Pick<Finding, 'setting' | 'demand' | 'message'>>;

export function blocksFlight({ accepted }: Finding): boolean {
  return !accepted;
}

/** A departure does not, since approving is how it comes to be accepted. */
function blocksApproval({ kind }: Finding): boolean {
  return kind !== 'DEPARTURE';
}

/** What the findings come to, small enough to read for every map of a site. */
export interface Verdict {
  /** The first thing that keeps the version from flying. */
  obstacle?: Finding;
  /** The first that keeps it from being approved. */
  bar?: Finding;
}

export function verdictOf(findings: readonly Finding[]): Verdict {
  return { obstacle: findings.find(blocksFlight), bar: findings.find(blocksApproval) };
}
