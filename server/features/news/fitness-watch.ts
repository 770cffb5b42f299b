// Fitness is worked out when it is wanted, so no change knows that it made a version unfit. Every server therefore
// looks after each change, and the first to find a difference records it.
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../../shared/model/group-by.ts';
import { STAFF_TOPIC } from '../../ground/changes/announce.ts';
import { requestsOnMap } from '../../ground/changes/news-rules.ts';
import { CYCLEMAP, recordChange } from '../../ground/changes/record.ts';
import { createContext, type Context } from '../../ground/context/context.ts';
import type { Services } from '../../ground/context/services.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { Prisma } from '../../ground/database/generated/client.ts';
import { lockFitnessWatch } from '../../ground/database/locks.ts';
import { waitAtMost } from '../../ground/runtime/teardown.ts';
import { basisOf } from '../fitness/basis.ts';
import { missionFindingsOf } from '../fitness/progress.ts';

const RETRY_MS = 5000;
const STOP_MS = 1000;
/** After an upgrade every mission is looked at, while the server's first users wait. */
const MISSIONS_AT_ONCE = 50;

/** The actions that can change what a version is judged against. */
const CAUSES =
  '^(request\\.(accepted|withdrawn)|merge\\..*|(mission|map)\\.changed|vehicle\\.catalogue-changed)$';

interface Watched {
  versionId: string;
  mapId: string;
  missionId: string;
  missionName: string;
  title: string;
  basis: string;
  wasFit: boolean;
  /** False after an upgrade, which may change a verdict though nothing has happened. That is no news. */
  sameRules: boolean;
  seenEntryId: number;
  /** Of those written under the mission's lock, which commit in the order of their ids. */
  lastEntryId: number;
}

/** A version, with the reason if it is not fit to fly. */
interface Judged extends Watched {
  cause: string | undefined;
}

/** The approved versions for which something has changed since they were last looked at. */
function readChanged(tx: Transaction, missionIds?: string[]): Promise<Watched[]> {
  return tx.$queryRaw`
    SELECT v."id" AS "versionId", v."mapId", s."id" AS "missionId", s."name" AS "missionName",
      v."number" || ' of ' || m."name" AS "title", ${basisOf('v')} AS "basis", coalesce(w."fit", true) AS "wasFit",
      coalesce(split_part(w."basis", ' ', 1) = split_part(${basisOf('v')}, ' ', 1), true) AS "sameRules",
      coalesce(w."entryId", 0) AS "seenEntryId",
      (SELECT coalesce(max("id"), 0) FROM "AuditEntry" WHERE "missionId" = s."id" AND "action" <> 'request.edited')
        AS "lastEntryId"
    FROM "MapVersion" v JOIN "Map" m ON m."id" = v."mapId" JOIN "Mission" s ON s."id" = m."missionId"
    LEFT JOIN "FitnessWatch" w ON w."versionId" = v."id"
    WHERE v."state" = 'APPROVED' AND s."state" <> 'ARCHIVED' AND w."basis" IS DISTINCT FROM ${basisOf('v')}
      ${missionIds ? Prisma.sql`AND s."id" = ANY(${missionIds})` : Prisma.empty}
    ORDER BY v."id"`;
}

async function recordTurn(tx: Transaction, version: Judged): Promise<void> {
  const { versionId, mapId, missionId, missionName, title, seenEntryId, cause } = version;
  const [last] = await tx.$queryRaw<{ actorId: string | null }[]>`
    SELECT "actorId" FROM "AuditEntry" WHERE "missionId" = ${missionId} AND "id" > ${seenEntryId} AND "action" ~ ${CAUSES}
    ORDER BY "id" DESC LIMIT 1`;
  const carried = await requestsOnMap(tx, mapId);
  const summary = `Version ${title} is no longer fit to fly.`;
  await recordChange(tx, CYCLEMAP, {
    action: cause ? 'version.unfit' : 'version.fit-again',
    mission: { id: missionId, name: missionName },
    subjectId: versionId,
    summary: cause ?? `Nothing is found against version ${title} any more.`,
    details: { causedById: last?.actorId ?? undefined, reason: cause?.replace(summary, () => '').trim() },
    customerIds: [...new Set(carried.map(({ customerId }) => customerId))],
  });
}

async function judged(context: Context, version: Watched): Promise<Judged> {
  const findings = await missionFindingsOf(context, version.missionId);
  return { ...version, cause: findings.find(({ versionId }) => versionId === version.versionId)?.message };
}

async function recordVerdicts(tx: Transaction, versions: Judged[]): Promise<void> {
  const states = versions.map(({ versionId, basis, cause, lastEntryId }) => ({
    versionId,
    basis,
    fit: !cause,
    entryId: lastEntryId,
  }));
  await tx.fitnessWatch.deleteMany({
    where: { versionId: { in: states.map(({ versionId }) => versionId) } },
  });
  await tx.fitnessWatch.createMany({ data: states });
  for (const version of versions) {
    const fit = !version.cause;
    if (fit !== version.wasFit && (version.sameRules || fit)) await recordTurn(tx, version);
  }
}

function byMission(versions: Watched[]): Map<string, Watched[]> {
  return groupBy(versions, ({ missionId }) => missionId);
}

/** Gives the missions that changed while it looked, of which it records nothing. */
async function lookAt(services: Services, seen: Watched[]): Promise<string[]> {
  const context = createContext(services, null);
  const versions = await Promise.all(seen.map((version) => judged(context, version)));
  const before = byMission(seen);
  const ids = [...before.keys()];
  return services.database.$transaction(async (tx) => {
    await lockFitnessWatch(tx);
    // The findings may be of any moment since `seen`, so they count only if nothing has happened meanwhile.
    const now = byMission(await readChanged(tx, ids));
    const moved = ids.filter((id) => !isDeepStrictEqual(now.get(id), before.get(id)));
    await recordVerdicts(
      tx,
      versions.filter(({ missionId }) => !moved.includes(missionId)),
    );
    return moved;
  });
}

/** Records each approved version of the mission, or of all, that has stopped being fit to fly or is fit again. */
export async function recordFitness(services: Services, missionId?: string): Promise<void> {
  const changed = await readChanged(services.database, missionId ? [missionId] : undefined);
  const missions = [...byMission(changed).values()];
  while (missions.length > 0) {
    const moved = await lookAt(services, missions.splice(0, MISSIONS_AT_ONCE).flat());
    for (const id of moved) await recordFitness(services, id);
  }
}

/** Looks at every mission now and after a lost connection, and at one whenever it changes. Gives the way to stop. */
export function watchFitness(services: Services): () => Promise<void> {
  // An empty id stands for all missions. Each has its own turn, so that a large version holds up no other.
  const running = new Map<string, Promise<void>>();
  const again = new Set<string>();
  let stopped = false;

  function look(id: string): void {
    if (stopped) return;
    if (running.has(id)) return void again.add(id);
    const looking = recordFitness(services, id || undefined)
      .catch((err: unknown) => {
        if (stopped) return;
        services.log.warn({ err }, 'could not look for versions that are no longer fit');
        setTimeout(() => look(id), RETRY_MS).unref();
      })
      .finally(() => {
        running.delete(id);
        if (again.delete(id)) look(id);
      });
    running.set(id, looking);
  }

  const stopListening = services.events.listen(STAFF_TOPIC, (event) =>
    look(event.kind === 'message' ? event.payload : ''),
  );
  look('');
  return async () => {
    stopped = true;
    stopListening();
    await waitAtMost(STOP_MS, Promise.all(running.values()));
  };
}
