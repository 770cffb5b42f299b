import { Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { FitCountsFragment } from '@/graphql/generated/graphql.ts';
import { topRateCanBe } from '@/options/run-options.ts';
import { useStart } from '@/over-limit/use-start.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatBitRate, formatNumber, formatPercent, sentenceCase } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { describeCuts, sameRun, type Proposal } from './proposal.ts';
import { RunAgain } from './run-again.tsx';

type Fit = NonNullable<Proposal['fit']>;
type Count = FitCountsFragment['counts'][number];

function signed(difference: number): string {
  return `${difference > 0 ? '+' : '−'}${formatNumber(Math.abs(difference))}`;
}

function CountCell({
  now: { count, bound },
  before,
}: {
  now: Count;
  before: Count | undefined;
}): ReactElement {
  const notes = [
    before && before.count !== count && `${signed(count - before.count)} on the last try`,
    bound > count && `at most ${formatNumber(bound)}`,
  ].filter(Boolean);
  return (
    <>
      <b>{formatNumber(count)}</b>
      {notes.length > 0 && <Dimmed>{notes.join(' · ')}</Dimmed>}
    </>
  );
}

/** Each priority that has lines: how many fly, how many at full rate, and how many could at most. */
export function FitCounts({ fit, before }: { fit: Fit; before?: FitCountsFragment | null }): ReactNode {
  const carried = fit.counts.filter(({ fullRate, asked }) => !fullRate && asked > 0);
  const cellOf = (priority: string, fullRate: boolean): ReactElement => {
    const isIt = (count: Count): boolean => count.priority === priority && count.fullRate === fullRate;
    return <CountCell now={fit.counts.find(isIt)!} before={before?.counts.find(isIt)} />;
  };
  const columns: Column<Count>[] = [
    { title: 'Priority', cell: ({ priority }) => sentenceCase(priority) },
    { title: 'Asked for', kind: 'figure', cell: ({ asked }) => formatNumber(asked) },
    { title: 'Carried', kind: 'figure', cell: ({ priority }) => cellOf(priority, false) },
    { title: 'At full rate', kind: 'figure', cell: ({ priority }) => cellOf(priority, true) },
  ];
  return <DataTable columns={columns} rows={carried} rowKey={({ priority }) => priority} />;
}

function describeGains({ counts }: Fit, faster: number[]): string {
  return counts
    .flatMap(({ priority, fullRate, count }, index) =>
      faster[index] === count
        ? []
        : `${signed(faster[index]! - count)} ${priority}${fullRate ? ' at full rate' : ''}`,
    )
    .join(', ');
}

/** For a Fit that had no time to look at faster links, or found no gain in passing. */
function OneFasterLink({ proposal, fit }: { proposal: Proposal; fit: Fit }): ReactElement | null {
  const { status, options } = proposal.run;
  const isCut = fit.slowedCount + fit.leftOutCount > 0;
  if (status !== 'SOLVED' || !isCut || !fit.limit) return null;
  const maxBitRate = fit.limit + Math.ceil(fit.limit / 10);
  if (!topRateCanBe(maxBitRate, options)) return null;
  return (
    <Section title="A faster link" description="See what a tenth more would carry.">
      <RunAgain proposal={proposal} label={`Fit ${formatBitRate(maxBitRate)}`} options={{ maxBitRate }} />
    </Section>
  );
}

export function FasterLinks({ proposal, fit }: { proposal: Proposal; fit: Fit }): ReactElement | null {
  const start = useStart('FIT');
  if (fit.faster.length === 0) return <OneFasterLink proposal={proposal} fit={fit} />;
  const { protect, giveUp, run } = proposal;
  const columns: Column<Fit['faster'][number]>[] = [
    {
      title: 'Bit rate',
      width: 130,
      cell: ({ bitRate }) => (
        <>
          {formatBitRate(bitRate)}
          <Dimmed>{formatPercent(bitRate / fit.frame.bitRate - 1)} faster</Dimmed>
        </>
      ),
    },
    {
      title: 'What it would carry',
      cell: ({ slowed, leftOut, counts }) => (
        <>
          <Text size="sm">{describeCuts(slowed, leftOut)}</Text>
          <Dimmed>{describeGains(fit, counts)}</Dimmed>
        </>
      ),
    },
    {
      title: 'Action',
      kind: 'actions',
      cell: ({ bitRate, options }) => (
        <ActionButton
          variant="default"
          aria-label={`Fit this link, at ${formatBitRate(bitRate)}`}
          permission={run.map.can.solve}
          loading={start.pending}
          onClick={() =>
            start.run({ ...sameRun(proposal), options, protect, giveUp, keep: false, parentVersionId: null })
          }
        >
          Fit this link
        </ActionButton>
      ),
    },
  ];
  return (
    <Section
      flush
      title="A faster link"
      description="Found in passing, in any frame. A full Fit at that rate may do better."
    >
      <DataTable columns={columns} rows={fit.faster} rowKey={({ bitRate }) => String(bitRate)} />
    </Section>
  );
}
