import { useQuery } from '@apollo/client/react';
import { Checkbox } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { Page, Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { Loaded } from '@/shell/states.tsx';
import { useViewer } from '@/shell/viewer.tsx';
import { MissionTable } from './mission-table.tsx';
import { NewMissionButton } from './new-mission-button.tsx';

const MISSIONS = graphql(`
  query Missions($search: String, $states: [MissionState!], $first: Int, $after: String) {
    missions(search: $search, states: $states, first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        ...MissionRow
      }
    }
  }
`);

/** `children` stand above the list. */
export function MissionsScreen({ children }: { children?: ReactNode }): ReactElement {
  const { customer } = useViewer();
  const [search, setSearch] = useState('');
  const [archived, setArchived] = useState(false);
  const paging = usePaging(25, `${archived}:${search}`);
  const query = useQuery(MISSIONS, {
    variables: { search, states: archived ? ['ARCHIVED'] : ['OPEN', 'CLOSED'], ...paging.variables },
  });
  return (
    <Page title="Missions" actions={!customer && <NewMissionButton />}>
      {children}
      <Section
        title={archived ? 'Archived missions' : 'Current missions'}
        flush
        actions={
          <>
            <Checkbox
              size="xs"
              label="Archived"
              checked={archived}
              onChange={(event) => setArchived(event.currentTarget.checked)}
            />
            <SearchInput label="Search missions" onSearch={setSearch} />
          </>
        }
      >
        <Loaded query={query}>
          {({ missions }) => (
            <>
              <MissionTable missions={missions.nodes} filtered={archived || search !== ''} />
              <Pager paging={paging} page={missions} />
            </>
          )}
        </Loaded>
      </Section>
    </Page>
  );
}
