import { hasMeaning, meaningCells } from '../model/meaning/cells.ts';
import { meaningFaults, type MeaningFault } from '../model/meaning/meaning.ts';
import { MAX_PARAMETER_BITS } from '../model/parameter.ts';
import type { DraftLine } from './types.ts';

/** What cannot be so in a typed line's meaning. Nothing is said until the line has a size to judge it by. */
export function draftFaults(line: DraftLine): MeaningFault[] {
  const bits = Number(line.bits);
  const sized = Number.isInteger(bits) && bits >= 1 && bits <= MAX_PARAMETER_BITS;
  return sized && hasMeaning(line) ? meaningFaults({ ...meaningCells(line), bits }) : [];
}
