import type { CatalogueEntry } from '@shared/model/catalogue-entry.ts';
import type { EntryCellsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';

graphql(`
  fragment EntryCells on CatalogueEntry {
    name
    bits
    units
    description
    maxRate
    type
    scale
    offset
    polynomial
    table
    states
    min
    max
    source
  }
`);

/** The core has no nulls. */
export function coreEntry({ __typename, ...cells }: EntryCellsFragment): CatalogueEntry {
  return Object.fromEntries(
    Object.entries(cells).filter(([, cell]) => cell !== null),
  ) as unknown as CatalogueEntry;
}
