import type { Log } from '../runtime/log.ts';
import type { MailSettings } from '../runtime/settings.ts';

/** Plain text only, so that nothing a user wrote can become markup. */
export interface Mail {
  to: string;
  subject: string;
  text: string;
}

/** Gives false if the mail server refuses the address for good, and throws on any failure that may pass. */
export type SendMail = (mail: Mail) => Promise<boolean>;

/** A server that says nothing must not hold up the mail behind for the library's ten minutes. */
const PATIENCE = { connectionTimeout: 20_000, greetingTimeout: 30_000, socketTimeout: 60_000 };

/** One line. A mail reader would decode `=?…?=`, and so show something else than was written. */
function headerText(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').replaceAll('=?', '= ?');
}

function isRefusedAddress(error: unknown): boolean {
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  return command === 'RCPT TO' && responseCode >= 500;
}

export async function openMailer(
  { smtpUrl, from }: MailSettings,
  publicUrl: string,
  log: Log,
): Promise<SendMail> {
  // Loaded late, since most sites send no mail.
  const { createTransport } = await import('nodemailer');
  const transport = createTransport({ url: smtpUrl, ...PATIENCE });
  const { hostname } = new URL(publicUrl);
  const address = from ?? `cyclemap@${/^(\[|[\d.]+$)/.test(hostname) ? 'localhost' : hostname}`;
  return async ({ to, subject, text }) => {
    try {
      await transport.sendMail({
        from: { name: 'Cyclemap', address },
        to: { name: '', address: to },
        subject: headerText(subject),
        text,
        headers: { 'Auto-Submitted': 'auto-generated' },
      });
      return true;
    } catch (err) {
      if (!isRefusedAddress(err)) throw err;
      log.warn({ err, to }, 'the mail server refused an address');
      return false;
    }
  };
}
