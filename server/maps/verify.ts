import { withoutAsks } from '../../shared/merge/demand.ts';
import type { MergedParameter } from '../../shared/merge/types.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';
import { verifyMap, type Fault } from '../../shared/verifier/verify.ts';
import type { Refusal } from '../policy/refusal.ts';
import { counted } from '../policy/text.ts';
import type { Content } from './content.ts';

export const MAX_FAULTS = 100;

/** An imported format was not made under our options, so only pins that were set on it since are checked. */
export function contentFaults({ layout, parameters, options }: Content): Fault[] {
  const imported = layout.method === 'imported';
  return verifyMap(layout, withoutAsks(parameters), imported ? { pins: options.pins } : options);
}

/**
 * How a layout fails a list other than its own. Carrying more than is asked for is no failure. The layout is
 * judged as if we had made it, because a customer needs even spacing whoever drew the frame.
 */
export function coverageFaults(layout: DataCycleMap, wanted: readonly MergedParameter[]): Fault[] {
  const names = new Set(wanted.map(({ name }) => name));
  const placements = layout.placements.filter(({ name }) => names.has(name));
  const faults = verifyMap({ ...layout, method: 'edited', placements }, withoutAsks(wanted));
  return faults.filter(({ parameter }) => parameter !== undefined);
}

export function faultRefusal(code: 'INVALID_MAP' | 'NOT_COVERED', faults: Fault[]): Refusal | undefined {
  if (faults.length === 0) return undefined;
  const lead =
    code === 'INVALID_MAP'
      ? 'The map does not pass the verifier'
      : 'This version does not cover the accepted requests';
  const more = faults.length > 1 ? ` (${counted(faults.length, 'fault')} in all.)` : '';
  return { code, message: `${lead}. ${faults[0]!.message}${more}`, faults: faults.slice(0, MAX_FAULTS) };
}
