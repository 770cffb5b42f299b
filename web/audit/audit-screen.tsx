import { useQuery } from '@apollo/client/react';
import { Anchor, Button, Code } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useSearchParams } from 'next/navigation';
import type { ReactElement } from 'react';
import type { AuditLogQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatNumber, formatTime } from '@/shell/format.ts';
import { Page, Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { filterOf, type AuditChoices } from './audit-filter.ts';
import { AuditFilters } from './audit-filters.tsx';

const AUDIT_LOG = graphql(`
  query AuditLog($filter: AuditFilter, $first: Int, $after: String) {
    auditLog(filter: $filter, first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        id
        at
        actorId
        actorName
        tokenName
        missionId
        missionName
        summary
        details
      }
    }
  }
`);

type Entry = AuditLogQuery['auditLog']['nodes'][number];

/** The filter lives in the address, so that a link can show one mission's or one person's part of the log. */
function choose(changed: AuditChoices): void {
  const choices = Object.entries({ ...Object.fromEntries(new URLSearchParams(location.search)), ...changed });
  history.replaceState(null, '', `?${new URLSearchParams(choices.filter(([, value]) => value))}`);
}

function Actor({ entry: { actorId, actorName, tokenName } }: { entry: Entry }): ReactElement {
  return (
    <>
      {actorId ? (
        <Anchor
          component="button"
          ta="left"
          title="Show only this person"
          onClick={() => choose({ actorId })}
        >
          {actorName}
        </Anchor>
      ) : (
        actorName
      )}
      {tokenName && <Dimmed>with the token {tokenName}</Dimmed>}
    </>
  );
}

function Summary({ entry: { summary, details } }: { entry: Entry }): ReactElement {
  if (Object.keys(details ?? {}).length === 0) return <>{summary}</>;
  return (
    <details>
      <summary style={{ cursor: 'pointer' }}>{summary}</summary>
      <Code block mt={4} style={{ whiteSpace: 'pre-wrap' }}>
        {JSON.stringify(details, null, 2)}
      </Code>
    </details>
  );
}

const COLUMNS: Column<Entry>[] = [
  {
    title: 'When',
    width: 160,
    cell: ({ at }) => (
      <time dateTime={at} title={at}>
        {formatTime(at)}
      </time>
    ),
  },
  { title: 'Who', width: '17%', cell: (entry) => <Actor entry={entry} /> },
  {
    title: 'Mission',
    width: '24%',
    cell: ({ missionId, missionName }) =>
      missionId && <TextLink href={`/missions/${missionId}`}>{missionName}</TextLink>,
  },
  { title: 'What', cell: (entry) => <Summary entry={entry} /> },
];

export function AuditScreen(): ReactElement {
  const choices: AuditChoices = Object.fromEntries(useSearchParams());
  const filter = filterOf(choices);
  const filterText = String(new URLSearchParams(filter));
  const paging = usePaging(50, filterText);
  const query = useQuery(AUDIT_LOG, { variables: { filter, ...paging.variables } });
  return (
    <Page title="Audit log" description="Every change, newest first. Entries are only ever added.">
      <Loaded query={query}>
        {({ auditLog }) => (
          <>
            <AuditFilters
              choices={choices}
              actorName={auditLog.nodes.find(({ actorId }) => actorId === choices.actorId)?.actorName}
              onChange={choose}
            />
            <Section
              title={`${formatNumber(auditLog.totalCount)} ${auditLog.totalCount === 1 ? 'entry' : 'entries'}`}
              flush
              actions={
                <Button
                  component="a"
                  href={`/files/audit/csv?${filterText}`}
                  download
                  variant="default"
                  leftSection={<IconDownload size={14} />}
                >
                  Export as CSV
                </Button>
              }
            >
              <DataTable
                columns={COLUMNS}
                rows={auditLog.nodes}
                rowKey={({ id }) => id}
                empty={<Empty title="No entry matches" />}
              />
              <Pager paging={paging} page={auditLog} />
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
