import { MEANING_FIELDS, type MeaningCells } from './meaning/cells.ts';
import type { Rate } from './rate.ts';

export const MAX_CATALOGUE_ENTRIES = 100_000;

/** What a vehicle's instrumentation measures under one name. Its meaning has nothing that cannot be so. */
export interface CatalogueEntry extends MeaningCells {
  name: string;
  bits: number;
  units?: string;
  description?: string;
  /** Sampling faster than this tells nothing more. */
  maxRate?: Rate;
  /** The ids of the only customers who may know of it, in order. Absent if all may. */
  restrictedTo?: string[];
}

/** The cells that an entry gives to a line that leaves them blank. */
export const FILLED_FIELDS = ['bits', 'units', 'description', ...MEANING_FIELDS] as const;

export function isVisibleTo({ restrictedTo }: CatalogueEntry, customerId: string): boolean {
  return restrictedTo?.includes(customerId) ?? true;
}
