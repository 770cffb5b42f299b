import { makeVar } from '@apollo/client';

/** True from the moment the server stops knowing this browser until the user has signed in again. */
export const signInExpired = makeVar(false);

/** True while the subscription socket is down, so that the page may be behind the server. */
export const disconnected = makeVar(false);

/** Asks the user to sign in again, and resolves when they have. */
export function renewSignIn(): Promise<void> {
  signInExpired(true);
  return new Promise((resolve) => signInExpired.onNextChange(() => resolve()));
}
