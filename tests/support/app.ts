import 'reflect-metadata';
import { startServer, type RunningServer } from '../../server/app/start-server.ts';
import { createLog } from '../../server/ground/runtime/log.ts';
import { readSettings } from '../../server/ground/runtime/settings.ts';
import { createTestDatabase } from './database.ts';

export interface TestAppOptions {
  /** Serve the output of `npm run build`. */
  pages?: boolean;
  /** Run solves. Without a worker, runs stay queued. */
  worker?: boolean;
  onQuery?: (sql: string) => void;
  /** Settings, as the environment would give them. A DATABASE_URL shares another app's database. */
  env?: Record<string, string>;
}

export interface TestApp extends RunningServer {
  /** Every line that the app has logged. Errors are also printed. */
  logLines: string[];
}

/** The real server in this process, on a free port, with a database of its own. */
export async function startTestApp({
  pages,
  worker = false,
  onQuery,
  env,
}: TestAppOptions = {}): Promise<TestApp> {
  const settings = readSettings({
    PORT: '0',
    DATABASE_URL: env?.DATABASE_URL ?? (await createTestDatabase()),
    ...env,
  });
  const logLines: string[] = [];
  const write = (line: string) => {
    logLines.push(line);
    if (line.startsWith('{"level":"error"')) console.error(line);
  };
  const log = createLog('info', { write });
  return {
    ...(await startServer(settings, { log, worker, onQuery, pages: pages ? 'built' : 'none' })),
    logLines,
  };
}
