import type { DataCycleMap, FrameIdCounter, FrameShape } from './map.ts';

/** As few low bits as can count the minor frames, from 0 up. */
export function usualCounter({ wordBits, minorFrames }: FrameShape): FrameIdCounter {
  const bits = (minorFrames - 1).toString(2).length;
  return { bitOffset: wordBits - bits, bits, firstValue: 0, firstFrame: 0, direction: 'up' };
}

export function counterOf(map: DataCycleMap): FrameIdCounter {
  return map.frameIdCounter ?? usualCounter(map);
}

/** What the counter reads in a minor frame, counted from 0. */
export function counterValue(counter: FrameIdCounter, frame: number, minorFrames: number): number {
  const steps = (frame - counter.firstFrame + minorFrames) % minorFrames;
  const values = 2 ** counter.bits;
  return (counter.firstValue + (counter.direction === 'up' ? steps : -steps) + values) % values;
}
