import { useQuery } from '@apollo/client/react';
import { Menu, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { CHOICE_FIELDS } from '@/options/choice-fields.ts';
import { OPTION_FIELDS } from '@/options/option-fields.ts';
import { describeOverrides } from '@/options/run-options.ts';
import { ActionButton, ActionMenuItem } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { MoreMenu } from '@/shell/more-menu.tsx';
import { Page, Section } from '@/shell/page.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { ProfileDialog } from './profile-dialog.tsx';
import { LINK_PROFILES, type Profile } from './profiles-query.ts';

const DELETE_PROFILE = graphql(`
  mutation DeleteLinkProfile($id: ID!) {
    deleteLinkProfile(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

/** The file that the command line takes with --profile. */
function fileAddressOf({ name, description, settings }: Profile): string {
  const text = `${JSON.stringify({ name, description, settings }, null, 2)}\n`;
  return `data:application/json;charset=utf-8,${encodeURIComponent(text)}`;
}

const RULE_ORDER = Object.keys({ ...OPTION_FIELDS, ...CHOICE_FIELDS });

/** In one order for every profile, which the database does not keep. */
function describeRules({ settings }: Profile): string {
  const rules = Object.entries(settings).sort(([a], [b]) => RULE_ORDER.indexOf(a) - RULE_ORDER.indexOf(b));
  return describeOverrides(Object.fromEntries(rules)).join(', ');
}

function UsedBy({ profile: { missions } }: { profile: Profile }): ReactElement {
  const more = missions.totalCount - missions.nodes.length;
  if (missions.totalCount === 0) return <Dimmed>No mission</Dimmed>;
  return (
    <>
      {missions.nodes.map(({ id, name }) => (
        <div key={id}>
          <TextLink href={`/missions/${id}`}>{name}</TextLink>
        </div>
      ))}
      {more > 0 && <Dimmed>and {more} more</Dimmed>}
    </>
  );
}

function DeleteDialog({ profile, onClose }: { profile: Profile; onClose: () => void }): ReactElement {
  const remove = useAction(DELETE_PROFILE, { inline: true });
  return (
    <FormDialog
      title={`Delete ${profile.name}`}
      confirm="Delete profile"
      danger
      action={remove}
      onSubmit={() => remove.run({ id: profile.id })}
      onClose={onClose}
    >
      <Text size="sm">Archived missions that picked it keep its rules.</Text>
    </FormDialog>
  );
}

export function ProfilesScreen(): ReactElement {
  const { manageLinkProfiles } = useViewer().can;
  const query = useQuery(LINK_PROFILES);
  const [editing, setEditing] = useState<{ profile?: Profile; copyOf?: Profile }>();
  const [deleting, setDeleting] = useState<Profile>();

  const columns: Column<Profile>[] = [
    {
      title: 'Name',
      cell: ({ name, description }) => (
        <>
          <Text size="sm" fw={600} miw={160}>
            {name}
          </Text>
          {description && <Dimmed>{description}</Dimmed>}
        </>
      ),
    },
    { title: 'Rules', cell: describeRules },
    { title: 'Used by', cell: (profile) => <UsedBy profile={profile} /> },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (profile) => (
        <MoreMenu label={profile.name}>
          <ActionMenuItem permission={profile.can.edit} onClick={() => setEditing({ profile })}>
            Edit
          </ActionMenuItem>
          <ActionMenuItem permission={manageLinkProfiles} onClick={() => setEditing({ copyOf: profile })}>
            Copy
          </ActionMenuItem>
          <Menu.Item component="a" href={fileAddressOf(profile)} download={`${profile.name}.json`}>
            Download for the command line
          </Menu.Item>
          <ActionMenuItem permission={profile.can.delete} onClick={() => setDeleting(profile)}>
            Delete
          </ActionMenuItem>
        </MoreMenu>
      ),
    },
  ];

  return (
    <Page
      title="Link profiles"
      description="Enter an encoder’s and a radio’s rules once. A mission or a map then picks the profile in its settings."
      actions={
        <ActionButton permission={manageLinkProfiles} onClick={() => setEditing({})}>
          New profile
        </ActionButton>
      }
    >
      <Section flush title="Profiles">
        <Loaded query={query}>
          {({ linkProfiles }) => (
            <DataTable
              columns={columns}
              rows={linkProfiles}
              rowKey={({ id }) => id}
              empty={
                <Empty title="No link profiles yet">
                  A mission needs none. Take the figures from your equipment’s manuals.
                </Empty>
              }
            />
          )}
        </Loaded>
      </Section>
      {editing && <ProfileDialog {...editing} onClose={() => setEditing(undefined)} />}
      {deleting && <DeleteDialog profile={deleting} onClose={() => setDeleting(undefined)} />}
    </Page>
  );
}
