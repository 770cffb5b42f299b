import { useQuery } from '@apollo/client/react';
import type { ReactElement } from 'react';
import type { InboxQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { MissionTable } from '@/missions/mission-table.tsx';
import { NewMissionButton } from '@/missions/new-mission-button.tsx';
import { NewsSection } from '@/news/news-section.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { formatDay } from '@/shell/format.ts';
import { Page, Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { useViewer } from '@/shell/viewer.tsx';
import { taskPage } from '@/tasks/task-step.ts';
import { GettingStarted } from './getting-started.tsx';

const INBOX = graphql(`
  query Inbox($first: Int, $after: String) {
    inbox(show: TASKS, first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        ...TaskParts
        due
      }
    }
    missions(first: 6) {
      nodes {
        ...MissionRow
      }
    }
  }
`);

const COLUMNS: Column<InboxQuery['inbox']['nodes'][number]>[] = [
  {
    title: 'To do',
    cell: (task) => (
      <TextLink href={taskPage(task)} fw={500}>
        {task.message}
      </TextLink>
    ),
  },
  { title: 'Mission', cell: ({ mission }) => mission.name },
  { title: 'Needed by', kind: 'figure', cell: ({ due }) => due && formatDay(due) },
  { title: 'Since', kind: 'figure', cell: ({ since }) => since && <Time value={since} /> },
];

export function InboxScreen(): ReactElement {
  const { can } = useViewer();
  const paging = usePaging();
  const query = useQuery(INBOX, { variables: paging.variables });
  return (
    <Page title="Inbox" actions={can.createMission.allowed && <NewMissionButton />}>
      <Loaded query={query}>
        {({ inbox, missions }) =>
          missions.nodes.length === 0 && can.createMission.allowed ? (
            <GettingStarted />
          ) : (
            <>
              <Section title="Waiting for you" flush>
                <DataTable
                  columns={COLUMNS.filter(({ cell }) => inbox.nodes.some((task) => cell(task)))}
                  rows={inbox.nodes}
                  rowKey={({ id }) => id}
                  empty={
                    <Empty title="Nothing waits for you">
                      Anything that needs you appears here by itself.
                    </Empty>
                  }
                />
                <Pager paging={paging} page={inbox} />
              </Section>
              <NewsSection />
              <Section
                title="Latest missions"
                flush
                actions={
                  <TextLink href="/missions" fz="sm">
                    All missions
                  </TextLink>
                }
              >
                <MissionTable missions={missions.nodes} />
              </Section>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
