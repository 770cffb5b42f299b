import { randomBytes } from 'node:crypto';
import type { Services } from '../ground/context/services.ts';
import { connectDatabase, type Database, type DatabaseOptions } from '../ground/database/client.ts';
import { migrateDatabase } from '../ground/database/migrations.ts';
import { openDatabaseServer, type EmbeddedUse } from '../ground/database/open-database.ts';
import { EventBus } from '../ground/events/event-bus.ts';
import { localUrl } from '../ground/http/port.ts';
import { createLog, type Log } from '../ground/runtime/log.ts';
import { readSettings, type Settings } from '../ground/runtime/settings.ts';
import { startUp, waitAtMost, type Teardown } from '../ground/runtime/teardown.ts';

export interface ServiceOptions extends DatabaseOptions {
  log: Log;
  embedded: EmbeddedUse;
}

/** A database that has stopped answering never returns a goodbye. */
const GOODBYE_MS = 1000;

/** The first process to ask makes it. */
async function sharedSecret(database: Database): Promise<string> {
  const name = 'signing';
  const data = [{ name, value: randomBytes(32).toString('hex') }];
  await database.serverSecret.createMany({ data, skipDuplicates: true });
  return (await database.serverSecret.findUniqueOrThrow({ where: { name } })).value;
}

/** Opens and migrates the database, and connects to it. */
export async function openServices(
  settings: Settings,
  { log, embedded, onQuery }: ServiceOptions,
  teardown: Teardown,
): Promise<{ services: Services; databaseUrl: string }> {
  const { url, release } = await openDatabaseServer(settings, embedded);
  teardown.add(release);
  const migrations = await migrateDatabase(url);
  if (migrations.length > 0) log.info({ migrations }, 'migrated the database');
  const database = connectDatabase(url, { onQuery });
  teardown.add(() => waitAtMost(GOODBYE_MS, database.$disconnect()));
  const events = await EventBus.open(url, log);
  teardown.add(() => waitAtMost(GOODBYE_MS, events.close()));
  const publicUrl = settings.publicUrl ?? localUrl(settings.host, settings.port);
  const secret = await sharedSecret(database);
  const { singleSignOn, mail } = settings;
  return {
    services: { database, events, log, settings: { publicUrl, secret, singleSignOn, mail } },
    databaseUrl: url,
  };
}

/** For a command that does one thing to an existing database, whether or not a server is running. */
export async function withServices<T>(work: (services: Services) => Promise<T>): Promise<T> {
  const options = { log: createLog('warn'), embedded: 'join-existing' } as const;
  const { services, stop } = await startUp((teardown) => openServices(readSettings(), options, teardown));
  return work(services).finally(stop);
}
