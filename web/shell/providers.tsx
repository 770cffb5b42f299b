'use client';

import { ApolloProvider } from '@apollo/client/react';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { useState, type ReactElement, type ReactNode } from 'react';
import { createApiClient } from '@/graphql/client.ts';
import { Shell } from './shell.tsx';
import { cssVariables, theme } from './theme.ts';

export function Providers({ children }: { children: ReactNode }): ReactElement {
  const [client] = useState(createApiClient);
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
