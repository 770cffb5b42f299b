import { counterValue, usualCounter } from '../../../model/frame-id.ts';
import { wordFromIrig } from '../../../model/irig.ts';
import type { DataCycleMap, FrameIdCounter, FrameShape } from '../../../model/map.ts';
import type { Attributes } from './attributes.ts';
import { attempt, Unreadable, type Notes } from './notes.ts';

export type FrameId = Pick<DataCycleMap, 'frameIdWord' | 'frameIdCounter'>;

function readCounterBits(id: Attributes, { wordBits, minorFrames }: FrameShape): FrameIdCounter {
  const bits = id.whole('IDC4', wordBits);
  if (bits === 0 || 2 ** bits < minorFrames) throw new Unreadable(`its counter has ${bits} bits`);
  const bitOffset = id.whole('IDC3', Math.max(1, wordBits - bits + 1)) - 1;
  if (bitOffset < 0 || bitOffset + bits > wordBits) {
    throw new Unreadable(`a ${bits}-bit counter cannot start at bit ${bitOffset + 1} of its word`);
  }
  const direction = id.keyword('IDC10') === 'DEC' ? 'down' : 'up';
  const firstValue = id.whole('IDC6', direction === 'up' ? 0 : minorFrames - 1);
  if (firstValue >= 2 ** bits) throw new Unreadable(`a ${bits}-bit counter cannot start at ${firstValue}`);
  // Some writers count the minor frames from 0 here.
  const firstFrame = Math.max(1, id.whole('IDC7', 1)) - 1;
  if (firstFrame >= minorFrames) throw new Unreadable(`${id.label('IDC7')} is past the last minor frame`);
  return { bitOffset, bits, firstValue, firstFrame, direction };
}

function readCounter(id: Attributes, shape: FrameShape, notes: Notes): FrameId {
  if ((id.keyword('ISF2') ?? 'ID') !== 'ID') throw new Unreadable(`${id.label('ISF2')} is not a counter`);
  const frameIdWord = wordFromIrig(id.whole('IDC1'), shape.syncWords);
  if (frameIdWord < shape.syncWords || frameIdWord >= shape.minorFrameWords) {
    throw new Unreadable(`${id.label('IDC1')} is not a word of the minor frame`);
  }
  const counter = readCounterBits(id, shape);
  const lastValue = counterValue(counter, counter.firstFrame + shape.minorFrames - 1, shape.minorFrames);
  if ((id.hint('IDC8') ?? lastValue) !== lastValue) {
    notes.add(`The map's frame ID counts to ${lastValue}, once a major frame; ${id.label('IDC8')} differs.`);
  }
  if (id.keyword('IDC5') === 'L') {
    notes.add("The frame ID is sent least significant bit first; a map's is sent the other way.");
  }
  const usual = JSON.stringify(counter) === JSON.stringify(usualCounter(shape));
  return usual ? { frameIdWord } : { frameIdWord, frameIdCounter: counter };
}

export function readFrameId(format: Attributes, shape: FrameShape, notes: Notes): FrameId {
  // Recorders that declare no counter still write meaningless values for one.
  const [first, ...others] = format.hint('ISF\\N') === 0 ? [] : format.itemsWith('IDC1');
  for (const other of others)
    notes.add('A map has one frame ID; further ones were left out', other.label('IDC1'));
  const frameId = first
    ? attempt(() => readCounter(first, shape, notes))
    : new Unreadable('none is declared');
  if (!(frameId instanceof Unreadable)) return frameId;
  notes.add(`The link has no usable frame ID, because ${frameId.message}.`);
  return { frameIdWord: null };
}
