import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';

export function Brand(): ReactElement {
  return (
    <Group gap={8} wrap="nowrap">
      <img src="/icon.svg" alt="" width={20} height={20} />
      <Text fw={700}>Cyclemap</Text>
    </Group>
  );
}
