import type { MergedParameter } from '../merge/types.ts';
import type { DataCycleMap } from '../model/map.ts';
import { describeChange, meaningChanges } from '../model/meaning/compare.ts';
import { meaningOf } from '../model/meaning/meaning.ts';
import type { Parameter } from '../model/parameter.ts';
import { shortened } from '../model/text.ts';
import { verifyMap, type FaultCode } from '../verifier/verify.ts';
import type { Finding } from './finding.ts';

/** A map with the list that it froze, which is what its exports describe. */
export interface FrozenMap {
  layout: DataCycleMap;
  parameters: readonly Parameter[];
}

/** No change of list can bring these about, and `judgeVersion` looks for them elsewhere. */
const NOT_ABOUT_A_LINE: FaultCode[] = ['frame', 'class-limit', 'sync', 'frame-id', 'claim'];

const LONGEST_CHANGE = 200;

/** A part that the list leaves blank agrees with anything, and the source does not alter a value. */
function changesOfMeaning(was: Parameter, now: Parameter): string[] {
  return meaningChanges(was, now)
    .filter(({ part }) => part !== 'source' && meaningOf(now)[part] !== undefined)
    .map((change) => shortened(describeChange(change), LONGEST_CHANGE));
}

/** A reissue puts the requests' own lines in the place of an import's. */
function isImported(
  { askedBy = [] }: Parameter & Partial<MergedParameter>,
  { method }: DataCycleMap,
): boolean {
  return method === 'imported' && askedBy.length === 0;
}

/** Exports carry the units and calibrations that the version froze. An import's units are another tool's spelling. */
function meaningFindings({ layout, parameters }: FrozenMap, wanted: readonly Parameter[]): Finding[] {
  const frozen = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const findings: Finding[] = [];
  for (const now of wanted) {
    const { name, units, bits } = now;
    const was = frozen.get(name);
    if (!was) continue;
    const add = (code: string, predicate: string): number =>
      findings.push({
        kind: 'FAULT',
        code,
        message: `"${name}" ${predicate}.`,
        mend: 'REISSUE',
        parameter: name,
      });
    if (!isImported(was, layout) && was.units && units && was.units !== units) {
      add('units', `is in ${was.units} in this version, but is now asked for in ${units}`);
    }
    const changes = was.bits === bits ? changesOfMeaning(was, now) : [];
    if (changes.length > 0)
      add('meaning', `now has another meaning than in this version: ${changes.join('; ')}`);
  }
  return findings;
}

/**
 * How a map fails a list other than its own. Carrying more than is asked for is no failure. The layout is judged
 * as if we had made it, because a customer needs even spacing whoever drew the frame.
 */
export function coverageFindings(frozen: FrozenMap, wanted: readonly Parameter[]): Finding[] {
  const names = new Set(wanted.map(({ name }) => name));
  const placements = frozen.layout.placements.filter(({ name }) => names.has(name));
  // Whether the class allows a stream is a matter for the settings.
  const faults = verifyMap({ ...frozen.layout, method: 'edited', placements }, wanted, { formatClass: 2 });
  return faults
    .filter(({ code }) => !NOT_ABOUT_A_LINE.includes(code))
    .map((fault): Finding => ({ kind: 'FAULT', ...fault, mend: 'SOLVE' }))
    .concat(meaningFindings(frozen, wanted));
}
