import { cutText } from '../../../shared/model/text.ts';
import { MAX_NAME_LENGTH } from '../../../shared/model/validation/limits.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { jobRunner } from '../../ground/threads/run-job.ts';
import { readNames, type CatalogueView } from './entries.ts';
import type { JOBS } from './jobs.ts';

const runJob = jobRunner<typeof JOBS>(new URL('./jobs.ts', import.meta.url));

/** For each name, the nearest that the view has. */
export async function nearestNames(
  tx: Transaction,
  view: CatalogueView,
  names: string[],
): Promise<string[][]> {
  if (names.length === 0) return [];
  const wanted = names.map((name) => cutText(name, MAX_NAME_LENGTH));
  return runJob('nearestAmong', (await readNames(tx, view)).text, wanted);
}
