import { irigWord } from '../model/irig.ts';
import type { FrameShape } from '../model/map.ts';
import type { SolveOptions } from '../model/options.ts';

export type FaultCode =
  | 'frame'
  | 'class-limit'
  | 'sync'
  | 'frame-id'
  | 'missing'
  | 'unrequested'
  | 'size'
  | 'position'
  | 'spacing'
  | 'overlap'
  | 'too-slow'
  | 'not-exact'
  | 'packing'
  | 'stream'
  | 'group'
  | 'pin'
  | 'reserved'
  | 'spare'
  | 'option'
  | 'claim';

/** One way in which a map is wrong. The message is a sentence in IRIG numbering. */
export interface Fault {
  code: FaultCode;
  message: string;
  parameter?: string;
  /** For the code `option`: the option that the map breaks. */
  option?: keyof SolveOptions;
}

/** A fault whose sentence has the parameter as its subject. */
export function parameterFault(code: FaultCode, name: string, predicate: string): Fault {
  return { code, message: `"${name}" ${predicate}.`, parameter: name };
}

interface Position {
  word: number;
  frame: number;
  bitOffset: number;
}

/** A map file position as people read it: "word 3, frame 1", with the bit only when it is not the first. */
export function describePosition({ syncWords }: FrameShape, { word, frame, bitOffset }: Position): string {
  const place = word < syncWords ? 'the sync pattern' : `word ${irigWord(word, syncWords)}`;
  return `${place}, frame ${frame + 1}${bitOffset > 0 ? `, bit ${bitOffset + 1}` : ''}`;
}
