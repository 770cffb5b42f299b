// The driver reads sslmode its own way. This reads it, and the settings around it, as psql does.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { checkServerIdentity, type ConnectionOptions, type PeerCertificate } from 'node:tls';
import { InputError } from '../../../shared/model/input-error.ts';
import { errorCode, errorLine } from '../runtime/errors.ts';

/** How one try at a connection is encrypted, if it is. */
export type Encryption = ConnectionOptions | false;

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;
type Mode = (typeof MODES)[number];

/** The driver's own spellings, which release 0.1.0 took. */
const DRIVER_MODES: Record<string, Mode> = { 'no-verify': 'require', '0': 'disable', false: 'disable' };

/** The variable that stands in for each parameter, and the file in ~/.postgresql that stands in for both. */
const FILES = {
  sslrootcert: ['PGSSLROOTCERT', 'root.crt'],
  sslcrl: ['PGSSLCRL', 'root.crl'],
  sslcert: ['PGSSLCERT', 'postgresql.crt'],
  sslkey: ['PGSSLKEY', 'postgresql.key'],
} as const;

type Parameters = Record<string, string | undefined>;

function usesSystemRoots(parameters: Parameters, env: NodeJS.ProcessEnv): boolean {
  return (parameters.sslrootcert || env.PGSSLROOTCERT) === 'system';
}

function knownMode(text: string): Mode | undefined {
  return MODES.find((mode) => mode === text) ?? DRIVER_MODES[text];
}

function modeOf(parameters: Parameters, env: NodeJS.ProcessEnv): Mode {
  const inUrl = parameters.sslmode || parameters.ssl;
  // Release 0.1.0 checked the server in full for `ssl=true` and for any word that it did not know.
  if (inUrl) return knownMode(inUrl) ?? 'verify-full';
  if (env.PGSSLMODE) {
    const mode = knownMode(env.PGSSLMODE);
    if (!mode) throw new InputError(`PGSSLMODE must be one of ${MODES.join(', ')}.`);
    return mode;
  }
  // So it did for these, where psql's default would quietly drop the check.
  if (parameters.sslrootcert || parameters.sslnegotiation === 'direct') return 'verify-full';
  if (usesSystemRoots(parameters, env)) return 'verify-full';
  return env.PGREQUIRESSL === '1' ? 'require' : 'prefer';
}

function readTlsFile(
  name: keyof typeof FILES,
  parameters: Parameters,
  env: NodeJS.ProcessEnv,
  isNeeded = false,
): string | undefined {
  const [variable, usualName] = FILES[name];
  const file =
    parameters[name] || env[variable] || path.join(env.HOME || homedir(), '.postgresql', usualName);
  const mustExist = parameters[name] || (isNeeded && env[variable]);
  if (!mustExist && !existsSync(file)) return undefined;
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw new InputError(
      `Cannot read ${file}, the database's ${name}: ${errorCode(error) ?? errorLine(error)}.`,
    );
  }
}

/** Unlike Node, psql lets a certificate that lists no address give one as its name. */
function checkHostName(host: string, certificate: PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(', ') ?? [];
  const isAddress = /^[\d.]+$|:/.test(host);
  const listsAddress = names.some((name) => name.startsWith('IP Address:'));
  if (isAddress && (names.includes(`DNS:${host}`) || (!listsAddress && certificate.subject?.CN === host)))
    return undefined;
  return checkServerIdentity(host, certificate);
}

function serverCheck(mode: Mode, parameters: Parameters, env: NodeJS.ProcessEnv): ConnectionOptions {
  const inFull = { rejectUnauthorized: true, checkServerIdentity: checkHostName };
  if ((parameters.sslmode || parameters.ssl || env.PGSSLMODE) === 'no-verify')
    return { rejectUnauthorized: false };
  if (usesSystemRoots(parameters, env)) {
    if (mode === 'verify-full') return inFull;
    throw new InputError(`sslrootcert=system needs sslmode=verify-full, not ${mode}.`);
  }
  const verifies = mode.startsWith('verify');
  const ca = readTlsFile('sslrootcert', parameters, env, verifies);
  // Anyone can get a certificate from a public authority, so with those the name must be checked too.
  if (ca === undefined) return verifies ? inFull : { rejectUnauthorized: false };
  // Node takes an empty list of roots to mean its own.
  if (!ca.includes('CERTIFICATE-----'))
    throw new InputError("The database's sslrootcert holds no PEM certificate.");
  const roots = { ...inFull, ca, crl: readTlsFile('sslcrl', parameters, env) };
  return mode === 'verify-full' ? roots : { ...roots, checkServerIdentity: () => undefined };
}

/** The ways to try, in order: two for `allow` and `prefer`, and otherwise one. */
export function encryptionsToTry(parameters: Parameters, env: NodeJS.ProcessEnv): Encryption[] {
  const mode = modeOf(parameters, env);
  if (mode === 'disable') return [false];
  const cert = readTlsFile('sslcert', parameters, env);
  const tls: ConnectionOptions = {
    ...serverCheck(mode, parameters, env),
    ...(cert && {
      cert,
      key: readTlsFile('sslkey', parameters, env, true),
      passphrase: parameters.sslpassword,
    }),
  };
  if (mode === 'allow') return [false, tls];
  return mode === 'prefer' ? [tls, false] : [tls];
}
