import { bitsPerSecondOf } from '../../../shared/merge/demand.ts';
import type { MergeLine } from '../../../shared/merge/lines.ts';
import { PRIORITIES, type Parameter, type Priority } from '../../../shared/model/parameter.ts';
import { sortedBy, type SortKey } from '../../ground/graphql/page-slice.ts';

export const ROW_ORDERS = {
  NAME: 'By name.',
  RATE: 'The slowest first.',
  BITS: 'The shortest sample first.',
  COST: 'The fewest bit/s first. An excluded name costs nothing.',
  PRIORITY: 'Safety first, and optional last.',
  CUSTOMER: 'By the names of the customers who asked.',
};

export interface RowOrder {
  sortBy?: keyof typeof ROW_ORDERS | null;
  descending?: boolean | null;
  /** By id. */
  customerNames?: Map<string, string>;
}

interface Name {
  id: string;
  lines: MergeLine[];
  /** Absent if it is excluded. */
  carried: Parameter | undefined;
  priority: Priority;
}

const KEYS: Record<keyof typeof ROW_ORDERS, (name: Name, order: RowOrder) => string | number> = {
  NAME: ({ id }) => id,
  RATE: ({ carried }) => (carried ? bitsPerSecondOf([{ ...carried, bits: 1 }]) : 0),
  BITS: ({ carried }) => carried?.bits ?? 0,
  COST: ({ carried }) => (carried ? bitsPerSecondOf([carried]) : 0),
  PRIORITY: ({ priority }) => PRIORITIES.indexOf(priority),
  CUSTOMER: ({ lines }, { customerNames }) =>
    lines.map(({ customerId }) => customerNames?.get(customerId)).join(),
};

/** Each name's place in the order, with the name last. Equal ones stay in the order of the requests. */
export function sortedKeys(names: Name[], order: RowOrder): Map<string, SortKey> | undefined {
  const { sortBy, descending } = order;
  if (!sortBy) return undefined;
  const sorted = sortedBy(descending ? names.toReversed() : names, (name) => [KEYS[sortBy](name, order)]);
  if (descending) sorted.reverse();
  return new Map(sorted.map(({ id }, place) => [id, [place, id]]));
}
