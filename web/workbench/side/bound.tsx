import { Badge, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatBitRate, formatPercent } from '@/shell/format.ts';

export interface Bounded {
  bitRate: number;
  lowerBound: number;
  optimal: boolean;
}

/** How far a map may be from the best possible. Nothing where no bound was proven. */
export function Bound({ map }: { map: Bounded }): ReactElement | null {
  const { bitRate, lowerBound, optimal } = map;
  if (optimal) return <Badge color="green">Proven optimal</Badge>;
  if (lowerBound <= 0) return null;
  const gap = bitRate / lowerBound - 1;
  return (
    <Text span size="xs" c="dimmed">
      {gap < 0.001 ? 'Under 0.1%' : formatPercent(gap)} above the lower bound of {formatBitRate(lowerBound)}
    </Text>
  );
}
