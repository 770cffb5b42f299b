import { List, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';

import { ListDrop } from '@/first-map/list-drop.tsx';
import { Section } from '@/shell/page.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { useViewer } from '@/shell/viewer.tsx';

export function GettingStarted(): ReactElement {
  const { can } = useViewer();
  return (
    <>
      <ListDrop />
      <Section title="Or step by step, with customers">
        <Stack align="flex-start" p="xs">
          <List type="ordered" spacing={6}>
            <List.Item>
              <b>Create a mission</b> for the flight with “New mission”, giving the word length of its link.
            </List.Item>
            <List.Item>
              <b>Collect requests.</b> Invite customers to send their lists, or upload one yourself.
            </List.Item>
            <List.Item>
              <b>Accept and solve.</b> Cyclemap merges the lists and gives you a verified map.
            </List.Item>
            <List.Item>
              <b>Review and export.</b> A second engineer approves the version that will fly.
            </List.Item>
          </List>

          {can.manageUsers.allowed && (
            <Text size="sm" c="dimmed">
              You can do the first three steps alone. To work with others,{' '}
              <TextLink href="/admin/users">invite them</TextLink>.
            </Text>
          )}
        </Stack>
      </Section>
    </>
  );
}
