import { readerOn } from '../database/client.ts';
import type { Reader } from '../database/reader.ts';
import type { Actor } from '../policy/actor.ts';
import type { Services } from './services.ts';

/** What one operation runs with. The file routes call the services with one too. */
export interface Context extends Services {
  actor: Actor | null;
  /** For the reads that most pages make. */
  reader: Reader;
  /** Batches and caches reads. It is emptied around each mutation and each subscription event. */
  loaders: Map<unknown, unknown>;
}

export function createContext(services: Services, actor: Actor | null): Context {
  return { ...services, actor, reader: readerOn(services.database), loaders: new Map() };
}
