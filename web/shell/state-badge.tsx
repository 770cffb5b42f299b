import { Badge } from '@mantine/core';
import type { ReactElement } from 'react';
import { sentenceCase } from './format.ts';

/** Blue waits for someone, green is settled, orange needs work, red went wrong. The rest is grey. */
const COLORS: Record<string, string> = {
  SUBMITTED: 'blue',
  IN_REVIEW: 'blue',
  QUEUED: 'blue',
  RUNNING: 'blue',
  INVITED: 'blue',
  PROPOSED: 'blue',
  APPLIED: 'green',
  NO_MAP: 'red',
  OPEN: 'green',
  ACTIVE: 'green',
  ACCEPTED: 'green',
  APPROVED: 'green',
  SOLVED: 'green',
  RETURNED: 'orange',
  OUT_OF_DATE: 'orange',
  TIMED_OUT: 'orange',
  UNSUPPORTED: 'orange',
  REJECTED: 'red',
  FAILED: 'red',
  IMPOSSIBLE: 'red',
};

/** The state of a mission, request, run, version or account, as the API spells it. */
export function StateBadge({ state, title }: { state: string; title?: string }): ReactElement {
  return (
    <Badge color={COLORS[state] ?? 'gray'} title={title}>
      {sentenceCase(state)}
    </Badge>
  );
}
