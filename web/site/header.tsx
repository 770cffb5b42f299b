import { useQuery, useReactiveVar } from '@apollo/client/react';
import { ActionIcon, Badge, Tooltip } from '@mantine/core';
import { IconHelpCircle } from '@tabler/icons-react';
import { usePathname } from 'next/navigation';
import type { ReactElement } from 'react';
import { AccountMenu } from '@/accounts/account-menu.tsx';
import { disconnected } from '@/graphql/connection.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { SearchBox } from '@/search/search-box.tsx';
import { Brand } from '@/shell/brand.tsx';
import { LinkTabs } from '@/shell/link-tabs.tsx';
import { useViewer } from '@/shell/viewer.tsx';
import { manualAddress } from './manual-pages.ts';
import classes from './shell.module.css';

const INBOX_COUNT = graphql(`
  query InboxCount {
    inbox(first: 1) {
      totalCount
    }
  }
`);

export function Header(): ReactElement {
  const { can, customer } = useViewer();
  const path = usePathname();
  const { data, previousData } = useQuery(INBOX_COUNT);
  const offline = useReactiveVar(disconnected);
  const tabs = [
    { label: 'Inbox', href: '/', pages: /^\/$/, count: (data ?? previousData)?.inbox.totalCount },
    { label: 'Missions', href: '/missions', pages: /^\/(missions|requests|maps|proposals|versions)/ },
    !customer && { label: 'Vehicles', href: '/vehicles', pages: /^\/vehicles/ },
    can.manageLinkProfiles.allowed && { label: 'Link profiles', href: '/profiles', pages: /^\/profiles/ },
    can.readAuditLog.allowed && { label: 'Audit log', href: '/audit', pages: /^\/audit/ },
    can.manageUsers.allowed && { label: 'Admin', href: '/admin/users', pages: /^\/admin/ },
  ].flatMap((tab) => (tab ? { ...tab, current: tab.pages.test(path) } : []));

  return (
    <header className={classes.header}>
      <Brand />
      <LinkTabs label="Main" tabs={tabs} />
      <div role="status">{offline && <Badge color="orange">Reconnecting…</Badge>}</div>
      <SearchBox />
      <Tooltip label="The manual for this screen">
        <ActionIcon
          component="a"
          href={manualAddress(path, Boolean(customer))}
          target="_blank"
          variant="subtle"
          color="gray"
          mx={-6}
          aria-label="Manual"
        >
          <IconHelpCircle size={19} stroke={1.6} />
        </ActionIcon>
      </Tooltip>
      <AccountMenu />
    </header>
  );
}
