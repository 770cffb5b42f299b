import type { Finding, Verdict } from './finding.ts';

export interface JudgedMap {
  id: string;
  name: string;
  /** Null if it carries every accepted request. */
  requestIds: readonly string[] | null;
  parameterCount: number;
  approved: { id: string; number: number; verdict: Verdict } | null;
}

export interface JudgedMission {
  /** Of all the accepted requests, merged. */
  parameterCount: number;
  maps: readonly JudgedMap[];
  /** The accepted requests. They may be left out while every map carries them all. */
  requests: readonly { id: string; title: string }[];
}

/** An engineer takes a map out of use by choosing no requests for it. */
export function isRetired({ requestIds }: JudgedMap): boolean {
  return requestIds?.length === 0;
}

function carries({ requestIds }: JudgedMap, requestId: string): boolean {
  return requestIds?.includes(requestId) ?? true;
}

/** A map whose every line is left out has nothing to fly, and so needs no version. */
function serves({ approved, parameterCount }: JudgedMap): boolean {
  return approved ? !approved.verdict.obstacle : parameterCount === 0;
}

function unfitFindings(map: JudgedMap): Finding[] {
  const { id: mapId, name, approved } = map;
  const obstacle = approved?.verdict.obstacle;
  if (!obstacle || isRetired(map)) return [];
  const { id: versionId, number } = approved;
  const message = `Version ${number} of ${name} is no longer fit to fly. ${obstacle.message}`;
  return [{ kind: 'MISSION', code: 'unfit-version', message, mend: obstacle.mend, mapId, versionId }];
}

/** The maps that some request waits for. A what-if that nobody needs holds nothing up. */
function awaitedMaps({ maps, requests }: JudgedMission): readonly JudgedMap[] {
  if (maps.some((map) => map.requestIds === null && serves(map))) return [];
  const unserved = requests.filter(({ id }) => !maps.some((map) => carries(map, id) && serves(map)));
  const allCarryAll = maps.every(({ requestIds }) => requestIds === null);
  return maps.filter((map) => allCarryAll || unserved.some(({ id }) => carries(map, id)));
}

/** A mission is ready when this finds nothing: every accepted request is on an approved version that is fit. */
export function judgeMission(mission: JudgedMission): Finding[] {
  const { maps, requests, parameterCount } = mission;
  const unfit = maps.flatMap(unfitFindings);
  if (parameterCount === 0) {
    const message = 'No accepted request asks for anything.';
    return [...unfit, { kind: 'MISSION', code: 'nothing-requested', message, mend: 'ACCEPT_REQUEST' }];
  }
  const uncarried = requests
    .filter(({ id }) => !maps.some((map) => carries(map, id)))
    .map(({ id, title }): Finding => ({
      kind: 'MISSION',
      code: 'request-on-no-map',
      message: `No map carries the accepted request ${title}.`,
      mend: 'CARRY_REQUEST',
      requestId: id,
    }));
  const unapproved = awaitedMaps(mission)
    .filter(({ approved }) => !approved)
    .map(({ id, name }): Finding => ({
      kind: 'MISSION',
      code: 'not-approved',
      message: `${name} has no approved version.`,
      mend: 'APPROVE',
      mapId: id,
    }));
  return [...unfit, ...uncarried, ...unapproved];
}
