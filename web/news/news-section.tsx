import { useQuery } from '@apollo/client/react';
import { ActionIcon, Anchor, Button, Text, Tooltip } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import Link from 'next/link';
import { useState, type ReactElement } from 'react';
import type { NewsQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Loaded } from '@/shell/states.tsx';
import { Time } from '@/shell/time.tsx';
import { useAction } from '@/shell/use-action.ts';
import { asSeen, MARK_READ } from './read-marks.ts';

const NEWS = graphql(`
  query News($show: InboxPart!, $first: Int, $after: String) {
    inbox(show: $show, first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        id
        message
        since
        waitsForMe
        news {
          excerpt
          path
        }
        mission {
          id
          name
        }
      }
    }
  }
`);

type Item = NewsQuery['inbox']['nodes'][number];

function columnsOf(markRead: (item: Item) => void): Column<Item>[] {
  return [
    {
      title: 'What happened',
      cell: (item) => (
        <>
          <Anchor
            component={Link}
            prefetch={false}
            href={item.news!.path}
            fw={500}
            onClick={() => item.waitsForMe && markRead(item)}
          >
            {item.message}
          </Anchor>
          {item.news!.excerpt && (
            <Text size="xs" c="dimmed" lineClamp={2}>
              {item.news!.excerpt}
            </Text>
          )}
        </>
      ),
    },
    { title: 'Mission', width: '25%', cell: ({ mission }) => mission.name },
    { title: 'When', kind: 'figure', cell: ({ since }) => <Time value={since!} /> },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (item) =>
        item.waitsForMe && (
          <Tooltip label="Mark as read">
            <ActionIcon
              variant="subtle"
              color="gray"
              aria-label={`Mark as read: ${item.message}`}
              onClick={() => markRead(item)}
            >
              <IconCheck size={16} />
            </ActionIcon>
          </Tooltip>
        ),
    },
  ];
}

export function NewsSection(): ReactElement {
  const [show, setShow] = useState<'NEWS' | 'READ_NEWS'>('NEWS');
  const paging = usePaging(10, show);
  const query = useQuery(NEWS, { variables: { show, ...paging.variables } });
  const mark = useAction(MARK_READ);
  const unread = show === 'NEWS';
  const items = query.data?.inbox.nodes ?? [];
  return (
    <Section
      title={unread ? 'News' : 'News that you have read'}
      flush
      actions={
        <>
          <Button variant="subtle" color="gray" onClick={() => setShow(unread ? 'READ_NEWS' : 'NEWS')}>
            {unread ? 'Earlier news' : 'Unread news'}
          </Button>
          {unread && items.length > 0 && (
            <Button variant="default" onClick={() => void mark.run({})}>
              Mark all as read
            </Button>
          )}
        </>
      }
    >
      <Loaded query={query}>
        {({ inbox }) => (
          <>
            <DataTable
              columns={columnsOf((item) => void mark.run(asSeen([item])))}
              rows={inbox.nodes}
              rowKey={({ id }) => id}
              empty={
                <Text size="sm" c="dimmed" p="sm">
                  {unread ? 'Nothing new. Comments, answers and approvals appear here.' : 'None yet.'}
                </Text>
              }
            />
            <Pager paging={paging} page={inbox} />
          </>
        )}
      </Loaded>
    </Section>
  );
}
