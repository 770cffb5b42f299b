import { formatCount, formatRate } from '@/shell/format.ts';

interface Line {
  rate: string;
  bits: number;
  units: string | null;
  exact: boolean | null;
  kind: string | null;
  group: string | null;
}

/** "exactly 100 Hz". */
export function describeRate({ rate, exact }: Pick<Line, 'rate' | 'exact'>): string {
  return `${exact ? 'exactly ' : ''}${formatRate(rate)}`;
}

/** All that a line says besides its name and rate. */
export function describeSample({ bits, units, kind, group }: Line): string {
  return [formatCount(bits, 'bit'), units, kind === 'stream' && 'stream', group && `group ${group}`]
    .filter(Boolean)
    .join(' · ');
}
