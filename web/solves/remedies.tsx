import { FitOrSplit } from '@/over-limit/offers.tsx';
import { Alert, Group, Text, Title } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useId, useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { BitRate } from '@/options/bit-rate.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { ReasonDialog } from '@/shell/dialogs.tsx';
import { formatCount } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import type { MapToSolve } from './map-to-solve.ts';
import type { Run } from './runs.ts';
import classes from './solves.module.css';

const ApplyRemedy = graphql(`
  mutation ApplyRemedy($runId: ID!, $index: Int!, $reason: String) {
    applyRemedy(runId: $runId, index: $index, reason: $reason) {
      ... on SolveRun {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

type Outcome = NonNullable<Run['outcome']>;

const HEADLINES: Partial<Record<Outcome['status'], string>> = {
  IMPOSSIBLE: 'Proven impossible',
  TIMED_OUT: 'None found in time',
  UNSUPPORTED: 'Beyond this method',
};

interface RemedyProps {
  run: Run;
  remedy: Outcome['remedies'][number];
  onStarted: () => void;
}

function Remedy({ run, remedy: { index, message, bitRate, exclude }, onStarted }: RemedyProps): ReactElement {
  // Leaving lines out changes the mission's merge and shows to customers, so that alone asks first.
  const excludes = exclude.length > 0;
  const [confirming, setConfirming] = useState(false);
  const action = useAction(ApplyRemedy, { inline: excludes });
  const messageId = useId();

  async function apply(reason?: string): Promise<unknown> {
    const started = await action.run({ runId: run.id, index, reason });
    if (started) onStarted();
    return started;
  }

  return (
    <li>
      <Text id={messageId} size="sm" flex={1}>
        {message}
      </Text>
      <Text size="sm" c="dimmed" style={{ whiteSpace: 'nowrap' }}>
        <BitRate value={bitRate} />
      </Text>
      <ActionButton
        variant="default"
        flex="none"
        aria-describedby={messageId}
        permission={run.can.applyRemedy}
        loading={action.pending}
        onClick={() => (excludes ? setConfirming(true) : apply())}
      >
        Apply and solve
      </ActionButton>
      {confirming && (
        <ReasonDialog
          title={`Leave out ${formatCount(exclude.length, 'parameter')}`}
          confirm="Leave out and solve"
          label="Reason"
          description="The customers who asked for them will see it."
          action={action}
          onSubmit={apply}
          onClose={() => setConfirming(false)}
        >
          <Text size="sm">
            They are excluded from every map of the mission, until you undo that in the merge.
          </Text>
          <Text size="sm" ff="monospace" lineClamp={8}>
            {exclude.join(', ')}
          </Text>
        </ReasonDialog>
      )}
    </li>
  );
}

/** Why a run found no map, and the changes that the solver tried and found to give one. */
export function Remedies({
  map,
  run,
  outcome,
  onStarted,
}: {
  map: MapToSolve;
  run: Run;
  outcome: Outcome;
  onStarted: () => void;
}): ReactElement {
  return (
    <>
      <Alert
        color={outcome.status === 'IMPOSSIBLE' ? 'red' : 'orange'}
        p="sm"
        icon={<IconAlertTriangle size={18} />}
        title={HEADLINES[outcome.status]}
      >
        {outcome.reason}
      </Alert>
      {outcome.status !== 'UNSUPPORTED' && (
        <Group gap="sm">
          <FitOrSplit mapId={map.id} permission={map.can.solve} after={run} />
          <Text size="sm" c="dimmed">
            Carry what matters most on this link, or everything on the fewest flights.
          </Text>
        </Group>
      )}
      {outcome.remedies.length > 0 && (
        <div>
          <Title order={3} mt={4}>
            Each of these was tried, and gives a map
          </Title>
          <ul className={classes.remedies} aria-label="Remedies">
            {outcome.remedies.map((remedy) => (
              <Remedy key={remedy.index} run={run} remedy={remedy} onStarted={onStarted} />
            ))}
          </ul>
        </div>
      )}
    </>
  );
}
