import { Alert, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { OptionOverrides } from '@shared/merge/types.ts';
import { MAX_TIME_LIMIT_SECONDS } from '@shared/model/validation/limits.ts';
import { useStart } from '@/over-limit/use-start.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { sameRun, type Proposal } from './proposal.ts';

interface RunAgainProps {
  proposal: Proposal;
  label: string;
  options: OptionOverrides;
}

/** The same run with the same wishes, and some options changed. */
export function RunAgain({ proposal, label, options }: RunAgainProps): ReactElement {
  const { run, protect, giveUp, together, apart } = proposal;
  const isFit = run.kind === 'FIT';
  const start = useStart(isFit ? 'FIT' : 'SPLIT');
  const wishes = isFit ? { protect, giveUp } : { together, apart };
  return (
    <ActionButton
      variant="default"
      permission={run.map.can.solve}
      loading={start.pending}
      onClick={() =>
        start.run({ ...sameRun(proposal), ...wishes, options: { ...run.overrides, ...options } })
      }
    >
      {label}
    </ActionButton>
  );
}

export function MoreTime({ proposal }: { proposal: Proposal }): ReactElement {
  const timeLimitSeconds = Math.min(3 * proposal.run.options.timeLimitSeconds, MAX_TIME_LIMIT_SECONDS);
  return (
    <RunAgain proposal={proposal} label={`Allow ${timeLimitSeconds} s`} options={{ timeLimitSeconds }} />
  );
}

/** On a busy server the best so far can be far from the best, so this stands above the answer. */
export function StoppedEarly({ proposal }: { proposal: Proposal }): ReactElement | null {
  const { state, run, fit, split } = proposal;
  const proven = fit ? fit.proven : split?.optimal && split.tooBig.every((entry) => entry.proven);
  if (state !== 'OPEN' || run.status !== 'SOLVED' || !run.outcome?.timedOut || proven) return null;
  return (
    <Alert color="yellow" p="xs">
      <Group justify="space-between">
        <Text size="sm">
          The search stopped at its time limit. A longer one may do better, or prove this answer.
        </Text>
        <MoreTime proposal={proposal} />
      </Group>
    </Alert>
  );
}
