import { ActionIcon, Menu } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

/** The actions of one row, behind a small button. `label` names the row for a screen reader. */
export function MoreMenu({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          size={24}
          aria-label={`Actions for ${label}`}
          style={{ verticalAlign: 'middle' }}
        >
          <IconDots size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>{children}</Menu.Dropdown>
    </Menu>
  );
}
