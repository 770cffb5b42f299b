import type { OverheadRole } from '../../model/map.ts';
import type { Meaning } from '../../model/meaning/meaning.ts';
import type { NumberFormat } from '../../model/meaning/number-format.ts';
import type { State } from '../../model/meaning/pairs.ts';
import { tmatsText } from './names.ts';

/** The keywords of `BFM`. */
export const FORMAT_KEYWORDS: Record<NumberFormat, string> = {
  unsigned: 'UNS',
  signed: 'TWO',
  'ones-complement': 'ONE',
  'sign-magnitude': 'SIG',
  'offset-binary': 'OFF',
  bcd: 'BCD',
  float: 'FPT',
};

/** The keywords of `PTM`. */
export const TIME_KEYWORDS: Partial<Record<OverheadRole, string>> = {
  timeHigh: 'H',
  timeLow: 'L',
  timeMicroseconds: 'M',
};

/** Labels in ASCII. Where that leaves nothing of one, or makes two alike, the state's number tells it. */
export function plainStates(states: readonly State[]): State[] {
  const labelsOf = new Map<string, Set<string>>();
  for (const { label } of states)
    labelsOf.set(tmatsText(label), (labelsOf.get(tmatsText(label)) ?? new Set<string>()).add(label));
  return states.map(({ value, label }) => {
    const plain = tmatsText(label);
    if (plain === label) return { value, label };
    if (/^[_ ]*$/.test(plain)) return { value, label: `STATE_${value}` };
    return { value, label: labelsOf.get(plain)!.size > 1 ? `${plain}_${value}` : plain };
  });
}

/** The meaning with its text as TMATS can hold it. */
export function inPlainAscii({ conversion, source, ...rest }: Meaning): Meaning {
  const states = conversion?.kind === 'states' && plainStates(conversion.states);
  return {
    ...rest,
    conversion: states ? { kind: 'states', states } : conversion,
    source: source && tmatsText(source),
  };
}
