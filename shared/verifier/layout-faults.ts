import { fixedPlacements } from '../model/fixed-words.ts';
import { irigWord, wordFromIrig } from '../model/irig.ts';
import type { DataCycleMap, Placement } from '../model/map.ts';
import { formatNumber } from '../model/number-text.ts';
import type { SolveOptions } from '../model/options.ts';
import { parameterFault, type Fault } from './fault.ts';
import { isDataWord, outsideDataWords } from './frame-faults.ts';
import { MajorFrame } from './major-frame.ts';
import { placementFault } from './placement-faults.ts';

/** Lays out the whole major frame, and finds whatever wants a bit that is taken. */
export function layoutFaults(
  map: DataCycleMap,
  placements: readonly Placement[],
  streams: ReadonlySet<string>,
  options: Partial<SolveOptions>,
): Fault[] {
  const frame = new MajorFrame(map);
  frame.occupyColumns('the sync pattern', 0, map.syncWords);
  const faults = [...occupyFrameId(frame, map), ...occupyFixedWords(frame, map)];
  for (const placement of placements) {
    const { name } = placement;
    // A stream shares no word, so it also takes the bits that its last word leaves over.
    const bits = Math.ceil(placement.bits / map.wordBits) * map.wordBits;
    const collision = frame.occupy(`"${name}"`, streams.has(name) ? { ...placement, bits } : placement);
    if (collision) {
      faults.push(parameterFault('overlap', name, `overlaps ${collision.occupant} at ${collision.position}`));
    }
  }
  return faults.concat(occupyReservedWords(frame, map, options), spareFaults(frame, map, options));
}

function occupyFrameId(frame: MajorFrame, map: DataCycleMap): Fault[] {
  if (map.frameIdWord === null) return [];
  if (!isDataWord(map, map.frameIdWord)) {
    return [{ code: 'frame-id', message: `The frame ID is in ${outsideDataWords(map, map.frameIdWord)}.` }];
  }
  frame.occupyColumns('the frame ID', map.frameIdWord, 1);
  const { bitOffset = 0, bits = map.wordBits } = map.frameIdCounter ?? {};
  if (bitOffset + bits > map.wordBits) {
    return [{ code: 'frame-id', message: 'The frame ID counter does not fit in its word.' }];
  }
  if (2 ** bits < map.minorFrames) {
    const message = `A frame ID counter of ${bits} bits cannot count ${map.minorFrames} minor frames.`;
    return [{ code: 'frame-id', message }];
  }
  return [];
}

function occupyFixedWords(frame: MajorFrame, map: DataCycleMap): Fault[] {
  return fixedPlacements(map).flatMap((placement): Fault[] => {
    const unsound = placementFault(map, placement);
    if (unsound) return [{ code: unsound.code, message: unsound.message }];
    const collision = frame.occupy(`"${placement.name}"`, placement);
    if (!collision) return [];
    return [
      {
        code: 'overlap',
        message: `"${placement.name}" overlaps ${collision.occupant} at ${collision.position}.`,
      },
    ];
  });
}

function occupyReservedWords(frame: MajorFrame, map: DataCycleMap, options: Partial<SolveOptions>): Fault[] {
  const asked = options.reservedWords?.map((word) => wordFromIrig(word, map.syncWords)) ?? [];
  return [...new Set([...asked, ...(map.reservedWords ?? [])])].flatMap((word): Fault[] => {
    if (!isDataWord(map, word)) {
      return [{ code: 'reserved', message: `The map must reserve ${outsideDataWords(map, word)}.` }];
    }
    const collision = frame.occupyColumns('a reserved word', word, 1);
    if (!collision) return [];
    const message = `Word ${irigWord(word, map.syncWords)} is reserved, but ${collision.occupant} is at ${collision.position}.`;
    return [{ code: 'reserved', message }];
  });
}

function spareFaults(frame: MajorFrame, map: DataCycleMap, { sparePercent }: Partial<SolveOptions>): Fault[] {
  if (!sparePercent) return [];
  const words = map.minorFrameWords * map.minorFrames;
  const spare = frame.whollyFreeWords();
  if (spare * 100 >= sparePercent * words) return [];
  const needed = formatNumber(Math.ceil((sparePercent * words) / 100));
  const message = `${formatNumber(spare)} of the major frame's ${formatNumber(words)} words are spare; ${sparePercent}% needs ${needed}.`;
  return [{ code: 'spare', message }];
}
