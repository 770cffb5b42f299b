import { useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { ApiTokensQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { Time } from '@/shell/time.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { NewTokenButton } from './new-token-button.tsx';

const API_TOKENS = graphql(`
  query ApiTokens($first: Int, $after: String) {
    apiTokens(first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        id
        name
        readOnly
        adminRights
        active
        expiresAt
        lastUsedAt
        revokedAt
      }
    }
  }
`);

const REVOKE_TOKEN = graphql(`
  mutation RevokeApiToken($id: ID!) {
    revokeApiToken(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

type Token = ApiTokensQuery['apiTokens']['nodes'][number];

const COLUMNS: Column<Token>[] = [
  { title: 'Name', cell: ({ name }) => name },
  { title: 'Access', cell: (token) => <Access token={token} /> },
  {
    title: 'State',
    cell: ({ active, revokedAt }) => (
      <StateBadge state={active ? 'ACTIVE' : revokedAt ? 'REVOKED' : 'EXPIRED'} />
    ),
  },
  { title: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? <Time value={lastUsedAt} /> : 'Never') },
  { title: 'Expires', cell: ({ expiresAt }) => <Time value={expiresAt} /> },
  { title: 'Actions', kind: 'actions', cell: (token) => token.active && <RevokeButton token={token} /> },
];

export function ApiTokens(): ReactElement {
  const paging = usePaging();
  const query = useQuery(API_TOKENS, { variables: paging.variables });
  return (
    <Section title="API tokens" flush actions={<NewTokenButton />}>
      <Loaded query={query}>
        {({ apiTokens }) => (
          <>
            <DataTable
              columns={COLUMNS}
              rows={apiTokens.nodes}
              rowKey={({ id }) => id}
              empty={
                <Empty title="No tokens">
                  A token lets a script use the API as you, until it expires or you revoke it.
                </Empty>
              }
            />
            <Pager paging={paging} page={apiTokens} />
          </>
        )}
      </Loaded>
    </Section>
  );
}

function Access({ token: { readOnly, adminRights } }: { token: Token }): string {
  const isAdmin = useViewer().can.manageUsers.allowed;
  return (readOnly ? 'Read-only' : 'Full') + (isAdmin && adminRights ? ', as an admin' : '');
}

function RevokeButton({ token }: { token: Token }): ReactElement {
  const [asking, setAsking] = useState(false);
  const revoke = useAction(REVOKE_TOKEN, { inline: true });
  return (
    <>
      <Button variant="default" size="compact-xs" onClick={() => setAsking(true)}>
        Revoke
      </Button>
      {asking && (
        <FormDialog
          title={`Revoke ${token.name}?`}
          confirm="Revoke"
          danger
          action={revoke}
          onSubmit={() => revoke.run({ id: token.id })}
          onClose={() => setAsking(false)}
        >
          Scripts that use it stop working at once. This cannot be undone.
        </FormDialog>
      )}
    </>
  );
}
