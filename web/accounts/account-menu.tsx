import { Box, Button, Menu, useMantineColorScheme } from '@mantine/core';
import { IconCheck, IconChevronDown, IconUser } from '@tabler/icons-react';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { sentenceCase } from '@/shell/format.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { signOut } from './sign-out.ts';

const SCHEMES = [
  ['light', 'Light'],
  ['dark', 'Dark'],
  ['auto', 'Same as the system'],
] as const;

export function AccountMenu(): ReactElement {
  const { name, role, customer } = useViewer();
  const { colorScheme, setColorScheme } = useMantineColorScheme({ keepTransitions: true });
  return (
    <Menu width={230}>
      <Menu.Target>
        <Button
          variant="subtle"
          color="gray"
          maw={220}
          px={8}
          flex="none"
          aria-label={name}
          rightSection={<IconChevronDown size={14} />}
        >
          <Box component="span" hiddenFrom="md" lh={0}>
            <IconUser size={17} />
          </Box>
          <Box component="span" visibleFrom="md">
            {name}
          </Box>
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{customer?.name ?? sentenceCase(role)}</Menu.Label>
        <Menu.Item component={Link} href="/account" prefetch={false}>
          Password and API tokens
        </Menu.Item>
        <Menu.Divider />
        {SCHEMES.map(([scheme, label]) => (
          <Menu.Item
            key={scheme}
            aria-current={scheme === colorScheme}
            rightSection={scheme === colorScheme && <IconCheck size={14} />}
            onClick={() => setColorScheme(scheme)}
          >
            {label}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item onClick={signOut}>Sign out</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
