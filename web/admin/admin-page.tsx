import { usePathname } from 'next/navigation';
import type { ReactElement, ReactNode } from 'react';
import { LinkTabs } from '@/shell/link-tabs.tsx';
import { Page } from '@/shell/page.tsx';

const TABS = [
  { label: 'Users', href: '/admin/users' },
  { label: 'Customers', href: '/admin/customers' },
  { label: 'Sign-in', href: '/admin/sign-in' },
  { label: 'Approval', href: '/admin/approval' },
];

export function AdminPage({ children }: { children: ReactNode }): ReactElement {
  const path = usePathname();
  return (
    <Page title="Admin">
      <LinkTabs label="Admin" tabs={TABS.map((tab) => ({ ...tab, current: tab.href === path }))} />
      {children}
    </Page>
  );
}
