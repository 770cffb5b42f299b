import { setTimeout as sleep } from 'node:timers/promises';
import type { CyclemapProcess } from '../../support/processes.ts';
import { cancelSolve, followRun, readRun, startSolve } from '../../support/remote-planning.ts';
import type { Site } from './seed.ts';

export interface Solves {
  /** From the solver's return, through verifying and storing, to the subscriber. */
  deliveries: number[];
  /** From the request to cancel until the solver's thread had ended. */
  cancel: number;
}

const PAUSE_BETWEEN_SOLVES_MS = 5000;

/** One solve runs throughout, and short ones follow each other beside it. Times are in milliseconds. */
export async function runSolves(
  server: CyclemapProcess & { url: string },
  site: Site,
  seconds: number,
): Promise<Solves> {
  const until = performance.now() + seconds * 1000;
  const [patient, busy] = [site.engineers[0]!.at(server.url), site.engineers[1]!.at(server.url)];
  const longSolve = await startSolve(patient, site.hardMapId, { timeLimitSeconds: seconds + 120 });
  const deliveries = [];
  for (let turn = 0; performance.now() < until; turn++) {
    const runId = await startSolve(busy, site.missions[turn % site.missions.length]!.mapId);
    const { status, heardAt } = await followRun(busy, runId).last;
    if (status !== 'SOLVED') throw new Error(`A solve ended as ${status}.`);
    deliveries.push(heardAt - Date.parse((await server.awaitLog('solve finished', { runId })).solvedAt!));
    await sleep(Math.min(PAUSE_BETWEEN_SOLVES_MS, until - performance.now()));
  }
  if ((await readRun(patient, longSolve)).status !== 'RUNNING')
    throw new Error('The long solve ended early.');
  const cancelledAt = Date.now();
  await cancelSolve(patient, longSolve);
  const { time } = await server.awaitLog('solve dropped', { runId: longSolve });
  return { deliveries, cancel: Date.parse(time!) - cancelledAt };
}
