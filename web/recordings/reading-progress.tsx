import { Progress, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount, formatNumber } from '@/shell/format.ts';

export function formatSize(bytes: number): string {
  if (bytes < 2 ** 20) return formatCount(bytes, 'byte');
  return bytes < 2 ** 30 ? `${formatNumber(bytes / 2 ** 20, 1)} MB` : `${formatNumber(bytes / 2 ** 30)} GB`;
}

export function ReadingProgress({
  label,
  done,
  of,
}: {
  label: string;
  done: number;
  of: number;
}): ReactElement {
  return (
    <Stack gap={4}>
      <Progress aria-label={label} value={(100 * done) / Math.max(1, of)} />
      <Text size="xs" c="dimmed">
        {label}: {formatSize(done)} of {formatSize(of)}
      </Text>
    </Stack>
  );
}
