import type { Services } from '../../ground/context/services.ts';
import { queueMail } from '../../ground/mail/queue-mail.ts';
import { refusedTransition, Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { validEmail } from './credentials.ts';
import { expiryOf } from './links.ts';
import { limitResetMails } from './sign-in-attempts.ts';
import { passwordRefusal, readSite } from './site.ts';

/** It does not look the address up, so neither its answer nor its time tells a stranger who has an account. */
export async function askForReset(
  { database, settings }: Services,
  given: string,
  address: string,
): Promise<void> {
  if (!settings.mail)
    throw new Refused(refusedTransition('This site sends no mail. Ask an admin for a reset link.'));
  refuseIf(passwordRefusal(await readSite(database)));
  const email = validEmail(given);
  await limitResetMails(database, { email, address });
  await queueMail(database, 'mail-reset', { email, expiresAt: expiryOf('RESET').toISOString() });
}
