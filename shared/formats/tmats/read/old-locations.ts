// The location types of the editions up to 106-09. Their code names are confirmed; their meanings are not.
import { quoted } from '../../list/problems.ts';
import type { Attributes } from './attributes.ts';
import type { Budget } from './budget.ts';
import type { LinkFrame } from './frame.ts';
import {
  byRank,
  checkCount,
  frameRun,
  readMask,
  wordRun,
  type Fragment,
  type LinkScope,
  type Location,
  type Subframe,
} from './locations.ts';
import { Unreadable } from './notes.ts';

/** The codes of a list of positions, which is given as a first and an interval (FI), or one by one. */
interface PositionCodes {
  mode: string;
  stepped: [first: string, mask: string, interval: string];
  listed: [position: string, mask: string, rank?: string];
}

const SUPERCOMMUTATED: PositionCodes = {
  mode: 'MFS1',
  stepped: ['MFS2', 'MFS3', 'MFS4'],
  listed: ['MFSW', 'MFSM'],
};
const FRAGMENTED: PositionCodes = {
  mode: 'FMF2',
  stepped: ['FMF3', 'FMF4', 'FMF5'],
  listed: ['FMF6', 'FMF7', 'FMF9'],
};
const SUBFRAME_SUPERCOMMUTATED: PositionCodes = {
  mode: 'SFS2',
  stepped: ['SFS3', 'SFS4', 'SFS5'],
  listed: ['SFS6', 'SFS7'],
};
const SUBFRAME_FRAGMENTED: PositionCodes = {
  mode: 'FSF4',
  stepped: ['FSF5', 'FSF6', 'FSF7'],
  listed: ['FSF8', 'FSF9', 'FSF11'],
};

interface Position {
  position: number;
  mask?: string;
  rank?: number;
}

function steps(first: number, interval: number, count: number, budget: Budget): number[] {
  budget.spend(count, 'placement');
  return Array.from({ length: count }, (_, index) => first + index * interval);
}

function readPositions(
  item: Attributes,
  codes: PositionCodes,
  count: () => number,
  budget: Budget,
): Position[] {
  const [first, steppedMask, interval] = codes.stepped;
  if (item.keyword(codes.mode) === 'FI' || (!item.text(codes.mode) && item.text(first))) {
    const mask = readMask(item, steppedMask);
    return steps(item.whole(first), item.whole(interval), count(), budget).map((position) => ({
      position,
      mask,
    }));
  }
  const [position, mask, rank = ''] = codes.listed;
  return byRank(item.itemsWith(position), rank).map((entry) => ({
    position: entry.whole(position),
    mask: readMask(entry, mask),
    rank: entry.hint(rank),
  }));
}

function countedPositions(
  measurement: Attributes,
  codes: PositionCodes,
  count: string,
  scope: LinkScope,
): Position[] {
  const positions = readPositions(measurement, codes, () => measurement.whole(count), scope.budget);
  checkCount(measurement, count, positions.length, scope.notes);
  return positions;
}

function inMinorFrame({ position, mask }: Position, { frame }: LinkScope): Fragment {
  return { words: wordRun(frame, position), frames: frameRun(frame, 1, 1), mask };
}

/** A subframe's positions run through its words in one minor frame, and then on to the next. */
function inSubframe({ position, mask }: Position, name: string | undefined, scope: LinkScope): Fragment {
  const { words, depth } = scope.subframe(name ?? '');
  if (position < 1 || position > words.length * depth) {
    throw new Unreadable(`its subframe has no position ${position}`);
  }
  return {
    words: wordRun(scope.frame, words[(position - 1) % words.length]!),
    frames: frameRun(scope.frame, Math.ceil(position / words.length), depth),
    mask,
  };
}

function subframeFragments(measurement: Attributes, scope: LinkScope): Location {
  const subframes = measurement.itemsWith('FSF3');
  const share = (): number => Math.floor(measurement.whole('FSF\\N') / subframes.length);
  const fragments = subframes.flatMap((subframe) =>
    readPositions(subframe, SUBFRAME_FRAGMENTED, share, scope.budget).map((position) => ({
      rank: position.rank ?? 0,
      fragment: inSubframe(position, subframe.keyword('FSF3'), scope),
    })),
  );
  checkCount(measurement, 'FSF\\N', fragments.length, scope.notes);
  return fragments.sort((a, b) => a.rank - b.rank).map(({ fragment }) => fragment);
}

const single = (item: Attributes, position: string, mask: string): Position => ({
  position: item.whole(position),
  mask: readMask(item, mask),
});

export const OLD_LOCATION_TYPES = new Map<string, (item: Attributes, scope: LinkScope) => Location[]>([
  ['MF', (item, scope) => [[inMinorFrame(single(item, 'MF', 'MFM'), scope)]]],
  [
    'MFSC',
    (item, scope) =>
      countedPositions(item, SUPERCOMMUTATED, 'MFS\\N', scope).map((at) => [inMinorFrame(at, scope)]),
  ],
  [
    'MFFR',
    (item, scope) => [
      countedPositions(item, FRAGMENTED, 'FMF\\N', scope).map((at) => inMinorFrame(at, scope)),
    ],
  ],
  ['SF', (item, scope) => [[inSubframe(single(item, 'SF2', 'SFM'), item.keyword('SF1'), scope)]]],
  [
    'SFSC',
    (item, scope) =>
      countedPositions(item, SUBFRAME_SUPERCOMMUTATED, 'SFS\\N', scope).map((at) => [
        inSubframe(at, item.keyword('SFS1'), scope),
      ]),
  ],
  ['SFFR', (item, scope) => [subframeFragments(item, scope)]],
]);

function readSubframe(definition: Attributes, frame: LinkFrame, budget: Budget): Subframe {
  const listed = definition.itemsWith('SF4').map((word) => word.whole('SF4'));
  const first = listed[0] ?? definition.whole('SF4');
  const count = definition.hint('SF2') || 1;
  const stepped = count > 1 && definition.keyword('SF3') === 'FI';
  const words = stepped ? steps(first, definition.whole('SF5'), count, budget) : [first, ...listed.slice(1)];
  if (words.length < count)
    throw new Unreadable(`${definition.label('SF2')} counts more words than are given`);
  return { words, depth: definition.whole('SF6', frame.minorFrames) };
}

/** Looks up the P group's subframes by upper-case name, reading each when it is first needed. */
export function subframesOf(format: Attributes, frame: LinkFrame, budget: Budget): LinkScope['subframe'] {
  const definitions = format.items().flatMap((counter) => counter.itemsWith('SF1'));
  const byName = new Map(definitions.map((definition) => [definition.keyword('SF1'), definition]));
  const known = new Map<Attributes, Subframe>();
  return (name) => {
    const definition = byName.get(name);
    if (!definition) throw new Unreadable(`${format.group} has no subframe ${quoted(name)}`);
    if (!known.has(definition)) {
      budget.spend(definition.values.size, 'sample');
      known.set(definition, readSubframe(definition, frame, budget));
    }
    return known.get(definition)!;
  };
}
