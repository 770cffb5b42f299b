import { availableParallelism, homedir } from 'node:os';
import path from 'node:path';
import { InputError } from '../../../shared/model/input-error.ts';

/** An OpenID Connect provider, and this site's registration there. */
export interface SingleSignOnSettings {
  issuer: string;
  clientId: string;
  /** Absent for a public client. */
  clientSecret?: string;
  /** What the sign-in button calls the provider. */
  name: string;
}

export interface MailSettings {
  smtpUrl: string;
  /** Absent means cyclemap at the host of the public address. */
  from?: string;
}

export interface Settings {
  port: number;
  host: string;
  /** Absent means the embedded PostgreSQL in `dataFolder`. */
  databaseUrl?: string;
  dataFolder: string;
  /** Absent means the address that the server listens on. */
  publicUrl?: string;
  /** How many proxies stand in front of the server, and so how much of X-Forwarded-For to believe. */
  trustedProxies: number;
  /** How many solves one process runs at once. */
  solveSlots: number;
  logLevel: string;
  singleSignOn?: SingleSignOnSettings;
  /** Absent means that no mail is sent. */
  mail?: MailSettings;
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];
export const HIGHEST_PORT = 65_535;

export function wholeNumber(name: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(
    `${name} must be a whole number from ${least} to ${most}, not ${JSON.stringify(text)}.`,
  );
}

/** The refusal does not repeat the value, which holds a password. */
function databaseUrl(text: string): string {
  // With a Unix socket the host is empty, which URL does not accept after a user name.
  if (/^postgres(ql)?:\/\//.test(text) && URL.canParse(text.replace('@/', '@localhost/'))) return text;
  throw new InputError('DATABASE_URL must have the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE.');
}

function publicUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new InputError(
    'CYCLEMAP_PUBLIC_URL must be an address with no path, such as https://cyclemap.example.',
  );
}

function logLevel(text: string): string {
  if (LOG_LEVELS.includes(text)) return text;
  throw new InputError(`CYCLEMAP_LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}.`);
}

function singleSignOn(env: NodeJS.ProcessEnv): SingleSignOnSettings | undefined {
  const { CYCLEMAP_OIDC_ISSUER: issuer, CYCLEMAP_OIDC_CLIENT_ID: clientId } = env;
  const clientSecret = env.CYCLEMAP_OIDC_CLIENT_SECRET || undefined;
  if (!issuer && !clientId && !clientSecret) return undefined;
  if (!issuer || !clientId) {
    throw new InputError('Single sign-on needs both CYCLEMAP_OIDC_ISSUER and CYCLEMAP_OIDC_CLIENT_ID.');
  }
  const url = URL.canParse(issuer) ? new URL(issuer) : undefined;
  const onLoopback = url?.protocol === 'http:' && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
  if (url?.protocol !== 'https:' && !onLoopback) {
    throw new InputError('CYCLEMAP_OIDC_ISSUER must be an https address, such as https://login.example.');
  }
  return { issuer, clientId, clientSecret, name: env.CYCLEMAP_OIDC_NAME || 'your organisation' };
}

/** The refusal does not repeat the address, which may hold a password. */
function mail({ SMTP_URL: smtpUrl, CYCLEMAP_MAIL_FROM: from }: NodeJS.ProcessEnv): MailSettings | undefined {
  if (!smtpUrl) return undefined;
  if (!/^smtps?:\/\//.test(smtpUrl) || !URL.canParse(smtpUrl) || !new URL(smtpUrl).hostname) {
    throw new InputError(
      'SMTP_URL must have the form smtp://USER:PASSWORD@HOST:PORT, or smtps:// for TLS throughout.',
    );
  }
  if (from && !/^[^\s@<>,;"]+@[^\s@<>,;"]+$/.test(from)) {
    throw new InputError('CYCLEMAP_MAIL_FROM must be a bare address, such as cyclemap@example.org.');
  }
  return { smtpUrl, from: from || undefined };
}

function defaultDataFolder(env: NodeJS.ProcessEnv): string {
  if (process.getuid?.() === 0) return '/var/lib/cyclemap';
  return path.join(env.XDG_DATA_HOME || path.join(homedir(), '.local', 'share'), 'cyclemap');
}

/** A setting that is empty counts as absent, since that is how Compose passes one that is not set. */
export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const spareCores = Math.max(2, Math.min(4, availableParallelism() - 1));
  return {
    port: wholeNumber('PORT', env.PORT || '3000', 0, HIGHEST_PORT),
    host: env.HOST || '127.0.0.1',
    databaseUrl: env.DATABASE_URL ? databaseUrl(env.DATABASE_URL) : undefined,
    dataFolder: path.resolve(env.CYCLEMAP_DATA_DIR || defaultDataFolder(env)),
    publicUrl: env.CYCLEMAP_PUBLIC_URL ? publicUrl(env.CYCLEMAP_PUBLIC_URL) : undefined,
    trustedProxies: wholeNumber('CYCLEMAP_TRUSTED_PROXIES', env.CYCLEMAP_TRUSTED_PROXIES || '0', 0, 10),
    solveSlots: wholeNumber('CYCLEMAP_SOLVE_SLOTS', env.CYCLEMAP_SOLVE_SLOTS || String(spareCores), 1, 64),
    logLevel: logLevel(env.CYCLEMAP_LOG_LEVEL || 'info'),
    singleSignOn: singleSignOn(env),
    mail: mail(env),
  };
}
