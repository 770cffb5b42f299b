import { useQuery } from '@apollo/client/react';
import type { ReactElement } from 'react';
import type { ProposalLineFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { PROPOSAL_NAMES } from '@/over-limit/use-start.ts';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { formatBitRate } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { describeProposal, stateOfProposal } from './proposal.ts';

const PROPOSALS = graphql(`
  query ProposalList($mapId: ID!, $first: Int!, $after: String) {
    map(id: $mapId) {
      id
      proposals(first: $first, after: $after) {
        totalCount
        nextCursor
        nodes {
          ...ProposalLine
        }
      }
    }
  }
`);

function describeLimit({ fit, split }: ProposalLineFragment): string {
  const limit = (fit ?? split)?.limit;
  return limit ? ` at ${formatBitRate(limit)}` : '';
}

const COLUMNS: Column<ProposalLineFragment>[] = [
  {
    title: 'Proposal',
    cell: (proposal) => (
      <TextLink href={`/proposals/${proposal.id}`} fw={500}>
        {PROPOSAL_NAMES[proposal.run.kind]}
        {describeLimit(proposal)}
      </TextLink>
    ),
  },
  { title: 'State', cell: (proposal) => <StateBadge state={stateOfProposal(proposal)} /> },
  { title: 'Outcome', cell: describeProposal },
  { title: 'By', cell: ({ run }) => run.requestedBy.name },
  { title: 'Started', cell: ({ run }) => <Time value={run.createdAt} /> },
];

/** Nothing until the map has had a Fit or a Split. */
export function ProposalList({ mapId }: { mapId: string }): ReactElement | null {
  const paging = usePaging(5);
  const query = useQuery(PROPOSALS, { variables: { mapId, ...paging.variables } });
  const page = (query.data ?? query.previousData)?.map?.proposals;
  if (!page?.totalCount) return null;
  return (
    <Section flush title="Fits and splits">
      <DataTable columns={COLUMNS} rows={page.nodes} rowKey={({ id }) => id} />
      <Pager paging={paging} page={page} />
    </Section>
  );
}
