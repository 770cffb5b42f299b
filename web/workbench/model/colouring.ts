import { formatRate } from '@/shell/format.ts';
import { mix } from '../canvas/palette.ts';
import type { Customer } from './planned-map.ts';
import { isRemoved, type ParameterRow } from './rows.ts';

export const COLOUR_MODES = ['customer', 'rate', 'change'] as const;
export type ColourMode = (typeof COLOUR_MODES)[number];

/** An entry of the legend. Its mark is drawn in the cells too, so that colour is never the only sign. */
export interface Category {
  label: string;
  hue: string;
  mark: string;
  /** Drawn faded, so that the other categories stand out. */
  quiet?: boolean;
}

export interface Colouring {
  categories: Category[];
  categoryOf: (row: ParameterRow) => Category;
}

const GREY = '#8b95a5';
const HUES = ['#3b82f6', '#fb8332', '#10b9a0', '#ec4899', '#84b816', '#d9b310', '#22b8e6', '#a9743c'];
const SLOW_TO_FAST = ['#8b5cf6', '#3b82f6', '#14b8c4', '#3fb950', '#d9b310', '#f97316', '#ef4466'];
const MARKS = [...'●▲■◆▼◀▶★△□◇▽'];
const MOST_RATE_CATEGORIES = 8;

const SEVERAL: Category = { label: 'Several customers', hue: '#8b5cf6', mark: '✚' };
const NOBODY: Category = { label: 'No customer', hue: GREY, mark: '' };

export function customerCategory(customers: readonly Customer[], id: string): Category {
  const at = customers.findIndex((customer) => customer.id === id);
  return { label: customers[at]!.name, hue: HUES[at % HUES.length]!, mark: MARKS[at] ?? String(at + 1) };
}

function byCustomer(customers: readonly Customer[]): Colouring {
  const own = new Map(customers.map(({ id }) => [id, customerCategory(customers, id)]));
  return {
    categories: [...own.values(), SEVERAL, NOBODY],
    categoryOf: ({ customers: [first, second] }) => (second ? SEVERAL : first ? own.get(first.id)! : NOBODY),
  };
}

function hueAlong(share: number): string {
  const position = share * (SLOW_TO_FAST.length - 1);
  return mix(SLOW_TO_FAST[Math.floor(position)]!, SLOW_TO_FAST[Math.ceil(position)]!, position % 1);
}

/** One category for each rate flown, or for a run of neighbouring rates where there are too many to tell apart. */
function byRate(rows: readonly ParameterRow[]): Colouring {
  const rates = [...new Map(rows.map((row) => [row.actual, row.actualHertz]))]
    .sort((a, b) => a[1] - b[1])
    .map(([rate]) => rate);
  const count = Math.min(rates.length, MOST_RATE_CATEGORIES);
  const ofRate = new Map<string, Category>();
  const categories = Array.from({ length: count }, (_, at) => {
    const run = rates.slice(
      Math.floor((at * rates.length) / count),
      Math.floor(((at + 1) * rates.length) / count),
    );
    const from = run.length > 1 ? `${formatRate(run[0]!).replace(' Hz', '')}–` : '';
    const hue = hueAlong(count > 1 ? at / (count - 1) : 1 / 6);
    const category = { label: from + formatRate(run.at(-1)!), hue, mark: MARKS[at]! };
    for (const rate of run) ofRate.set(rate, category);
    return category;
  });
  return { categories, categoryOf: (row) => ofRate.get(row.actual)! };
}

export const CHANGE_CATEGORIES = {
  added: { label: 'Added', hue: '#22b455', mark: '✚' },
  moved: { label: 'Moved', hue: '#3b82f6', mark: '▶' },
  altered: { label: 'Rate, size or meaning changed', hue: '#f59e0b', mark: '▲' },
  both: { label: 'Moved and changed', hue: '#a855f7', mark: '◆' },
  removed: { label: 'Removed', hue: '#ef4444', mark: '✖' },
  unchanged: { label: 'Unchanged', hue: GREY, mark: '', quiet: true },
} satisfies Record<string, Category>;

export function changeCategoryOf({ changes: [first, second] }: ParameterRow): Category {
  if (first === 'added' || first === 'removed') return CHANGE_CATEGORIES[first];
  if (first === 'moved') return second ? CHANGE_CATEGORIES.both : CHANGE_CATEGORIES.moved;
  return first ? CHANGE_CATEGORIES.altered : CHANGE_CATEGORIES.unchanged;
}

export function colouringOf(
  mode: ColourMode,
  rows: readonly ParameterRow[],
  customers: readonly Customer[],
): Colouring {
  if (mode === 'change')
    return { categories: Object.values(CHANGE_CATEGORIES), categoryOf: changeCategoryOf };
  const { categories, categoryOf } =
    mode === 'rate' ? byRate(rows.filter((row) => !isRemoved(row))) : byCustomer(customers);
  return {
    categories: [...categories, CHANGE_CATEGORIES.removed],
    categoryOf: (row) => (isRemoved(row) ? CHANGE_CATEGORIES.removed : categoryOf(row)),
  };
}

/** A single customer's map would be one flat colour. */
export function naturalColourMode(rows: readonly ParameterRow[]): ColourMode {
  return new Set(rows.map((row) => row.customers[0]?.id)).size > 1 ? 'customer' : 'rate';
}
