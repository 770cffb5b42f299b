import type { DataCycleMap, Placement } from '../../shared/model/map.ts';
import type { Parameter } from '../../shared/model/parameter.ts';

export const SAMPLE_LIST: Parameter[] = [
  { name: 'FAST', rate: '200', bits: 16 },
  { name: 'WIDE', rate: '100', bits: 24 },
  { name: 'SLOW', rate: '40', bits: 12 },
  { name: 'FLAG', rate: '50', bits: 2 },
];

const onceAFrame = { bitOffset: 0, frame: 0, wordInterval: 10, frameInterval: 1 };

/**
 * 100 minor frames a second. In IRIG numbering:
 *
 *     word      1   2     3     4     5          6  7     8
 *     frame 1   ID  FAST  WIDE  WIDE  .          .  FAST  .
 *     frame 2   ID  FAST  WIDE  WIDE  SLOW+FLAG  .  FAST  .
 */
export const SAMPLE_MAP: DataCycleMap = {
  formatVersion: 1,
  method: 'edited',
  wordBits: 16,
  bitRate: 16_000,
  minorFrameWords: 10,
  minorFrames: 2,
  syncWords: 2,
  frameIdWord: 2,
  efficiency: 0.38625,
  lowerBound: 6180,
  optimal: false,
  placements: [
    { name: 'FAST', bits: 16, word: 3, ...onceAFrame, wordInterval: 5 },
    { name: 'WIDE', bits: 24, word: 4, ...onceAFrame },
    { name: 'SLOW', bits: 12, word: 6, ...onceAFrame, frame: 1, frameInterval: 2 },
    { name: 'FLAG', bits: 2, word: 6, ...onceAFrame, bitOffset: 12, frame: 1, frameInterval: 2 },
  ],
};

export function withPlacement(name: string, change: Partial<Placement>, map = SAMPLE_MAP): DataCycleMap {
  return {
    ...map,
    placements: map.placements.map((each) => (each.name === name ? { ...each, ...change } : each)),
  };
}

export function withParameter(name: string, change: Partial<Parameter>, list = SAMPLE_LIST): Parameter[] {
  return list.map((each) => (each.name === name ? { ...each, ...change } : each));
}
