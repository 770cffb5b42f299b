// The lines that a Fit or a Split gets. A proposal can be applied only while these come out the same.
import { safetyLinesOf, type MergeLine } from '../../../shared/merge/lines.ts';
import type { Merge } from '../../../shared/merge/merge.ts';
import { carriedLinesByName, withNeeds } from '../../../shared/merge/needs.ts';
import { isFitted } from '../../../shared/merge/rulings.ts';
import { groupBy } from '../../../shared/model/group-by.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { strongestNeed } from '../../../shared/model/priority.ts';
import { compareRates } from '../../../shared/model/rate.ts';
import { shown } from '../../../shared/model/text.ts';
import { checkProblem } from '../../../shared/model/validation/problem.ts';
import type { Map as MapRow, RunKind } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashed, hashOf, type Hashed } from '../../ground/documents/hash.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { mergeFor, type MergeInput } from '../merging/loaders.ts';
import { conflictRefusal } from '../merging/stored-summary.ts';
import type { FitInput, ProposalAsk, SplitInput } from './documents.ts';

/** Without the cuts of an earlier Fit, so that a line can come back. */
function mergeToFit(input: MergeInput, map: MapRow): Merge {
  return mergeFor({ ...input, decisions: input.decisions.filter((decision) => !isFitted(decision)) }, map);
}

/** As the flights will have it: with every request's safety lines, and nothing that was decided for this map alone. */
export function mergeToSplit(input: MergeInput, map: MapRow): Merge {
  const decisions = input.decisions.filter(({ mapId }) => !mapId);
  return mergeFor({ ...input, decisions }, { ...map, carriesSafety: true });
}

/** All that a layout depends on. So a new description or calibration leaves a proposal good. */
function plannedPart({
  name,
  rate,
  bits,
  kind,
  group,
  exact,
  priority,
  minRate,
  type,
}: Parameter): Parameter {
  const cells = Object.entries({ kind, group, exact, priority, minRate, type });
  return { name, rate, bits, ...Object.fromEntries(cells.filter(([, cell]) => cell !== undefined)) };
}

function fitInput(merge: Merge): FitInput {
  const lines = carriedLinesByName(merge);
  return {
    parameters: withNeeds(merge).map((parameter) => ({
      ...plannedPart(parameter),
      askers: lines.get(parameter.name)!.map(({ requestId, customerId, line: { name }, rate, priority }) => ({
        requestId,
        customerId,
        name,
        rate,
        priority,
      })),
    })),
  };
}

/** One request's lines, each at its own rate and otherwise as the merge settled it. */
function ownParameters(lines: MergeLine[], merged: Map<string, Parameter>): Parameter[] {
  const safety = new Set(safetyLinesOf(lines));
  return [...carriedLinesByName({ lines })].map(([name, same]) => {
    const parameter = merged.get(name)!;
    const exact = (parameter.exact && same.some(({ line }) => line.exact)) || undefined;
    const { rate } = strongestNeed(same);
    return plannedPart({
      ...parameter,
      exact,
      rate: exact || compareRates(rate, parameter.rate) > 0 ? parameter.rate : rate,
      group: same.some(({ group }) => group === parameter.group) ? parameter.group : undefined,
      priority: same.some((line) => safety.has(line)) ? 'safety' : undefined,
    });
  });
}

function splitInput(merge: Merge, input: MergeInput, map: MapRow): SplitInput {
  const merged = new Map(merge.parameters.map((parameter) => [parameter.name, parameter]));
  const lines = groupBy(merge.lines, ({ requestId }) => requestId);
  const carried = input.requests.filter(({ mapIds }) => map.carriesAll || mapIds.includes(map.id));
  const ids = new Set(carried.map(({ requestId }) => requestId));
  return {
    requests: [...ids].map((id) => ({ id, parameters: ownParameters(lines.get(id) ?? [], merged) })),
    everywhere: ownParameters(
      merge.lines.filter(({ requestId }) => !ids.has(requestId)),
      merged,
    ),
  };
}

function refuseConflicts({ conflicts }: Merge): void {
  refuseIf(conflictRefusal({ mergeSummary: { conflictCount: conflicts.length } }));
}

function checkNames({ parameters }: FitInput, { protect, giveUp }: ProposalAsk): void {
  const priorities = new Map(parameters.map(({ name, priority }) => [name, priority]));
  for (const [field, names] of Object.entries({ protect, giveUp })) {
    const unknown = names.find((name) => !priorities.has(name));
    if (unknown !== undefined)
      throw invalidInput(field, `The map has no parameter called ${shown(unknown)}.`);
  }
  const kept = new Set(protect);
  for (const name of giveUp) {
    if (kept.has(name)) throw invalidInput('giveUp', `${shown(name)} cannot be both protected and given up.`);
    if (priorities.get(name) === 'safety')
      throw invalidInput(
        'giveUp',
        `${shown(name)} is a safety line. Change its priority in the merge first.`,
      );
  }
}

function checkRequests({ requests }: SplitInput, { together, apart }: ProposalAsk): void {
  const ids = new Set(requests.map(({ id }) => id));
  for (const [field, sets] of Object.entries({ together, apart })) {
    if (sets.some((set) => set.some((id) => !ids.has(id))))
      throw invalidInput(field, 'Only accepted requests that the map carries can be kept together or apart.');
    if (sets.some((set) => new Set(set).size < 2))
      throw invalidInput(field, `It takes two requests or more to keep them ${field}.`);
  }
}

export const freezeFit = documentJob(
  import.meta.url,
  function fit(input: MergeInput, map: MapRow, ask: ProposalAsk, options: SolveOptions): Hashed<FitInput> {
    const merge = mergeToFit(input, map);
    refuseConflicts(merge);
    const frozen = fitInput(merge);
    checkProblem({ parameters: frozen.parameters, options });
    checkNames(frozen, ask);
    return hashed(frozen);
  },
);

export const freezeSplit = documentJob(
  import.meta.url,
  function split(input: MergeInput, map: MapRow, ask: ProposalAsk): Hashed<SplitInput> {
    const merge = mergeToSplit(input, map);
    refuseConflicts(merge);
    const frozen = splitInput(merge, input, map);
    checkRequests(frozen, ask);
    return hashed(frozen);
  },
);

/** The hash of what a run of this kind would get now. Nothing matches it while a conflict is open. */
export const basisNow = documentJob(
  import.meta.url,
  function basis(input: MergeInput, map: MapRow, kind: RunKind): string {
    const merge = kind === 'FIT' ? mergeToFit(input, map) : mergeToSplit(input, map);
    if (merge.conflicts.length > 0) return '';
    return hashOf(kind === 'FIT' ? fitInput(merge) : splitInput(merge, input, map));
  },
);
