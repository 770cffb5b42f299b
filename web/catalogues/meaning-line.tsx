import { Text } from '@mantine/core';
import type { ReactElement } from 'react';

const LEADS: Record<string, string> = { range: 'range ', source: 'from ' };

/** A line's number format, conversion, range and source. A long table is cut short, and whole on hovering. */
export function MeaningLine({ meaning }: { meaning: { part: string; text: string }[] }): ReactElement | null {
  if (meaning.length === 0) return null;
  const words = meaning.map(({ part, text }) => (LEADS[part] ?? '') + text).join(' · ');
  return (
    <Text size="xs" c="dimmed" lineClamp={3} title={words} style={{ overflowWrap: 'anywhere' }}>
      {words}
    </Text>
  );
}
