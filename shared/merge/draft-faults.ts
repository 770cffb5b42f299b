import { hasMeaning, meaningCells } from '../model/meaning/cells.ts';
import { meaningFaults, type MeaningFault } from '../model/meaning/meaning.ts';
import { MAX_PARAMETER_BITS } from '../model/parameter.ts';
import { compareRates, parseRate } from '../model/rate.ts';
import type { DraftLine } from './types.ts';

/** What cannot be so in a typed line's meaning. Nothing is said until the line has a size to judge it by. */
export function draftFaults(line: DraftLine): MeaningFault[] {
  const bits = Number(line.bits);
  const sized = Number.isInteger(bits) && bits >= 1 && bits <= MAX_PARAMETER_BITS;
  return sized && hasMeaning(line) ? meaningFaults({ ...meaningCells(line), bits }) : [];
}

/** Why a typed line's lowest rate cannot be used. */
export function lowestRateFault({ rate = '', minRate = '' }: DraftLine): string | undefined {
  if (String(minRate).trim() === '') return undefined;
  const [full, lowest] = [parseRate(String(rate).trim()), parseRate(String(minRate).trim())];
  if (!lowest.ok) return `The lowest rate is not usable: ${lowest.reason}.`;
  return full.ok && compareRates(lowest.rate, full.rate) > 0
    ? `The lowest rate, ${lowest.rate} Hz, is above the rate of ${full.rate} Hz.`
    : undefined;
}
