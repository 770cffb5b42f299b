import type { OverheadRole } from '../../model/map.ts';
import type { Meaning } from '../../model/meaning/meaning.ts';
import type { NumberFormat } from '../../model/meaning/number-format.ts';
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

/** The meaning with its text as TMATS can hold it. */
export function inPlainAscii({ conversion, source, ...rest }: Meaning): Meaning {
  const states =
    conversion?.kind === 'states' &&
    conversion.states.map(({ value, label }) => ({ value, label: tmatsText(label) || '_' }));
  return {
    ...rest,
    conversion: states ? { kind: 'states', states } : conversion,
    source: source && tmatsText(source),
  };
}
