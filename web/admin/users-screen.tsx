import { useQuery } from '@apollo/client/react';
import { useState, type ReactElement } from 'react';
import type { ManagedUserFragment, PasswordLinkPartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { sentenceCase } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { useViewer } from '@/shell/viewer.tsx';
import { AdminPage } from './admin-page.tsx';
import { PasswordLinkDialog } from './password-link-dialog.tsx';
import { UserDialog } from './user-dialog.tsx';
import { UserMenu } from './user-menu.tsx';

const USERS = graphql(`
  query Users($search: String, $first: Int, $after: String) {
    users(search: $search, first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        ...ManagedUser
      }
    }
  }
`);

const COLUMNS: Column<ManagedUserFragment>[] = [
  { title: 'Name', cell: ({ name }) => name },
  { title: 'Email', cell: ({ email }) => email },
  { title: 'Role', width: 100, cell: ({ role }) => sentenceCase(role) },
  { title: 'Customer', cell: ({ customer }) => customer?.name },
  { title: 'State', width: 110, cell: ({ status }) => <StateBadge state={status} /> },
  { title: 'Actions', kind: 'actions', cell: (user) => <UserMenu user={user} /> },
];

export function UsersScreen(): ReactElement {
  const { can } = useViewer();
  const [search, setSearch] = useState('');
  const [inviting, setInviting] = useState(false);
  const [link, setLink] = useState<PasswordLinkPartsFragment>();
  const paging = usePaging(50, search);
  const query = useQuery(USERS, { variables: { search, ...paging.variables } });
  return (
    <AdminPage>
      <Section
        title="Users"
        description="An invitation gives you a link to pass on."
        flush
        actions={
          <>
            <SearchInput label="Search users" onSearch={setSearch} />
            <ActionButton permission={can.manageUsers} onClick={() => setInviting(true)}>
              Invite a user
            </ActionButton>
          </>
        }
      >
        <Loaded query={query}>
          {({ users }) => (
            <>
              <DataTable
                columns={COLUMNS}
                rows={users.nodes}
                rowKey={({ id }) => id}
                empty={<Empty title="No user matches" />}
              />
              <Pager paging={paging} page={users} />
            </>
          )}
        </Loaded>
      </Section>
      {inviting && <UserDialog onInvited={setLink} onClose={() => setInviting(false)} />}
      {link && !inviting && <PasswordLinkDialog link={link} onClose={() => setLink(undefined)} />}
    </AdminPage>
  );
}
