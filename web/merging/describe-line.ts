import { formatCount } from '@/shell/format.ts';

interface Line {
  bits: number;
  units: string | null;
  kind: string | null;
  group: string | null;
}

/** All that a line says besides its name and rate. */
export function describeSample({ bits, units, kind, group }: Line): string {
  return [formatCount(bits, 'bit'), units, kind === 'stream' && 'stream', group && `group ${group}`]
    .filter(Boolean)
    .join(' · ');
}
