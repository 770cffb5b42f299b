import { useQuery } from '@apollo/client/react';
import { usePathname } from 'next/navigation';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { RenewSignIn } from '@/accounts/renew-sign-in.tsx';
import { signInPageFor } from '@/accounts/return-address.ts';
import { signInExpired } from '@/graphql/connection.ts';
import { useLivePage } from '@/graphql/use-live-page.ts';
import { Loaded, Loading } from '@/shell/states.tsx';
import { VIEWER, ViewerContext, type Viewer } from '@/shell/viewer.tsx';
import { Header } from './header.tsx';
import classes from './shell.module.css';

const PAGES_FOR_STRANGERS = ['/sign-in', '/setup', '/invite', '/reset'];

export function Shell({ children }: { children: ReactNode }): ReactNode {
  return PAGES_FOR_STRANGERS.includes(usePathname()) ? children : <SignInGate>{children}</SignInGate>;
}

/** Sends a stranger to sign in. A user whose sign-in ends keeps their page, under a dialog that renews it. */
function SignInGate({ children }: { children: ReactNode }): ReactElement {
  const query = useQuery(VIEWER, { ssr: false });
  const current = query.data?.viewer;
  const [viewer, setViewer] = useState<Viewer>();
  if (current && current !== viewer) setViewer(current);

  useEffect(() => {
    if (current !== null) return;
    if (viewer) signInExpired(true);
    else location.replace(signInPageFor(location.href));
  }, [current, viewer]);

  if (!viewer) return <Loaded query={query}>{() => <Loading />}</Loaded>;
  return (
    <ViewerContext key={viewer.id} value={viewer}>
      <SignedIn>{children}</SignedIn>
    </ViewerContext>
  );
}

function SignedIn({ children }: { children: ReactNode }): ReactElement {
  useLivePage();
  return (
    <>
      <a href="#content" className={classes.skip}>
        Skip to the content
      </a>
      <Header />
      <main id="content" tabIndex={-1} className={classes.content}>
        {children}
      </main>
      <RenewSignIn />
    </>
  );
}
