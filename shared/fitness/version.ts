import { classOf } from '../analysis/format-class.ts';
import { pastLimitNotice } from '../analysis/past-limit.ts';
import type { DataCycleMap } from '../model/map.ts';
import { formatCount } from '../model/number-text.ts';
import type { SolveOptions } from '../model/options.ts';
import type { Parameter } from '../model/parameter.ts';
import { irigFrameFaults } from '../verifier/frame-faults.ts';
import { verifyMap, type Fault } from '../verifier/verify.ts';
import { breachesOf, type Breach } from './breaches.ts';
import { coverageFindings, type FrozenMap } from './coverage.ts';
import type { AcceptedDeparture, Finding } from './finding.ts';

/** A version, and what is on record of how it came to be. */
export interface JudgedVersion extends FrozenMap {
  /** The options that it was made under. */
  options: SolveOptions;
  /** The options that its run set for itself. */
  overridden: readonly (keyof SolveOptions)[];
  /** Whether the settings are still those of the day that it was made. */
  sameSettings: boolean;
  /** If its run kept an earlier version's frame: the map that had that frame first. */
  keptFrom?: DataCycleMap;
  /** The departures that its approval accepted. */
  accepted: readonly AcceptedDeparture[];
}

/** What the mission now asks of the version's map. */
export interface MapDemand {
  /** The map's settings, with the mission's beneath them. */
  settings: SolveOptions;
  /** The accepted requests that the map carries, merged. */
  wanted: readonly Parameter[];
  conflictCount: number;
}

/** An imported format was not made under our options, so only pins that were set on it since are checked. */
export function ownFaults({ layout, parameters, options }: FrozenMap & { options: SolveOptions }): Fault[] {
  return verifyMap(layout, parameters, layout.method === 'imported' ? { pins: options.pins } : options);
}

function mergeFindings({ wanted, conflictCount }: MapDemand): Finding[] {
  if (conflictCount > 0) {
    const message = `The merge has ${formatCount(conflictCount, 'open conflict')}, so it is not settled what must fly.`;
    return [{ kind: 'MISSION', code: 'conflicts', message, mend: 'SETTLE_CONFLICTS' }];
  }
  if (wanted.length > 0) return [];
  return [
    {
      kind: 'MISSION',
      code: 'nothing-requested',
      message: 'No accepted request asks for anything on this map.',
      mend: 'ACCEPT_REQUEST',
    },
  ];
}

function settingFinding(version: JudgedVersion, breach: Breach): Finding {
  const { layout, sameSettings, overridden, accepted } = version;
  const onPurpose = sameSettings || layout.method === 'imported' || overridden.includes(breach.setting);
  const isAccepted = accepted.some(
    ({ setting, demand }) => setting === breach.setting && demand === breach.demand,
  );
  return onPurpose || isAccepted
    ? { kind: 'DEPARTURE', ...breach, accepted: isAccepted, mend: 'ACCEPT_DEPARTURE' }
    : { kind: 'SETTING', ...breach, mend: 'MEET_SETTING' };
}

/** Spare room is there to be filled by the versions that keep its frame, but the frame must once have had it. */
function fillsSpareRoom({ keptFrom }: JudgedVersion, { sparePercent }: SolveOptions): boolean {
  if (!keptFrom || !sparePercent) return false;
  return !verifyMap(keptFrom, [], { sparePercent }).some(({ code }) => code === 'spare');
}

/**
 * All that stands between a version and a flight, and the departures that were accepted. Whatever calls a
 * version fit or ready, to anyone, asks this.
 */
export function judgeVersion(version: JudgedVersion, demand: MapDemand): Finding[] {
  const unsound = ownFaults(version);
  if (unsound.length > 0) {
    return unsound.map((fault) => ({ kind: 'FAULT', ...fault, mend: 'SOLVE' }));
  }
  const { settings: asSet } = demand;
  const settings = fillsSpareRoom(version, asSet) ? { ...asSet, sparePercent: undefined } : asSet;
  return [
    ...mergeFindings(demand),
    ...coverageFindings(version, demand.wanted),
    ...breachesOf(version, settings).map((breach) => settingFinding(version, breach)),
  ];
}

/** What a reviewer should know, though it stands in nobody's way. */
export function remarksOn({ layout, parameters }: FrozenMap, settings: SolveOptions): string[] {
  const { needed, reason } = classOf(layout, parameters);
  const raisedClass = needed && settings.formatClass === 1 && `It flies as Class II, because ${reason}.`;
  // A frame that Class II holds is covered by the remark on the class.
  const pastLimit = pastLimitNotice({ ...layout, formatClass: 2 });
  // Only an import can have these, and no setting speaks of them.
  const unusual = irigFrameFaults(layout, 2, settings).filter(({ code }) => code !== 'class-limit');
  return [raisedClass, pastLimit, ...unusual.map(({ message }) => message)].filter(
    (remark) => typeof remark === 'string',
  );
}
