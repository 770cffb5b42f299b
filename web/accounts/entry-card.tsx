import { Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Brand } from '@/shell/brand.tsx';

interface EntryCardProps {
  title: string;
  description?: ReactNode;
  children?: ReactNode;
}

/** The frame of the pages that people see before they are signed in. */
export function EntryCard({ title, description, children }: EntryCardProps): ReactElement {
  return (
    <Stack component="main" maw={420} mx="auto" px="md" pt="12vh" pb="xl">
      <title>{`${title} · Cyclemap`}</title>
      <Brand />
      <Paper withBorder radius="md" p="lg">
        <Stack gap="sm">
          <Title order={1}>{title}</Title>
          {description && (
            <Text c="dimmed" size="sm">
              {description}
            </Text>
          )}
          {children}
        </Stack>
      </Paper>
    </Stack>
  );
}
