import { Group, Loader, Progress, Text } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { useState, type ReactElement, type ReactNode } from 'react';
import { describeWidthBasis, widthOf } from '@shared/model/radio.ts';
import type { FrameFiguresFragment } from '@/graphql/generated/graphql.ts';
import { useRadio } from '@/options/bit-rate.tsx';
import { formatBitRate, formatPercent } from '@/shell/format.ts';
import { describeShape } from '@/workbench/model/planned-map.ts';
import { Bound } from '@/workbench/side/bound.tsx';
import type { Run } from './runs.ts';
import classes from './solves.module.css';

const TICK_MILLISECONDS = 250;

interface RunFiguresProps {
  frame: FrameFiguresFragment;
  label?: string;
  rateSetter?: string | null;
}

export function RunFigures({ frame, label = 'Bit rate', rateSetter }: RunFiguresProps): ReactElement {
  const radio = useRadio(frame);
  const width = widthOf(frame.bitRate, radio);
  const figure = (name: string, value: ReactNode): ReactElement => (
    <div>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  );
  return (
    <dl className={classes.figures}>
      {figure(
        label,
        <>
          {formatBitRate(frame.bitRate)} <Bound map={frame} />
        </>,
      )}
      {width && figure(`Estimated width (${describeWidthBasis(radio)})`, `${width} MHz`)}
      {figure('Efficiency', formatPercent(frame.efficiency))}
      {figure('Frame', describeShape(frame))}
      {rateSetter && figure('Rate set by', rateSetter)}
    </dl>
  );
}

/** The time used of the time limit. The search may well end sooner. */
function TimeUsed({ startedAt, limitSeconds }: { startedAt: string; limitSeconds: number }): ReactElement {
  const [now, setNow] = useState(Date.now);
  useInterval(() => setNow(Date.now()), TICK_MILLISECONDS, { autoInvoke: true });
  const seconds = Math.max(0, Math.min(limitSeconds, (now - Date.parse(startedAt)) / 1000));
  return (
    <Group gap="sm" aria-live="off">
      <Progress
        flex={1}
        size="sm"
        aria-label="Time used"
        value={Math.round((100 * seconds) / limitSeconds)}
      />
      <Text size="xs" c="dimmed">
        {Math.floor(seconds)} s of at most {limitSeconds} s
      </Text>
    </Group>
  );
}

export function RunProgress({ run, ...words }: { run: Run; searching?: string }): ReactElement {
  const { status, progress, startedAt, options } = run;
  const lowerBound = progress?.lowerBound ?? 0;
  const { searching = `Searching for a ${progress?.frame ? 'better' : 'first'} map…` } = words;
  return (
    <>
      <Group gap="xs">
        <Loader size="xs" />
        <Text size="sm">
          {status === 'QUEUED' ? 'Waiting for a worker…' : searching}
          {!progress?.frame && lowerBound > 0 && ` There is none below ${formatBitRate(lowerBound)}.`}
        </Text>
      </Group>
      {progress?.frame && <RunFigures label="Best so far" frame={{ ...progress.frame, lowerBound }} />}
      {status === 'RUNNING' && startedAt && (
        <TimeUsed startedAt={startedAt} limitSeconds={options.timeLimitSeconds} />
      )}
    </>
  );
}
