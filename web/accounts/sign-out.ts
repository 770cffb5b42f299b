import { errorMessage } from '@/graphql/errors.ts';
import { notifyProblem } from '@/shell/notify.ts';
import { postAuth } from './auth-routes.ts';

/** Loads the sign-in page afresh, so that nothing of this user's stays in memory for the next. */
export function signOut(): void {
  postAuth('sign-out', {}).then(
    () => location.assign('/sign-in'),
    (error: unknown) => notifyProblem(`You are still signed in. ${errorMessage(error)}`),
  );
}
