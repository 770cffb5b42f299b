// Only a link's hash is ever stored, so a mail cannot wait in the queue with the admin's link. It gets one of its own
// as it is sent. Using either ends both.
import { writeAudit, CYCLEMAP } from '../../ground/changes/record.ts';
import type { Services } from '../../ground/context/services.ts';
import type { AccountLink, User } from '../../ground/database/generated/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';
import type { Mail, SendMail } from '../../ground/mail/mailer.ts';
import type { MailJobs } from '../../ground/mail/queue-mail.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { PASSWORD_PROVIDER } from '../accounts/credentials.ts';
import { addLink } from '../accounts/links.ts';
import { readSite } from '../accounts/site.ts';

interface Owed extends Pick<AccountLink, 'purpose' | 'expiresAt'> {
  user: User;
}

function mailOf({ user, purpose, expiresAt }: Owed, url: string, singleSignOnOnly: boolean): Mail {
  const until = `The link works once, until ${expiresAt.toISOString().slice(0, 16).replace('T', ' ')} UTC.`;
  const invited = `You have been given an account in Cyclemap, where flight test telemetry is planned.`;
  const [subject, ...paragraphs] = singleSignOnOnly
    ? ['Your invitation to Cyclemap', `${invited} Sign in here:`, url]
    : purpose === 'INVITE'
      ? ['Your invitation to Cyclemap', `${invited} Open this link to begin:`, url, until]
      : [
          'Reset your Cyclemap password',
          'Open this link to choose a new password:',
          url,
          `${until} If you did not ask for it, you need do nothing: your password stays as it is.`,
        ];
  return { to: user.email, subject: subject!, text: `${[`${user.name},`, ...paragraphs].join('\n\n')}\n` };
}

/** Gives the user to whom a mail went. What is owed is read under the lock, so no link outlives a deactivation. */
async function sendLink(
  { database, settings }: Services,
  send: SendMail,
  findOwed: (tx: Transaction) => Promise<Owed | undefined>,
): Promise<User | undefined> {
  const made = await database.$transaction(async (tx) => {
    await lockAccounts(tx);
    const owed = await findOwed(tx);
    const { passwordsOff } = await readSite(tx);
    if (!owed || owed.expiresAt <= new Date() || (passwordsOff && owed.purpose !== 'INVITE'))
      return undefined;
    return {
      owed,
      link: passwordsOff ? undefined : await addLink(tx, owed.purpose, owed.user.id, owed.expiresAt),
    };
  });
  if (!made) return undefined;
  const { owed, link } = made;
  let sent = false;
  try {
    sent = await send(mailOf(owed, settings.publicUrl + (link?.path ?? '/sign-in'), !link));
  } finally {
    if (link && !sent) await database.accountLink.deleteMany({ where: { tokenHash: link.tokenHash } });
  }
  return sent ? owed.user : undefined;
}

export async function mailLink(
  services: Services,
  send: SendMail,
  { tokenHash }: MailJobs['mail-link'],
): Promise<void> {
  await sendLink(services, send, async (tx) => {
    const link = await tx.accountLink.findUnique({ where: { tokenHash }, include: { user: true } });
    return link?.user ? { ...link, user: link.user } : undefined;
  });
}

/** Only for someone who has a password, or anyone who uses single sign-on could give themselves one. */
export async function mailReset(
  services: Services,
  send: SendMail,
  job: MailJobs['mail-reset'],
): Promise<void> {
  const mailed = await sendLink(services, send, async (tx) => {
    const user = await tx.user.findFirst({
      where: { email: job.email, deactivatedAt: null, accounts: { some: { providerId: PASSWORD_PROVIDER } } },
    });
    return user ? { user, purpose: 'RESET', expiresAt: new Date(job.expiresAt) } : undefined;
  });
  if (!mailed) return;
  await writeAudit(services.database, CYCLEMAP, {
    action: 'user.link-made',
    subjectId: mailed.id,
    summary: `Mailed a password-reset link to ${mailed.name}, as was asked on the sign-in page.`,
  });
}
