import type { Finding, Verdict } from './finding.ts';

export interface JudgedMap {
  id: string;
  name: string;
  /** Null if it carries every accepted request. */
  requestIds: readonly string[] | null;
  parameterCount: number;
  /** The requests that have a line left out of this map alone. */
  partRequestIds?: readonly string[] | null;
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
function isRetired({ requestIds }: JudgedMap): boolean {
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

/** A line that is left out of one map is still owed by the others. */
function isServed(requestId: string, maps: readonly JudgedMap[]): boolean {
  const carrying = maps.filter((map) => carries(map, requestId));
  return (
    carrying.some((map) => serves(map) && !map.partRequestIds?.includes(requestId)) || carrying.every(serves)
  );
}

/** The maps that some request waits for. A what-if that nobody needs holds nothing up. */
function awaitedMaps({ maps, requests }: JudgedMission): readonly JudgedMap[] {
  const inUse = maps.filter((map) => !isRetired(map));
  // Whatever is left out, nothing flies without an approved version.
  if (inUse.every(({ approved, parameterCount }) => !approved && parameterCount === 0)) return inUse;
  const waiting = inUse.filter((map) => !serves(map));
  if (waiting.length === maps.length && maps.every(({ requestIds }) => requestIds === null)) return waiting;
  const ids = new Set([...requests.map(({ id }) => id), ...maps.flatMap((map) => map.partRequestIds ?? [])]);
  const unserved = [...ids].filter((id) => !isServed(id, maps));
  return waiting.filter((map) => unserved.some((id) => carries(map, id)));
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
