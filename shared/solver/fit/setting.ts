import type { FitProblem } from '../../model/fit.ts';
import { InputError } from '../../model/input-error.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { syncWordsOf } from '../../model/options.ts';
import type { Problem } from '../../model/outcome.ts';
import type { Parameter } from '../../model/parameter.ts';
import { priorityOf } from '../../model/priority.ts';
import type { Deadline } from '../best/budget.ts';
import { workloadOf } from '../best/demand/demands.ts';
import { KEEP_EVERY_BIT, withoutIdLike, withSyncOf } from '../best/keep/carried-over.ts';
import { mapInKeptFrame } from '../best/keep/keep-frame.ts';
import { withTakenPlaces } from '../best/keep/taken-words.ts';
import { layoutOf, mapOf, seatsOf, type Seat } from '../best/search/layout.ts';
import { AllowedBitRates } from '../best/shapes/bit-rates.ts';
import { depthsOf, lengthsOf, Shape } from '../best/shapes/shape.ts';
import { optionsForPart } from '../posed-map.ts';
import { withSyncLength } from '../signal.ts';
import { hasTimeWordsApart, withStandIns, type Posed } from '../stand-ins.ts';
import { kindsOf, type Standing } from './kinds.ts';
import { FitSearch } from './search.ts';
import type { SeatedPlan } from './spread.ts';

/** A search, and the way from its plans to maps. A map has the stand-ins, and has yet to be verified. */
export interface Setting {
  search: FitSearch;
  posed: Posed;
  mapOf: (plan: SeatedPlan) => DataCycleMap;
}

export function standingOf({ parameters, protect }: FitProblem): Standing {
  return { listed: new Set(parameters.map(({ name }) => name)), protect: new Set(protect) };
}

/** The problem less what the engineer gave up. Throws `InputError` where the engineer's wishes make no sense. */
export function withoutGivenUp({
  parameters,
  options,
  keep,
  protect = [],
  giveUp = [],
}: FitProblem): Problem {
  const byName = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  for (const [names, what] of [
    [protect, 'protected'],
    [giveUp, 'given up'],
  ] as const) {
    const unknown = names.find((name) => !byName.has(name));
    if (unknown !== undefined) throw new InputError(`"${unknown}" is ${what}, but is not in the list.`);
  }
  const [names, groups] = [new Set(giveUp), new Set(giveUp.flatMap((name) => byName.get(name)!.group ?? []))];
  const isGivenUp = ({ name, group }: Parameter): boolean =>
    names.has(name) || (group !== undefined && groups.has(group));
  const guarded = new Set(protect);
  for (const line of parameters.filter(isGivenUp)) {
    const status = priorityOf(line) === 'safety' ? 'a safety line' : guarded.has(line.name) && 'protected';
    const subject = names.has(line.name) ? 'it' : `its group "${line.group}"`;
    if (status) throw new InputError(`"${line.name}" is ${status}, so ${subject} cannot be given up.`);
  }
  const left = parameters.filter((line) => !isGivenUp(line));
  if (left.length === 0) throw new InputError('Every line is given up, so there is nothing to fit.');
  return { parameters: left, options: optionsForPart(options, left), ...(keep && { keep }) };
}

export function inAnyFrame(problem: Problem, standing: Standing, deadline: Deadline): Setting {
  const posed = withStandIns(withSyncLength(problem));
  const workload = workloadOf(posed.problem);
  return {
    search: new FitSearch(workload, kindsOf(workload, standing), deadline),
    posed,
    mapOf(plan) {
      const layout = layoutOf(
        plan.workload,
        new AllowedBitRates(plan.workload),
        plan.packing,
        plan.arrangement,
      );
      return mapOf(posed.problem, layout, 0, seatsIn(plan, layout.bitRate));
    },
  };
}

/** Undefined where the options rule the kept frame out. */
export function inKeptFrame(
  given: Problem,
  kept: DataCycleMap,
  standing: Standing,
  deadline: Deadline,
): Setting | undefined {
  const posed = withStandIns(withSyncLength(given), hasTimeWordsApart(given));
  const problem = withoutIdLike(kept, { ...posed.problem, options: withSyncOf(kept, posed.problem.options) });
  const { options } = problem;
  if (kept.wordBits !== options.wordBits || kept.syncWords !== syncWordsOf(options)) return undefined;
  const bitRate = Math.ceil(kept.bitRate);
  const workload = workloadOf(withTakenPlaces(problem, kept, bitRate), KEEP_EVERY_BIT);
  if (!lengthsOf(workload).includes(kept.minorFrameWords) || !depthsOf(workload).includes(kept.minorFrames))
    return undefined;
  const shape = new Shape(options, kept.minorFrameWords, kept.minorFrames);

  return {
    search: new FitSearch(workload, kindsOf(workload, standing), deadline, { shape, bitRate, loose: false }),
    posed,
    mapOf: (plan) =>
      mapInKeptFrame(
        problem,
        kept,
        { shape, bitRate, arrangement: plan.arrangement },
        0,
        seatsIn(plan, bitRate),
      ),
  };
}

function seatsIn({ arrangement, substitutes }: SeatedPlan, bitRate: number): Seat[] {
  return seatsOf(arrangement, bitRate).map((seat) => ({
    ...seat,
    block: substitutes?.get(seat.block) ?? seat.block,
  }));
}
