import { wordFromIrig } from '../model/irig.ts';
import type { DataCycleMap, Placement } from '../model/map.ts';
import type { Pin } from '../model/options.ts';
import type { Parameter } from '../model/parameter.ts';
import { describePosition, parameterFault, type Fault } from './fault.ts';

type PlacementsByName = ReadonlyMap<string, readonly Placement[]>;

export function pinFaults(map: DataCycleMap, placed: PlacementsByName, pins: readonly Pin[]): Fault[] {
  return pins.flatMap(({ name, word, frame = 1, bitOffset = 0 }) => {
    const pinned = { word: wordFromIrig(word, map.syncWords), frame: frame - 1, bitOffset };
    const first = placed.get(name)?.[0];
    if (first?.word === pinned.word && first.frame === pinned.frame && first.bitOffset === bitOffset)
      return [];
    const actual = first ? `starts at ${describePosition(map, first)}` : 'has no place in the map';
    return [parameterFault('pin', name, `is pinned to ${describePosition(map, pinned)}, but ${actual}`)];
  });
}

export function groupFaults(
  map: DataCycleMap,
  parameters: readonly Parameter[],
  placed: PlacementsByName,
  pack: boolean | undefined,
): Fault[] {
  const faults: Fault[] = [];
  const latestMember = new Map<string, Placement>();
  for (const { name, group } of parameters) {
    const member = placed.get(name)?.[0];
    if (!group || !member) continue;
    const cause = causeOfBrokenGroup(map, latestMember.get(group), member, pack);
    if (cause) faults.push(parameterFault('group', name, `is in group "${group}", so it must ${cause}`));
    latestMember.set(group, member);
  }
  return faults;
}

function causeOfBrokenGroup(
  map: DataCycleMap,
  previous: Placement | undefined,
  member: Placement,
  pack: boolean | undefined,
): string | undefined {
  if (!previous) return member.bitOffset === 0 ? undefined : "start the group on a word's first bit";
  if (previous.wordInterval !== member.wordInterval || previous.frameInterval !== member.frameInterval) {
    return `be sampled at the same rate as "${previous.name}"`;
  }
  const { wordBits } = map;
  const nextBit = previous.word * wordBits + previous.bitOffset + previous.bits;
  const nextBoundary = Math.ceil(nextBit / wordBits) * wordBits;
  const packedStart = nextBit + member.bits <= nextBoundary ? nextBit : nextBoundary;
  const expected = pack ? packedStart : nextBoundary;
  const start = member.word * wordBits + member.bitOffset;
  const follows = start === expected || (pack === undefined && start === packedStart);
  if (follows && member.frame === previous.frame) return undefined;

  const place = {
    word: Math.floor(expected / wordBits),
    bitOffset: expected % wordBits,
    frame: previous.frame,
  };
  return `follow "${previous.name}" at ${describePosition(map, place)}, not ${describePosition(map, member)}`;
}
