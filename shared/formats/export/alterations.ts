import type { Carried } from '../../analysis/carried.ts';
import { pastLimitNotice } from '../../analysis/past-limit.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { meaningFaults, meaningOf } from '../../model/meaning/meaning.ts';
import { formatCount, formatNumber } from '../../model/number-text.ts';
import type { ExportFormat } from './formats.ts';

export function countWithoutFormat(carried: Carried[]): number {
  return carried.filter(({ parameter }) => !meaningOf(parameter).format).length;
}

function unsignedAlterations(carried: Carried[]): string[] {
  const count = countWithoutFormat(carried);
  const [has, is] = count === 1 ? ['has', 'is'] : ['have', 'are'];
  const share = `${formatNumber(count)} of ${formatCount(carried.length, 'measurement')}`;
  return count > 0 ? [`${share} ${has} no number format, and ${is} written as unsigned.`] : [];
}

/** What holds for several formats. The map file alone holds a map whole. */
export function commonAlterations(map: DataCycleMap, carried: Carried[], format: ExportFormat): string[] {
  const notice = pastLimitNotice({ ...map, formatClass: 2 });
  const frame = notice ? [notice] : [];
  if (format === 'json') return frame;
  return [
    ...frame,
    ...(map.takenWords ?? []).map(
      ({ name }) => `"${name}" is not described: the import kept only the words that it takes.`,
    ),
    ...carried.flatMap(({ parameter }) =>
      meaningFaults(parameter).map(({ message }) => `"${parameter.name}": ${message}`),
    ),
    // The tables leave the format blank.
    ...(['tmats', 'xtce', 'ch10'].includes(format) ? unsignedAlterations(carried) : []),
  ];
}
