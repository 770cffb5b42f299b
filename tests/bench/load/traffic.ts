import { setTimeout as sleep } from 'node:timers/promises';
import type { CyclemapProcess } from '../../support/processes.ts';
import { cancelSolve, followRun, readRun, startSolve } from '../../support/remote-planning.ts';
import type { RemoteUser } from '../../support/remote-user.ts';
import { CUSTOMER_QUERIES, ENGINEER_QUERIES, type PageQuery, type Subject } from './queries.ts';
import type { SeededMission, Site } from './seed.ts';

export interface Traffic {
  /** Milliseconds, by the query's name. */
  queries: Map<string, number[]>;
  /** Milliseconds from the solver's return, through verifying and storing, to the subscriber. */
  deliveries: number[];
  /** Milliseconds from the request to cancel until the solver's thread had ended. */
  cancel: number;
  errors: string[];
}

interface Visitor {
  user: RemoteUser;
  queries: PageQuery[];
  subjects: Subject[];
}

const TABS_PER_USER = 4;
const PAUSE_BETWEEN_SOLVES_MS = 5000;
const PAUSE_BETWEEN_PAGES_MS = 2000;

function visitorsOf({ engineers, customers, missions }: Site, url: string): Visitor[] {
  const subject = (mission: SeededMission, requestId?: string): Subject[] =>
    requestId ? [{ ...mission, requestId }] : [];
  return [
    ...engineers.map((user) => ({
      user: user.at(url),
      queries: ENGINEER_QUERIES,
      subjects: missions.flatMap((mission) => subject(mission, [...mission.requestIds.values()][0])),
    })),
    ...customers.map(({ user, customerId }) => ({
      user: user.at(url),
      queries: CUSTOMER_QUERIES,
      subjects: missions.flatMap((mission) => subject(mission, mission.requestIds.get(customerId))),
    })),
  ];
}

/** Asks on the second whether or not the last answer has come, and times from then, so a stall is not hidden. */
function askEverySecond(
  { user, queries, subjects }: Visitor,
  place: number,
  offsetMs: number,
  seconds: number,
  traffic: Traffic,
) {
  const start = performance.now() + offsetMs;
  const ask = async (_: unknown, second: number) => {
    const due = start + second * 1000;
    await sleep(due - performance.now());
    const { name, text, about } = queries[(place + second) % queries.length]!;
    const subject = subjects[(place * 31 + second * 7) % subjects.length]!;
    try {
      if ((await user.ask(text, about ? { id: subject[about] } : {})) === null) throw new Error('not found');
      traffic.queries.set(name, [...(traffic.queries.get(name) ?? []), performance.now() - due]);
    } catch (error) {
      traffic.errors.push(`${name}: ${error}`);
    }
  };
  return Promise.all(Array.from({ length: seconds }, ask));
}

async function openTab(user: RemoteUser, traffic: Traffic) {
  const socket = user.socket();
  await new Promise((resolve) => {
    const error = (cause: unknown) => resolve(traffic.errors.push(`subscription: ${JSON.stringify(cause)}`));
    socket.subscribe(
      { query: 'subscription { changes { missionId } }' },
      { next: resolve, error, complete() {} },
    );
  });
  return socket;
}

async function solveNowAndThen(
  engineer: RemoteUser,
  site: Site,
  server: CyclemapProcess,
  until: number,
  traffic: Traffic,
) {
  for (let turn = 0; performance.now() < until; turn++) {
    const runId = await startSolve(engineer, site.missions[turn % site.missions.length]!.mapId);
    const { status, heardAt } = await followRun(engineer, runId).last;
    if (status !== 'SOLVED') throw new Error(`A solve ended as ${status}.`);
    await sleep(PAUSE_BETWEEN_SOLVES_MS);
    const { solvedAt } = server.logged('solve finished').find((entry) => entry.runId === runId)!;
    traffic.deliveries.push(heardAt - Date.parse(solvedAt!));
  }
}

/** So that the memory of rendering pages counts too. */
async function loadPages(url: string, site: Site, until: number, traffic: Traffic) {
  const { missionId, mapId, versionId } = site.missions[0]!;
  const paths = ['/', '/missions', `/missions/${missionId}`, `/maps/${mapId}`, `/versions/${versionId}`];
  for (let turn = 0; performance.now() < until; turn++) {
    const response = await fetch(url + paths[turn % paths.length]);
    await response.arrayBuffer();
    if (!response.ok) traffic.errors.push(`page ${response.url}: ${response.status}`);
    await sleep(PAUSE_BETWEEN_PAGES_MS);
  }
}

export async function runTraffic(
  server: CyclemapProcess & { url: string },
  site: Site,
  seconds: number,
): Promise<Traffic> {
  const traffic: Traffic = { queries: new Map(), deliveries: [], cancel: 0, errors: [] };
  const visitors = visitorsOf(site, server.url);
  const [patient, busy] = [visitors[0]!.user, visitors[1]!.user];
  const tabs = await Promise.all(
    visitors.flatMap(({ user }) => Array.from({ length: TABS_PER_USER }, () => openTab(user, traffic))),
  );
  const longSolve = await startSolve(patient, site.hardMapId, { timeLimitSeconds: seconds + 120 });
  const until = performance.now() + seconds * 1000;
  await Promise.all([
    ...visitors.map((visitor, place) =>
      askEverySecond(visitor, place, (place * 1000) / visitors.length, seconds, traffic),
    ),
    solveNowAndThen(busy, site, server, until, traffic),
    loadPages(server.url, site, until, traffic),
  ]);
  if ((await readRun(patient, longSolve)).status !== 'RUNNING')
    throw new Error('The long solve ended early.');
  const cancelledAt = Date.now();
  await cancelSolve(patient, longSolve);
  traffic.cancel =
    Date.parse((await server.awaitLog('solve dropped', { runId: longSolve })).time!) - cancelledAt;
  await Promise.all(tabs.map((tab) => tab.dispose()));
  return traffic;
}
