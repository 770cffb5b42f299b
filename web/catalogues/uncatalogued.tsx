import { useQuery } from '@apollo/client/react';
import { Checkbox, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { DataTable } from '@/shell/data-table.tsx';
import { formatCount } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { useAction } from '@/shell/use-action.ts';

const UNCATALOGUED = graphql(`
  query Uncatalogued($missionId: ID!, $first: Int, $after: String) {
    mission(id: $missionId) {
      id
      planning {
        id
        merge {
          uncatalogued(first: $first, after: $after) {
            totalCount
            nextCursor
            nodes {
              name
              nearest
              inConflict
              customers {
                id
                name
              }
              parameter {
                bits
                units
                meaning {
                  text
                }
              }
            }
          }
        }
      }
    }
  }
`);

const ADD = graphql(`
  mutation AddToCatalogue($missionId: ID!, $names: [String!], $restricted: Boolean) {
    addToCatalogue(missionId: $missionId, names: $names, restricted: $restricted) {
      ... on Refusal {
        message
      }
    }
  }
`);

/** The carried names that the vehicle's catalogue lacks. Nothing when there are none. */
export function Uncatalogued({
  missionId,
  permission,
}: {
  missionId: string;
  permission: Permission;
}): ReactElement | null {
  const paging = usePaging(10);
  const query = useQuery(UNCATALOGUED, { variables: { missionId, ...paging.variables } });
  const [restricted, setRestricted] = useState(false);
  const add = useAction(ADD, { done: 'Added to the catalogue.' });
  const page = (query.data ?? query.previousData)?.mission?.planning?.merge.uncatalogued;
  if (!page?.totalCount) return null;
  return (
    <Section
      title="Not in the catalogue"
      description={`${formatCount(page.totalCount, 'name')} will fly as the requests describe ${page.totalCount === 1 ? 'it' : 'them'}.`}
      flush
      actions={
        <>
          <Checkbox
            size="xs"
            label="Restrict to those who asked"
            checked={restricted}
            onChange={(event) => setRestricted(event.currentTarget.checked)}
          />
          <ActionButton
            variant="default"
            permission={permission}
            loading={add.pending}
            onClick={() => add.run({ missionId, restricted })}
          >
            Add all
          </ActionButton>
        </>
      }
    >
      <DataTable
        columns={[
          {
            title: 'Name',
            cell: ({ name, parameter: { bits, units, meaning } }) => (
              <>
                {name}
                <Text size="xs" c="dimmed" lineClamp={2}>
                  {[formatCount(bits, 'bit'), units, ...meaning.map(({ text }) => text)]
                    .filter(Boolean)
                    .join(' · ')}
                </Text>
              </>
            ),
          },
          { title: 'Asked for by', cell: ({ customers }) => customers.map(({ name }) => name).join(', ') },
          { title: 'Nearest in the catalogue', cell: ({ nearest }) => nearest.join(', ') },
          {
            title: 'Actions',
            kind: 'actions',
            cell: ({ name, inConflict }) => (
              <ActionButton
                variant="default"
                size="compact-xs"
                aria-label={`Add ${name} to the catalogue`}
                permission={
                  inConflict ? { allowed: false, reason: 'Settle its conflict first.' } : permission
                }
                onClick={() => add.run({ missionId, names: [name], restricted })}
              >
                Add
              </ActionButton>
            ),
          },
        ]}
        rows={page.nodes}
        rowKey={({ name }) => name}
      />
      <Pager paging={paging} page={page} />
    </Section>
  );
}
