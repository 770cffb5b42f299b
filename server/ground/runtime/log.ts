import { pino, type DestinationStream, type Logger } from 'pino';
import { errorCode } from './errors.ts';

export type Log = Logger;

/**
 * Errors from pg and Prisma carry connection settings and row values, in their properties and, for Prisma, in
 * a quoted call above the message's last line. Only the parts that are safe to keep go to the log.
 */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const lines = error.message.trim().split('\n');
  return {
    type: error.name,
    code: errorCode(error),
    message: error.name.startsWith('Prisma') ? lines.at(-1) : error.message,
    stack: error.stack?.split('\n').flatMap((line) => (/^\s+at /.test(line) ? [line.trim()] : [])),
  };
}

/** JSON lines on standard error. Standard output is for the person at the terminal, and may hold secrets. */
export function createLog(level: string, destination: DestinationStream = process.stderr): Log {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError, error: describeError },
    },
    destination,
  );
}
