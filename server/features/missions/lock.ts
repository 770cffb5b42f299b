import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Mission, Prisma } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { authorize, type PermissionName } from '../../ground/policy/permissions.ts';
import { Refused } from '../../ground/policy/refusal.ts';
import { missionsVisibleTo } from '../../ground/policy/visibility.ts';
import { Turns } from '../../ground/runtime/turns.ts';

/** A transaction that holds a mission's lock, with the mission as it stood once the lock was won. */
export interface MissionWork {
  tx: Transaction;
  actor: Actor;
  mission: Mission;
}

/** docs/operators.md states this figure. */
const LONGEST_WAIT_MS = 15_000;
const FIRST_PAUSE_MS = 4;
const LONGEST_PAUSE_MS = 100;

/** This process's writes to a mission queue here, where waiting takes no connection. */
const turns = new Turns();

async function readMission(
  tx: Transaction,
  id: string,
  visible?: Prisma.MissionWhereInput,
): Promise<Mission> {
  return found(await tx.mission.findFirst({ where: { id, ...visible } }), 'mission');
}

/**
 * Every write inside a mission takes this one lock first. Finer locks would let more run at once, but a few
 * people share a mission, and with one lock no rule can be broken by a race and no two writers can deadlock.
 * This waits as long as it must, which suits a worker with a result in hand. A user's write goes by `inMission`.
 */
export async function lockMission(tx: Transaction, id: string): Promise<Mission> {
  await tx.$executeRaw`SELECT FROM "Mission" WHERE "id" = ${id} FOR NO KEY UPDATE`;
  return readMission(tx, id);
}

/** Repeats `attempt` in its turn until it gives something. Undefined if the wait is too long for that. */
function whenFree<T>(missionId: string, attempt: () => Promise<T | undefined>): Promise<T | undefined> {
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
    void turns.take(missionId, async () => {
      clearTimeout(timer);
      if (!isAbandoned) await keepTrying().then(resolve, reject);
    });
  });
}

/** Runs `work` under the mission's lock. While another has the lock, it holds no connection. */
export async function inMission<Result>(
  context: Context,
  permission: PermissionName,
  missionId: string,
  work: (work: MissionWork) => Promise<Result>,
): Promise<Result> {
  const actor = authorize(context, permission);
  const visible = missionsVisibleTo(actor);
  const done = await whenFree(missionId, () =>
    context.database.$transaction(async (tx) => {
      const won =
        await tx.$executeRaw`SELECT FROM "Mission" WHERE "id" = ${missionId} FOR NO KEY UPDATE SKIP LOCKED`;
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
      const won =
        await tx.$executeRaw`SELECT FROM "Mission" WHERE "id" = ANY(${ids}) FOR NO KEY UPDATE SKIP LOCKED`;
      return won === ids.length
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
