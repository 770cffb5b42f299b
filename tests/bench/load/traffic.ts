import { setTimeout as sleep } from 'node:timers/promises';
import type { RemoteUser } from '../../support/remote-user.ts';
import { CUSTOMER_QUERIES, ENGINEER_QUERIES, type PageQuery, type Subject } from './queries.ts';
import type { SeededMission, Site } from './seed.ts';

export interface Traffic {
  /** `due` is by `performance.now()`. */
  queries: { name: string; due: number; ms: number }[];
  errors: string[];
}

interface Visitor {
  user: RemoteUser;
  queries: PageQuery[];
  subjects: Subject[];
}

const TABS_PER_USER = 4;
const PAUSE_BETWEEN_PAGES_MS = 2000;

function visitorsOf({ engineers, customers, missions }: Site, url: string): Visitor[] {
  const subject = (mission: SeededMission, requestId?: string): Subject[] =>
    requestId ? [{ ...mission, requestId }] : [];
  return [
    ...engineers.map((user) => ({
      user: user.at(url),
      queries: ENGINEER_QUERIES,
      subjects: missions.flatMap((mission) => subject(mission, Object.values(mission.requestIds)[0])),
    })),
    ...customers.map(({ user, customerId }) => ({
      user: user.at(url),
      queries: CUSTOMER_QUERIES,
      subjects: missions.flatMap((mission) => subject(mission, mission.requestIds[customerId])),
    })),
  ];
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

/** Asks on the second whether or not the last answer has come, and times from then, so a stall is not hidden. */
async function askEverySecond(
  { user, queries, subjects }: Visitor,
  place: number,
  start: number,
  stop: AbortSignal,
  traffic: Traffic,
) {
  const ask = async (second: number, due: number) => {
    const { name, text, about } = queries[(place + second) % queries.length]!;
    const subject = subjects[(place * 31 + second * 7) % subjects.length]!;
    try {
      if ((await user.ask(text, about ? { id: subject[about] } : {})) === null) throw new Error('not found');
      traffic.queries.push({ name, due, ms: performance.now() - due });
    } catch (error) {
      traffic.errors.push(`${name}: ${error}`);
    }
  };
  const asked = [];
  for (let second = 0; !stop.aborted; second++) {
    const due = start + second * 1000;
    await sleep(due - performance.now());
    asked.push(ask(second, due));
  }
  await Promise.all(asked);
}

/** So that the memory of rendering pages counts too. */
async function loadPages(url: string, site: Site, stop: AbortSignal, traffic: Traffic) {
  const { missionId, mapId, versionId } = site.missions[0]!;
  const paths = ['/', '/missions', `/missions/${missionId}`, `/maps/${mapId}`, `/versions/${versionId}`];
  for (let turn = 0; !stop.aborted; turn++) {
    try {
      const response = await fetch(url + paths[turn % paths.length]);
      await response.arrayBuffer();
      if (!response.ok) throw new Error(String(response.status));
    } catch (error) {
      traffic.errors.push(`page: ${error}`);
    }
    await sleep(PAUSE_BETWEEN_PAGES_MS);
  }
}

/** The users' queries, subscriptions and pages, which all begin at once and go on for as long as `during` does. */
export async function withTraffic<Result>(
  url: string,
  site: Site,
  during: () => Promise<Result>,
): Promise<Traffic & Result> {
  const traffic: Traffic = { queries: [], errors: [] };
  const visitors = visitorsOf(site, url);
  const [start, ending] = [performance.now(), new AbortController()];
  const tabs = visitors.flatMap(({ user }) =>
    Array.from({ length: TABS_PER_USER }, () => openTab(user, traffic)),
  );
  const running = [
    ...visitors.map((visitor, place) =>
      askEverySecond(visitor, place, start + (place * 1000) / visitors.length, ending.signal, traffic),
    ),
    loadPages(url, site, ending.signal, traffic),
  ];
  try {
    return { ...(await during()), ...traffic };
  } finally {
    ending.abort();
    await Promise.all(running);
    await Promise.all(tabs.map(async (tab) => (await tab).dispose()));
  }
}
