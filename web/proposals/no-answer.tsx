import { Alert, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { topRateCanBe } from '@/options/run-options.ts';
import { formatBitRate } from '@/shell/format.ts';
import { Problem } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import type { Proposal } from './proposal.ts';
import { MoreTime, RunAgain } from './run-again.tsx';

/** Why a run that has ended proposes nothing. */
export function NoAnswer({ proposal }: { proposal: Proposal }): ReactElement {
  const { run, miss } = proposal;
  if (run.status === 'FAILED') return <Problem message={`${run.failureReason}\nRun id: ${run.id}`} />;
  if (!run.outcome) return <Text>The run was cancelled, and proposes nothing.</Text>;
  return (
    <Alert
      color={run.outcome.status === 'IMPOSSIBLE' ? 'red' : 'orange'}
      p="sm"
      title="There is nothing to propose"
    >
      <Text size="sm">{run.outcome.reason}</Text>
      <Group gap="sm" mt="xs">
        {miss && topRateCanBe(miss.needed, run.options) && (
          <RunAgain
            proposal={proposal}
            label={`Try ${formatBitRate(miss.needed)}`}
            options={{ maxBitRate: miss.needed }}
          />
        )}
        {run.outcome.status === 'TIMED_OUT' && <MoreTime proposal={proposal} />}
        <TextLink href={`/missions/${run.map.mission.id}/merge?map=${run.map.id}`} underline="always">
          Change priorities or rates in the merge
        </TextLink>
      </Group>
    </Alert>
  );
}
