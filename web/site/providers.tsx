'use client';

import { ApolloProvider } from '@apollo/client/react';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { useState, type ReactElement, type ReactNode } from 'react';
import { createApiClient } from '@/graphql/client.ts';
import { cssVariables, theme } from '@/shell/theme.ts';
import { askEarlyForVersion } from '@/workbench/use-version-content.ts';
import { Shell } from './shell.tsx';

/** On the server each render has a client of its own instead, so that no cache is shared between users. */
const browserClient = typeof window === 'undefined' ? undefined : createApiClient();
if (browserClient) askEarlyForVersion(browserClient);

export function Providers({ children }: { children: ReactNode }): ReactElement {
  const [client] = useState(() => browserClient ?? createApiClient());
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <title>Cyclemap</title>
      <ApolloProvider client={client}>
        <Shell>{children}</Shell>
      </ApolloProvider>
      <Notifications position="bottom-left" containerWidth={340} limit={3} transitionDuration={0} />
    </MantineProvider>
  );
}
