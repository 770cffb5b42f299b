import { Button, Menu, Text, Tooltip, type ButtonProps } from '@mantine/core';
import type { ComponentProps, MouseEvent, ReactElement, ReactNode } from 'react';
import { useState } from 'react';

/** The server's word on whether the user may take an action now. */
export interface Permission {
  allowed: boolean;
  reason?: string | null;
}

type ActionButtonProps = ButtonProps &
  Omit<ComponentProps<'button'>, keyof ButtonProps> & { permission?: Permission };

/**
 * A button that says why it cannot be used. A natively disabled button takes no focus and no taps, and drops
 * the focus that it has, so this one only looks and acts disabled, both when refused and while `loading`.
 */
export function ActionButton({ permission, loading, onClick, ...props }: ActionButtonProps): ReactElement {
  const [explaining, setExplaining] = useState(false);
  const refused = permission?.allowed === false;
  const explain = (): void => setExplaining(true);
  const stopExplaining = (): void => setExplaining(false);

  function click(event: MouseEvent<HTMLButtonElement>): void {
    if (refused || loading) event.preventDefault();
    else onClick?.(event);
    setExplaining(refused);
  }

  return (
    <Tooltip label={permission?.reason} opened={refused && explaining} disabled={!refused}>
      <Button
        {...props}
        data-disabled={refused || loading || undefined}
        aria-disabled={refused || loading || undefined}
        aria-busy={loading || undefined}
        aria-description={refused ? (permission.reason ?? undefined) : undefined}
        onClick={click}
        onFocus={explain}
        onMouseEnter={explain}
        onBlur={stopExplaining}
        // A tap can be followed by a made-up mouse leave, but it also gives the button the focus.
        onMouseLeave={({ currentTarget }) => setExplaining(currentTarget === document.activeElement)}
      />
    </Tooltip>
  );
}

interface ActionMenuItemProps {
  permission?: Permission;
  onClick: () => void;
  color?: string;
  children: ReactNode;
}

/** A menu entry that shows the reason under its label when it cannot be used. */
export function ActionMenuItem({ permission, children, ...props }: ActionMenuItemProps): ReactElement {
  if (permission?.allowed !== false) return <Menu.Item {...props}>{children}</Menu.Item>;
  return (
    <Menu.Item aria-disabled closeMenuOnClick={false} c="dimmed" style={{ cursor: 'not-allowed' }}>
      {children}
      <Text size="xs" maw={260}>
        {permission.reason}
      </Text>
    </Menu.Item>
  );
}
