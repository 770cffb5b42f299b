import { Alert, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { FitOrSplit, isOverLimit } from '@/over-limit/offers.tsx';
import { formatBitRate, formatCost } from '@/shell/format.ts';
import type { MapToSolve } from '@/solves/map-to-solve.ts';

export function OverLimitAlert({ map: { id, merge, can } }: { map: MapToSolve }): ReactElement | null {
  if (!isOverLimit(merge)) return null;
  return (
    <Alert color="orange" p="xs" role="group" aria-label="Over the limit">
      <Group justify="space-between">
        <Text size="sm">
          The requests need {formatCost(merge.bitsPerSecond - merge.capacity!)} more than the link’s{' '}
          {formatBitRate(merge.capacity!)}, so no map carries them all.
        </Text>
        <FitOrSplit mapId={id} permission={can.solve} />
      </Group>
    </Alert>
  );
}
