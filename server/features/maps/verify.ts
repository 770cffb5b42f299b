import { withoutAsks } from '../../../shared/merge/demand.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import { verifyMap, type Fault, type FaultCode } from '../../../shared/verifier/verify.ts';
import type { Refusal, VersionFault } from '../../ground/policy/refusal.ts';
import type { Content } from './content.ts';

export const MAX_FAULTS = 100;

/** An imported format was not made under our options, so only pins that were set on it since are checked. */
export function contentFaults({ layout, parameters, options }: Content): Fault[] {
  const imported = layout.method === 'imported';
  return verifyMap(layout, withoutAsks(parameters), imported ? { pins: options.pins } : options);
}

/** The frame was judged when the version was stored, and no change of list can make it wrong. */
const FRAME_FAULTS: FaultCode[] = ['frame', 'class-limit', 'sync', 'frame-id', 'claim'];

/** A version's exports carry the units that it froze. An import's are another tool's spelling, and are let be. */
function unitsFaults({ layout, parameters }: Content, wanted: readonly MergedParameter[]): VersionFault[] {
  if (layout.method === 'imported') return [];
  const frozen = new Map(parameters.map(({ name, units }) => [name, units]));
  return wanted.flatMap(({ name, units }) => {
    const was = frozen.get(name);
    const message = `"${name}" is in ${was} in this version, but is now asked for in ${units}.`;
    return was && units && was !== units ? [{ code: 'units', message, parameter: name }] : [];
  });
}

/**
 * How a version fails a list other than its own. Carrying more than is asked for is no failure. The layout is
 * judged as if we had made it, because a customer needs even spacing whoever drew the frame.
 */
export function coverageFaults(content: Content, wanted: readonly MergedParameter[]): VersionFault[] {
  const names = new Set(wanted.map(({ name }) => name));
  const placements = content.layout.placements.filter(({ name }) => names.has(name));
  const faults = verifyMap({ ...content.layout, method: 'edited', placements }, withoutAsks(wanted));
  return [...faults.filter(({ code }) => !FRAME_FAULTS.includes(code)), ...unitsFaults(content, wanted)];
}

/** How a version breaks settings other than its own. Spare room is there to be used, so it is not demanded. */
export function settingsFaults(
  { layout, parameters }: Content,
  { sparePercent, pins, ...options }: SolveOptions,
): Fault[] {
  const names = new Set(parameters.map(({ name }) => name));
  return verifyMap(layout, withoutAsks(parameters), {
    ...options,
    pins: pins?.filter(({ name }) => names.has(name)),
  });
}

const LEADS = {
  INVALID_MAP: 'The map does not pass the verifier',
  NOT_COVERED: 'This version does not cover the accepted requests',
};

export function faultRefusal(
  code: keyof typeof LEADS,
  faults: VersionFault[],
  lead = LEADS[code],
): Refusal | undefined {
  if (faults.length === 0) return undefined;
  const more = faults.length > 1 ? ` (${formatCount(faults.length, 'fault')} in all.)` : '';
  return { code, message: `${lead}. ${faults[0]!.message}${more}`, faults: faults.slice(0, MAX_FAULTS) };
}
