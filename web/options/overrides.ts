import type { OptionOverrides } from '@shared/merge/types.ts';
import type { SolveOptions } from '@shared/model/options.ts';

/** What turns the inherited options into the chosen ones: only those that differ, with null for a removed one. */
export function overridesOf(inherited: SolveOptions, chosen: SolveOptions): OptionOverrides {
  const names = Object.keys({ ...inherited, ...chosen }) as (keyof SolveOptions)[];
  const differing = names.filter((name) => JSON.stringify(inherited[name]) !== JSON.stringify(chosen[name]));
  return Object.fromEntries(differing.map((name) => [name, chosen[name] ?? null]));
}
