import { Group, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { ActionButton } from './action-button.tsx';
import { formatNumber } from './format.ts';

export interface Paging {
  /** The arguments of a paged field. */
  variables: { first: number; after: string | null };
  /** The cursor of each page up to the one shown, the first page left out. */
  cursors: string[];
  setCursors: (cursors: string[]) => void;
}

/** The page of a list that is shown. It returns to the first page whenever `filter` changes. */
export function usePaging(first = 25, filter = ''): Paging {
  const [position, setPosition] = useState<{ cursors: string[]; filter: string }>({ cursors: [], filter });
  if (position.filter !== filter) setPosition({ cursors: [], filter });
  const { cursors } = position;
  return {
    variables: { first, after: cursors.at(-1) ?? null },
    cursors,
    setCursors: (next) => setPosition({ cursors: next, filter }),
  };
}

interface PagerProps {
  paging: Paging;
  page: { totalCount: number; nextCursor?: string | null };
}

/** Goes under a paged list. Nothing when the list fits on one page. */
export function Pager({ paging, page: { totalCount, nextCursor } }: PagerProps): ReactElement | null {
  const { variables, cursors, setCursors } = paging;
  if (cursors.length === 0 && !nextCursor) return null;
  const skipped = cursors.length * variables.first;
  const [from, to] = [skipped + 1, skipped + variables.first].map((row) => Math.min(row, totalCount));
  return (
    <Group justify="flex-end" gap="xs" p="xs" style={{ borderTop: '1px solid var(--hairline)' }}>
      <Text size="sm" c="dimmed" aria-live="polite">
        {formatNumber(from!)}–{formatNumber(to!)} of {formatNumber(totalCount)}
      </Text>
      <ActionButton
        variant="default"
        permission={{ allowed: cursors.length > 0, reason: 'This is the first page.' }}
        onClick={() => setCursors(cursors.slice(0, -1))}
      >
        Previous
      </ActionButton>
      <ActionButton
        variant="default"
        permission={{ allowed: Boolean(nextCursor), reason: 'This is the last page.' }}
        // The last page stays up while the next one loads, so a quick second click offers the same cursor.
        onClick={() => nextCursor !== variables.after && setCursors([...cursors, nextCursor!])}
      >
        Next
      </ActionButton>
    </Group>
  );
}
