import { Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

/** A lesser line of text, such as the second line of a table cell. */
export function Dimmed({ children }: { children: ReactNode }): ReactElement {
  return (
    <Text component="div" size="xs" c="dimmed">
      {children}
    </Text>
  );
}
