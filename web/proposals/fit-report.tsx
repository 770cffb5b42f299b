import { describeShape } from '@/workbench/model/planned-map.ts';
import { Anchor, Badge, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { formatBitRate, formatNumber } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { isActive } from '@/solves/runs.ts';
import { FasterLinks, FitCounts } from './fit-counts.tsx';
import { FittedLines } from './fitted-lines.tsx';
import { describeProposal, type Proposal } from './proposal.ts';
import classes from './proposals.module.css';
import { StoppedEarly } from './run-again.tsx';
import { FitAgain, useWishes } from './wishes.tsx';

type Fit = NonNullable<Proposal['fit']>;

function Carried({ proposal, fit }: { proposal: Proposal; fit: Fit }): ReactElement {
  const { run, basedOn } = proposal;
  const running = isActive(run);
  return (
    <Section
      flush
      title={running ? 'Best so far' : `What ${fit.limit ? formatBitRate(fit.limit) : 'the link'} carries`}
      description={`${describeProposal(proposal)}. No safety line is cut.`}
      actions={
        !running && (
          <Badge color={fit.proven ? 'green' : 'gray'}>
            {fit.proven ? 'Proven best' : 'Not proven best'}
          </Badge>
        )
      }
    >
      <FitCounts fit={fit} before={basedOn?.run.status === 'SOLVED' ? basedOn.fit : undefined} />
      <Stack gap="xs" p="sm" style={{ borderTop: '1px solid var(--hairline)' }}>
        <Text size="sm">
          The map runs at <b>{formatBitRate(fit.frame.bitRate)}</b>, in {describeShape(fit.frame)}.
        </Text>
        {run.outcome?.keep && <Text size="sm">{run.outcome.keep.message}</Text>}
        {!running && !fit.proven && (
          <Text size="sm" c="dimmed">
            “At most” is proven: no map that does as well on the counts before it has more.
          </Text>
        )}
      </Stack>
    </Section>
  );
}

function ByCustomer({ fit, onCustomer }: { fit: Fit; onCustomer: (id: string) => void }): ReactElement {
  const columns: Column<Fit['customers'][number]>[] = [
    {
      title: 'Customer',
      cell: ({ customer }) => (
        <Anchor component="button" type="button" ta="left" onClick={() => onCustomer(customer.id)}>
          {customer.name}
        </Anchor>
      ),
    },
    { title: 'Lines', kind: 'figure', cell: ({ lineCount }) => formatNumber(lineCount) },
    { title: 'Slowed', kind: 'figure', cell: ({ slowedCount }) => formatNumber(slowedCount) },
    { title: 'Left out', kind: 'figure', cell: ({ leftOutCount }) => formatNumber(leftOutCount) },
  ];
  return (
    <Section flush title="By customer" description="A shared parameter counts for each who asked for it.">
      <DataTable columns={columns} rows={fit.customers} rowKey={({ customer }) => customer.id} />
    </Section>
  );
}

export function FitReport({ proposal }: { proposal: Proposal }): ReactElement {
  const { id, fit, run } = proposal;
  const wishes = useWishes(proposal);
  const [customerId, setCustomerId] = useState('');
  const finished = run.status === 'SOLVED';
  return (
    <>
      <StoppedEarly proposal={proposal} />
      {fit && (finished || isActive(run)) && (
        <div className={classes.halves}>
          <Carried proposal={proposal} fit={fit} />
          <Stack>
            <ByCustomer fit={fit} onCustomer={setCustomerId} />
            <FasterLinks proposal={proposal} fit={fit} />
          </Stack>
        </div>
      )}
      {fit && finished && (
        <FittedLines
          {...{ id, customerId, wishes }}
          customers={fit.customers.map(({ customer }) => customer)}
          onCustomer={setCustomerId}
        />
      )}
      {!isActive(run) && <FitAgain proposal={proposal} wishes={wishes} />}
    </>
  );
}
