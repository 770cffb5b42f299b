import { Alert, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useStart } from '@/over-limit/use-start.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { formatBitRate } from '@/shell/format.ts';
import { Problem } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { sameRun, type Proposal } from './proposal.ts';

/** Why a run that has ended proposes nothing. */
export function NoAnswer({ proposal }: { proposal: Proposal }): ReactElement {
  const { run, miss, protect, giveUp, together, apart } = proposal;
  const isFit = run.kind === 'FIT';
  const start = useStart(isFit ? 'FIT' : 'SPLIT');
  if (run.status === 'FAILED') return <Problem message={`${run.failureReason}\nRun id: ${run.id}`} />;
  if (!run.outcome) return <Text>The run was cancelled, and proposes nothing.</Text>;
  const timeLimitSeconds = 3 * run.options.timeLimitSeconds;
  const again = (label: string, options: object): ReactElement => (
    <ActionButton
      variant="default"
      permission={run.map.can.solve}
      loading={start.pending}
      onClick={() =>
        start.run({
          ...sameRun(proposal),
          options: { ...run.overrides, ...options },
          ...(isFit ? { protect, giveUp } : { together, apart }),
        })
      }
    >
      {label}
    </ActionButton>
  );
  const limitIsPlain = !run.options.bitRates && !run.options.maxWidthMhz;
  return (
    <Alert
      color={run.outcome.status === 'IMPOSSIBLE' ? 'red' : 'orange'}
      p="sm"
      title="There is nothing to propose"
    >
      <Text size="sm">{run.outcome.reason}</Text>
      <Group gap="sm" mt="xs">
        {miss && limitIsPlain && again(`Try ${formatBitRate(miss.needed)}`, { maxBitRate: miss.needed })}
        {run.outcome.status === 'TIMED_OUT' && again(`Allow ${timeLimitSeconds} s`, { timeLimitSeconds })}
        <TextLink href={`/missions/${run.map.mission.id}/merge?map=${run.map.id}`} underline="always">
          Change priorities or rates in the merge
        </TextLink>
      </Group>
    </Alert>
  );
}
