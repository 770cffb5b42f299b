import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import '@/shell/global.css';
import { ColorSchemeScript, mantineHtmlProps } from '@mantine/core';
import { headers } from 'next/headers';
import type { ReactElement, ReactNode } from 'react';
import { Providers } from '@/site/providers.tsx';

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  // The server makes a nonce for each request's content security policy.
  const nonce = (await headers()).get('x-nonce') ?? undefined;
  return (
    <html lang="en" {...mantineHtmlProps}>
      <head>
        <ColorSchemeScript defaultColorScheme="auto" nonce={nonce} suppressHydrationWarning />
      </head>
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
