import { Group, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { ActionButton } from './action-button.tsx';
import { formatNumber } from './format.ts';

export interface Paging {
  offset: number;
  limit: number;
  setOffset: (offset: number) => void;
}

/** The page of a list that is shown. It returns to the first page whenever `filter` changes. */
export function usePaging(limit = 25, filter = ''): Paging {
  const [position, setPosition] = useState({ offset: 0, filter });
  if (position.filter !== filter) setPosition({ offset: 0, filter });
  return {
    offset: position.filter === filter ? position.offset : 0,
    limit,
    setOffset: (offset) => setPosition({ offset, filter }),
  };
}

/** Goes under a paged list. Nothing when the list fits on one page. */
export function Pager({ paging, total }: { paging: Paging; total: number }): ReactElement | null {
  const { offset, limit, setOffset } = paging;
  if (offset === 0 && total <= limit) return null;
  const last = Math.min(offset + limit, total);
  return (
    <Group justify="flex-end" gap="xs" p="xs" style={{ borderTop: '1px solid var(--hairline)' }}>
      <Text size="sm" c="dimmed" aria-live="polite">
        {formatNumber(Math.min(offset + 1, total))}–{formatNumber(last)} of {formatNumber(total)}
      </Text>
      <ActionButton
        variant="default"
        permission={{ allowed: offset > 0, reason: 'This is the first page.' }}
        onClick={() => setOffset(Math.max(0, offset - limit))}
      >
        Previous
      </ActionButton>
      <ActionButton
        variant="default"
        permission={{ allowed: last < total, reason: 'This is the last page.' }}
        onClick={() => setOffset(offset + limit)}
      >
        Next
      </ActionButton>
    </Group>
  );
}
