/** The code that Node ("ENOENT") or PostgreSQL ("28P01") put on an error. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** An error's message on one line. A failed connection to a name with two addresses has only a code. */
export function errorLine(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.trim().replace(/\s*\n\s*/g, ' ') || (errorCode(error) ?? 'unknown error');
}
