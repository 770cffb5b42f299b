import { Button, Divider, Stack } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { SiteStatus } from './auth-routes.ts';

/** Tells the site's other tabs that single sign-on has just succeeded. */
export const SIGNED_IN_CHANNEL = 'signed-in';

interface WaysInProps {
  status: SiteStatus;
  /** The page to go on to. */
  next?: string | null;
  /** Leaves this page as it is. */
  newTab?: boolean;
  /** The form that takes a password. */
  children: ReactNode;
}

/** Single sign-on where the site has it, and a password unless those are off. */
export function WaysIn({
  status: { singleSignOn, passwordsOff },
  next,
  newTab,
  children,
}: WaysInProps): ReactElement {
  if (!singleSignOn) return <>{children}</>;
  return (
    <Stack gap="sm">
      <Button
        component="a"
        size="sm"
        href={singleSignOn.url + (next ? `?${new URLSearchParams({ next })}` : '')}
        target={newTab ? '_blank' : undefined}
      >
        Sign in with {singleSignOn.name}
      </Button>
      {!passwordsOff && (
        <>
          <Divider label="or with a password" />
          {children}
        </>
      )}
    </Stack>
  );
}
