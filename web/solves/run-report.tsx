import { Button, Group, Stack, Text } from '@mantine/core';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { WithRadio } from '@/options/bit-rate.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { Section } from '@/shell/page.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Problem } from '@/shell/states.tsx';
import { Time } from '@/shell/time.tsx';
import { useAction } from '@/shell/use-action.ts';
import { FramePreview, PreviewPlaceholder } from '@/workbench/frame-preview.tsx';
import { useVersionContent } from '@/workbench/use-version-content.ts';
import type { MapToSolve } from './map-to-solve.ts';
import { Prices } from './prices.tsx';
import { Remedies } from './remedies.tsx';
import { RunFigures, RunProgress } from './run-progress.tsx';
import { describeRun, durationOf, isActive, whyOutOfDate, type Run } from './runs.ts';
import classes from './solves.module.css';

const CancelSolve = graphql(`
  mutation CancelSolve($id: ID!) {
    cancelSolve(id: $id) {
      ... on SolveRun {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export function CancelButton({ run, label = 'Cancel solve' }: { run: Run; label?: string }): ReactElement {
  const cancel = useAction(CancelSolve);
  return (
    <ActionButton
      variant="default"
      permission={run.can.cancel}
      loading={cancel.pending}
      onClick={() => cancel.run({ id: run.id })}
    >
      {label}
    </ActionButton>
  );
}

function SolvedFrame({ versionId }: { versionId: string }): ReactElement {
  const { planned, problem } = useVersionContent(versionId);
  return (
    <div className={classes.preview}>
      {planned ? <FramePreview planned={planned} /> : <PreviewPlaceholder problem={problem} />}
    </div>
  );
}

function RunBody({ map, run, onRemedy }: Pick<RunReportProps, 'map' | 'run' | 'onRemedy'>): ReactElement {
  const { outcome, status, failureReason } = run;
  if (isActive(run)) return <RunProgress run={run} />;
  if (status === 'FAILED') return <Problem message={`${failureReason}\nRun id: ${run.id}`} />;
  if (!outcome) return <Text>The solve was cancelled, and stored no version.</Text>;
  if (!outcome.frame) return <Remedies map={map} run={run} outcome={outcome} onStarted={onRemedy} />;
  return (
    <>
      <RunFigures frame={outcome.frame} rateSetter={outcome.rateSetter} />
      {outcome.frame.pastLimit && (
        <Text size="sm" fw={600}>
          {outcome.frame.pastLimit} The range and its decoders must take it.
        </Text>
      )}
      {outcome.keep && (
        <Text size="sm" fw={outcome.keep.frameKept ? undefined : 600}>
          {outcome.keep.message}
        </Text>
      )}
      {outcome.timedOut && !outcome.frame.optimal && (
        <Text size="sm" c="dimmed">
          The search stopped at its time limit. A longer one may find a lower bit rate, or prove this one.
        </Text>
      )}
      <Prices map={map} run={run} onStarted={onRemedy} />
    </>
  );
}

interface RunReportProps {
  map: MapToSolve;
  run: Run;
  isLatest: boolean;
  onShowLatest: () => void;
  /** A remedy or an offer has started a run. */
  onRemedy: () => void;
}

/** One run: its progress while it lasts, then its map or the reason that there is none. */
export function RunReport({ map, run, isLatest, onShowLatest, onRemedy }: RunReportProps): ReactElement {
  const { version } = run;
  const outOfDateReason = whyOutOfDate(run);
  const duration = durationOf(run);
  return (
    <Section
      flush
      title={isLatest ? 'Latest solve' : run.trial ? 'Trial solve' : 'Earlier solve'}
      description={
        <>
          {describeRun(run)} · {run.requestedBy.name}, <Time value={run.createdAt} />
          {duration && ` · took ${duration}`}
        </>
      }
      actions={
        <>
          {!isLatest && (
            <Button variant="default" onClick={onShowLatest}>
              Show the latest
            </Button>
          )}
          {isActive(run) && <CancelButton run={run} />}
          {version && (
            <Button component={Link} href={`/versions/${version.id}`}>
              Open version {version.number}
            </Button>
          )}
        </>
      }
    >
      <Stack gap="xs" p="sm" aria-live="polite">
        {outOfDateReason && (
          <Group gap="xs">
            <StateBadge state="OUT_OF_DATE" />
            <Text size="sm">{outOfDateReason}</Text>
          </Group>
        )}
        <WithRadio of={run.overrides}>
          <RunBody map={map} run={run} onRemedy={onRemedy} />
        </WithRadio>
      </Stack>
      {version && <SolvedFrame versionId={version.id} />}
    </Section>
  );
}
