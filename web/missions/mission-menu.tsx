import { Button, Menu, Text, TextInput } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionMenuItem } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { useAction } from '@/shell/use-action.ts';
import type { Mission } from './mission-page.tsx';

const COPY_MISSION = graphql(`
  mutation CopyMission($id: ID!, $name: String!) {
    copyMission(id: $id, name: $name) {
      ... on Mission {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const CLOSE_MISSION = graphql(`
  mutation CloseMission($id: ID!) {
    closeMission(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

const REOPEN_MISSION = graphql(`
  mutation ReopenMission($id: ID!) {
    reopenMission(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

const ARCHIVE_MISSION = graphql(`
  mutation ArchiveMission($id: ID!) {
    archiveMission(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

const UNARCHIVE_MISSION = graphql(`
  mutation UnarchiveMission($id: ID!) {
    unarchiveMission(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

/** Closing and archiving ask for no confirmation: the same menu undoes each. */
export function MissionMenu({ mission }: { mission: Mission }): ReactElement {
  const { id, state, can } = mission;
  const [copying, setCopying] = useState(false);
  const close = useAction(CLOSE_MISSION, { done: 'Closed to requests. Planning goes on.' });
  const reopen = useAction(REOPEN_MISSION, { done: 'Open to requests again.' });
  const archive = useAction(ARCHIVE_MISSION, { done: 'Archived. The mission is read-only.' });
  const unarchive = useAction(UNARCHIVE_MISSION, { done: 'Back from the archive, and closed to requests.' });
  const transitions = [
    state === 'OPEN'
      ? { label: 'Close to requests', permission: can.close, action: close }
      : { label: 'Reopen to requests', permission: can.reopen, action: reopen },
    state === 'ARCHIVED'
      ? { label: 'Bring back from the archive', permission: can.unarchive, action: unarchive }
      : { label: 'Archive', permission: can.archive, action: archive },
  ];

  return (
    <>
      <Menu>
        <Menu.Target>
          <Button variant="default" rightSection={<IconChevronDown size={14} />}>
            Mission actions
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <ActionMenuItem permission={can.copy} onClick={() => setCopying(true)}>
            Copy for the next flight
          </ActionMenuItem>
          <Menu.Item component={Link} href={`/audit?missionId=${id}`} prefetch={false}>
            Show its audit log
          </Menu.Item>
          <Menu.Divider />
          {transitions.map(({ label, permission, action }) => (
            <ActionMenuItem key={label} permission={permission} onClick={() => action.run({ id })}>
              {label}
            </ActionMenuItem>
          ))}
        </Menu.Dropdown>
      </Menu>
      {copying && <CopyDialog mission={mission} onClose={() => setCopying(false)} />}
    </>
  );
}

function CopyDialog({ mission, onClose }: { mission: Mission; onClose: () => void }): ReactElement {
  const router = useRouter();
  const copy = useAction(COPY_MISSION, { inline: true, keepPage: true });

  async function submit(name: string): Promise<unknown> {
    const created = await copy.run({ id: mission.id, name });
    if (created) router.push(`/missions/${created.id}`);
    return created;
  }

  return (
    <FormDialog
      title={`Copy ${mission.name}`}
      confirm="Copy mission"
      action={copy}
      onSubmit={(fields) => submit(fields.text('name'))}
      onClose={onClose}
    >
      <Text size="sm">
        The copy has the same settings, customers, requests, merge decisions and maps. Each approved version
        becomes its draft version 1, so the next solve can keep everything in place.
      </Text>
      <TextInput name="name" label="Name of the new mission" required data-autofocus autoComplete="off" />
    </FormDialog>
  );
}
