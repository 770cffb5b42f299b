// Time words and the major frame counter are placed as parameters that stand in for them, so the search, its
// proofs and its keeping of a map need no rule of their own.
import { efficiencyOf } from '../analysis/bit-usage.ts';
import { OVERHEAD_NAMES, TIME_ROLES, TIME_WORD_BITS, timeWordsOf } from '../model/fixed-words.ts';
import { irigWord } from '../model/irig.ts';
import {
  actualRate,
  type DataCycleMap,
  type OverheadRole,
  type OverheadWord,
  type TimeFormat,
} from '../model/map.ts';
import type { Pin } from '../model/options.ts';
import type { Outcome, Problem } from '../model/outcome.ts';
import { wordsFor, type Parameter } from '../model/parameter.ts';
import { compareRates, parseRate, type Rate } from '../model/rate.ts';

/** The slowest rate there is. Every parameter is sent at least once a major frame. */
const ONCE_A_MAJOR_FRAME = '0.000001';

/** A problem with stand-ins, and the way back from its answers. */
export interface Posed {
  problem: Problem;
  /** The stand-ins, by name. */
  roles: Map<string, OverheadRole>;
  timeFormat?: TimeFormat;
  /** Whether it asks for more than the options do, so that its bounds do not hold for them. */
  stricter: boolean;
}

function unusedName(wanted: string, taken: ReadonlySet<string | undefined>): string {
  return taken.has(wanted) ? unusedName(`${wanted}*`, taken) : wanted;
}

function keptRate(keep: DataCycleMap, word: OverheadWord): Rate | undefined {
  const parsed = parseRate(actualRate(keep, [{ name: '', ...word }]));
  return parsed.ok ? parsed.rate : undefined;
}

/** Whether a kept map has its time words apart, as a flown format may. Only pins can leave them there. */
export function hasTimeWordsApart({ keep, options }: Problem): boolean {
  const words = keep ? timeWordsOf(keep).filter((word) => word !== undefined) : [];
  if (words.length < TIME_ROLES.length || options.timeWords === 'none' || keep!.wordBits !== options.wordBits)
    return false;
  const rate = keptRate(keep!, words[0]!);
  if (!rate || compareRates(rate, options.timeWordsRate ?? rate) < 0) return false;
  const step = wordsFor(TIME_WORD_BITS, options.wordBits);
  return (
    words.every(({ bitOffset }) => bitOffset === 0) &&
    words.some(({ word }, index) => word !== words[0]!.word + index * step)
  );
}

/** The time words are a group, which keeps them in the same minor frames. `pinned` leaves the kept ones where they are. */
export function withStandIns(problem: Problem, pinned = false): Posed {
  const { parameters, options, keep } = problem;
  const keptWords = keep?.overheadWords ?? [];
  const keptOf = (wanted: OverheadRole): OverheadWord | undefined =>
    keptWords.find(({ role }) => role === wanted);
  const [keptTime, keptCounter] = [keptOf('timeHigh'), keptOf('majorFrameCounter')];
  const timeFormat = options.timeWords ?? (keptTime ? (keep!.timeFormat ?? 'binary') : 'none');
  const counted = options.majorFrameCounter ?? keptCounter !== undefined;
  if (timeFormat === 'none' && !counted) return { problem, roles: new Map(), stricter: false };

  const taken = new Set([
    ...parameters.flatMap(({ name, group }) => [name, group]),
    ...[...(keep?.placements ?? []), ...(keep?.takenWords ?? [])].map(({ name }) => name),
  ]);
  const nameOf = (role: OverheadRole): string => unusedName(OVERHEAD_NAMES[role], taken);
  const flownRate = keptTime && (pinned || !options.timeWords) ? keptRate(keep!, keptTime) : undefined;
  const rate = flownRate ?? options.timeWordsRate ?? ONCE_A_MAJOR_FRAME;
  const bond = pinned ? { exact: true } : { group: unusedName('Time words', taken) };
  const standIns = new Map<OverheadRole, Parameter>();
  for (const role of timeFormat === 'none' ? [] : TIME_ROLES)
    standIns.set(role, { name: nameOf(role), rate, bits: TIME_WORD_BITS, ...bond });
  if (counted) {
    const bits = keptCounter && keep!.wordBits === options.wordBits ? keptCounter.bits : options.wordBits;
    standIns.set('majorFrameCounter', { name: nameOf('majorFrameCounter'), rate: ONCE_A_MAJOR_FRAME, bits });
  }
  const pins = (pinned ? TIME_ROLES : []).map((role): Pin => {
    const { word, frame } = keptOf(role)!;
    return { name: nameOf(role), word: irigWord(word, keep!.syncWords), frame: frame + 1 };
  });
  const homes = keptWords
    .filter(({ role }) => standIns.has(role))
    .map(({ role, ...place }) => ({ name: nameOf(role), ...place }));
  return {
    problem: {
      ...problem,
      parameters: [...parameters, ...standIns.values()],
      overhead: Array.from(standIns.values(), ({ name }) => name),
      options: pinned ? { ...options, pins: [...(options.pins ?? []), ...pins] } : options,
      keep: keep && { ...keep, overheadWords: undefined, placements: [...keep.placements, ...homes] },
    },
    roles: new Map(Array.from(standIns, ([role, { name }]) => [name, role])),
    timeFormat: timeFormat === 'none' ? undefined : timeFormat,
    stricter: pinned || flownRate !== undefined || (counted && !options.majorFrameCounter),
  };
}

export function mapWithoutStandIns(
  map: DataCycleMap,
  { roles, timeFormat, stricter }: Posed,
  { parameters }: Problem,
): DataCycleMap {
  if (roles.size === 0) return map;
  return {
    ...map,
    efficiency: efficiencyOf(map.bitRate, parameters),
    ...(stricter && { lowerBound: 0, optimal: false }),
    overheadWords: map.placements.flatMap(({ name, ...place }) =>
      roles.has(name) ? { role: roles.get(name)!, ...place } : [],
    ),
    ...(timeFormat === 'bcd' && { timeFormat }),
    placements: map.placements.filter(({ name }) => !roles.has(name)),
    parameters,
  };
}

/** Leaves the map to the caller. */
export function outcomeWithoutStandIns(outcome: Outcome, { roles }: Posed, { parameters }: Problem): Outcome {
  if (roles.size === 0) return outcome;
  if (outcome.status !== 'solved')
    return {
      ...outcome,
      remedies: outcome.remedies.filter(({ exclude = [] }) => !exclude.some((name) => roles.has(name))),
    };
  const { rateSetter, alternatives, ...rest } = outcome;
  return {
    ...rest,
    alternatives: alternatives.map((other) => ({
      ...other,
      efficiency: efficiencyOf(other.bitRate, parameters),
    })),
    ...(rateSetter && !roles.has(rateSetter) && { rateSetter }),
  };
}
