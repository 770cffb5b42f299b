import { useEffect, useState } from 'react';
import { useAttempt } from '@/shell/use-attempt.ts';

export type LinkPreview =
  { valid: false } | { valid: true; purpose: 'SETUP' | 'INVITE' | 'RESET'; name?: string; email?: string };

/** The sign-in routes, which set cookies and so are not part of the GraphQL API. */
interface AuthRoutes {
  'sign-in': { email: string; password: string };
  'sign-out': Record<string, never>;
  link: { token: string };
  redeem: { token: string; password: string; name?: string; email?: string; sampleMission?: boolean };
  'forgot-password': { email: string };
  'change-password': { currentPassword: string; newPassword: string };
}

async function answerOf(response: Response): Promise<unknown> {
  const answer = (await response.json().catch(() => null)) as { message?: string } | null;
  if (response.ok) return answer;
  throw new Error(answer?.message ?? `The server answered with status ${response.status}. Try again.`);
}

export async function postAuth<Route extends keyof AuthRoutes>(
  route: Route,
  body: AuthRoutes[Route],
): Promise<unknown> {
  const headers = { 'content-type': 'application/json' };
  return answerOf(await fetch(`/auth/${route}`, { method: 'POST', headers, body: JSON.stringify(body) }));
}

export interface SiteStatus {
  needsSetup: boolean;
  singleSignOn?: { name: string; url: string };
  passwordsOff?: boolean;
  sendsMail?: boolean;
}

/** How this site signs people in. Undefined while that loads. */
export function useSiteStatus(): SiteStatus | undefined {
  const [status, setStatus] = useState<SiteStatus>();
  useEffect(() => {
    fetch('/auth/status')
      .then(answerOf)
      // If the server is out of reach, the form says so when it is used.
      .then(
        (answer) => setStatus(answer as SiteStatus),
        () => setStatus({ needsSetup: false }),
      );
  }, []);
  return status;
}

interface AuthAction<Body> {
  /** Resolves to whether it worked. */
  run: (body: Body) => Promise<boolean>;
  pending: boolean;
  problem: string | undefined;
}

export function useAuthAction<Route extends keyof AuthRoutes>(route: Route): AuthAction<AuthRoutes[Route]> {
  const { run, ...state } = useAttempt();
  return {
    ...state,
    run: async (body) => (await run(() => postAuth(route, body).then(() => true))) ?? false,
  };
}
