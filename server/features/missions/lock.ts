import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { Prisma, type Mission } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { authorize, type PermissionName } from '../../ground/policy/permissions.ts';
import { Refused } from '../../ground/policy/refusal.ts';
import { missionsVisibleTo } from '../../ground/policy/visibility.ts';
import { Turns } from '../../ground/runtime/turns.ts';

/** A transaction that holds its locks, with the mission as it stood once they were won. */
export interface MissionWork {
  tx: Transaction;
  actor: Actor;
  mission: Mission;
}

/** docs/operators.md states this figure. */
const LONGEST_WAIT_MS = 15_000;
const FIRST_PAUSE_MS = 4;
const LONGEST_PAUSE_MS = 100;

/** This process's writes queue here, by what they lock, where waiting takes no connection. */
const turns = new Turns();

async function readMission(
  tx: Transaction,
  id: string,
  visible?: Prisma.MissionWhereInput,
): Promise<Mission> {
  return found(await tx.mission.findFirst({ where: { id, ...visible } }), 'mission');
}

/**
 * Every write inside a mission takes this one lock first, except a save of a working copy. A few people share a
 * mission, and with one lock no rule can be broken by a race and no two writers can deadlock.
 * This waits as long as it must, which suits a worker with a result in hand. A user's write goes by `inMission`.
 */
export async function lockMission(tx: Transaction, id: string): Promise<Mission> {
  await tx.$executeRaw`SELECT FROM "Mission" WHERE "id" = ${id} FOR NO KEY UPDATE`;
  return readMission(tx, id);
}

/** Repeats `attempt` in its turn until it gives something. Undefined if the wait is too long for that. */
function whenFree<T>(key: string, attempt: () => Promise<T | undefined>): Promise<T | undefined> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  const keepTrying = async (): Promise<T | undefined> => {
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      const outcome = await attempt();
      if (outcome || performance.now() >= deadline) return outcome;
      await sleep(pause);
    }
  };
  return new Promise((resolve, reject) => {
    let isAbandoned = false;
    const timer = setTimeout(() => {
      isAbandoned = true;
      resolve(undefined);
    }, LONGEST_WAIT_MS);
    void turns.take(key, async () => {
      clearTimeout(timer);
      if (!isAbandoned) await keepTrying().then(resolve, reject);
    });
  });
}

/** The rows that a write locks besides, or instead of, its mission's. */
export type Locks =
  /** For a write that reads this request's working copy, or changes the request. */
  | { alsoRequest: string }
  /** For one that reads every working copy, or freezes them. */
  | { alsoAllRequests: true }
  /** For a save. It comes with every pause in typing, and no other write may rely on it without that lock. */
  | { onlyRequest: string };

/** Locks what it can of the rows, and tells whether that was all of them. */
async function tryToLock(tx: Transaction, rows: Prisma.Sql): Promise<boolean> {
  const skipped = await tx.$executeRaw`
    SELECT "id" FROM ${rows} EXCEPT SELECT "id" FROM (SELECT "id" FROM ${rows} FOR NO KEY UPDATE SKIP LOCKED) won`;
  return skipped === 0;
}

function missionRows(ids: string[]): Prisma.Sql {
  return Prisma.sql`"Mission" WHERE "id" = ANY(${ids})`;
}

function rowsToLock(missionId: string, locks: Locks | undefined): Prisma.Sql[] {
  const mission = missionRows([missionId]);
  const request = (id: string): Prisma.Sql => Prisma.sql`"ParameterRequest" WHERE "id" = ${id}`;
  if (!locks) return [mission];
  if ('onlyRequest' in locks) return [request(locks.onlyRequest)];
  if ('alsoRequest' in locks) return [mission, request(locks.alsoRequest)];
  return [mission, Prisma.sql`"ParameterRequest" WHERE "missionId" = ${missionId}`];
}

/** Runs `work` under the mission's lock. While another has a lock that it needs, it holds none, and no connection. */
export async function inMission<Result>(
  context: Context,
  permission: PermissionName,
  missionId: string,
  work: (work: MissionWork) => Promise<Result>,
  locks?: Locks,
): Promise<Result> {
  const actor = authorize(context, permission);
  const visible = missionsVisibleTo(actor);
  const done = await whenFree(locks && 'onlyRequest' in locks ? locks.onlyRequest : missionId, () =>
    context.database.$transaction(async (tx) => {
      let won = true;
      for (const rows of rowsToLock(missionId, locks)) won &&= await tryToLock(tx, rows);
      const mission = await readMission(tx, missionId, visible);
      return won ? { result: await work({ tx, actor, mission }) } : undefined;
    }),
  );
  if (done) return done.result;
  // Only someone who may see the mission learns that it is busy.
  await readMission(context.database, missionId, visible);
  const message = 'The mission is busy with other changes, so this one was not made. Try again in a moment.';
  throw new Refused({ code: 'MISSION_BUSY', message });
}

/**
 * Runs `work` under the locks of all the missions that `find` selects. It never waits for one while it holds another,
 * or whatever `find` locked, so it cannot deadlock. Calls with the same `key` take turns.
 */
export async function inMissions<Result>(
  { database }: Context,
  key: string,
  find: (tx: Transaction) => Promise<Prisma.MissionWhereInput>,
  work: (tx: Transaction, missions: Mission[]) => Promise<Result>,
): Promise<Result> {
  const done = await whenFree(key, () =>
    database.$transaction(async (tx) => {
      const where = await find(tx);
      const ids = (await tx.mission.findMany({ where, select: { id: true } })).map(({ id }) => id);
      return (await tryToLock(tx, missionRows(ids)))
        ? { result: await work(tx, await tx.mission.findMany({ where })) }
        : undefined;
    }),
  );
  if (done) return done.result;
  const message = 'A mission that this would change is busy, so nothing was changed. Try again in a moment.';
  throw new Refused({ code: 'MISSION_BUSY', message });
}

export async function invitedCustomerIds({ tx, mission }: MissionWork): Promise<string[]> {
  const invited = await tx.missionCustomer.findMany({ where: { missionId: mission.id } });
  return invited.map(({ customerId }) => customerId);
}
