import { Badge } from '@mantine/core';
import type { ReactElement } from 'react';
import { sentenceCase } from '@/shell/format.ts';

const COLORS: Record<string, string> = { safety: 'red', desired: 'blue', optional: 'gray' };

/** The usual priority is plain text, so that the others stand out. */
export function PriorityBadge({ priority }: { priority: string }): ReactElement {
  const color = COLORS[priority];
  return color ? <Badge color={color}>{sentenceCase(priority)}</Badge> : <>{sentenceCase(priority)}</>;
}
