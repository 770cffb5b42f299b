import type { Parameter } from './parameter.ts';
import { compareRates } from './rate.ts';
import { shown } from './text.ts';

/** Why two lines of one name cannot be one parameter, as what each says. `labels` must agree where both give them. */
export function clashOf(
  one: Parameter,
  other: Parameter,
  labels: readonly ('units' | 'group')[],
): [string, string] | undefined {
  const both = (say: (line: Parameter) => string): [string, string] => [say(one), say(other)];
  if (one.bits !== other.bits) return both(({ bits }) => `${bits} bits`);
  if ((one.kind === 'stream') !== (other.kind === 'stream'))
    return both(({ kind = 'sampled' }) => `the kind ${kind}`);
  const label = labels.find((field) => one[field] && other[field] && one[field] !== other[field]);
  if (label) return both((line) => `the ${label} ${shown(line[label])}`);
  const slower = compareRates(one.rate, other.rate) < 0 ? one : other;
  if (one.rate === other.rate || !slower.exact) return undefined;
  return both(({ rate, exact }) => `${exact ? 'exactly' : 'at least'} ${rate} Hz`);
}
