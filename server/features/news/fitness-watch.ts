// Fitness is worked out when it is wanted, so no change knows that it made a version unfit. Every server therefore
// looks after each change, and the first to find a difference records it.
import { STAFF_TOPIC } from '../../ground/changes/announce.ts';
import { requestsOnMap } from '../../ground/changes/news-rules.ts';
import { CYCLEMAP, recordChange } from '../../ground/changes/record.ts';
import { createContext } from '../../ground/context/context.ts';
import type { Services } from '../../ground/context/services.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { Prisma } from '../../ground/database/generated/client.ts';
import { lockFitnessWatch } from '../../ground/database/locks.ts';
import { waitAtMost } from '../../ground/runtime/teardown.ts';
import { basisOf } from '../fitness/basis.ts';
import { missionFindingsOf } from '../fitness/progress.ts';

const RETRY_MS = 5000;
const STOP_MS = 1000;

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
  lastEntryId: number;
}

/** The approved versions for which something has changed since they were last looked at. */
function readChanged(tx: Transaction, missionId?: string): Promise<Watched[]> {
  return tx.$queryRaw`
    SELECT v."id" AS "versionId", v."mapId", s."id" AS "missionId", s."name" AS "missionName",
      v."number" || ' of ' || m."name" AS "title", ${basisOf('v')} AS "basis", coalesce(w."fit", true) AS "wasFit",
      coalesce(split_part(w."basis", ' ', 1) = split_part(${basisOf('v')}, ' ', 1), true) AS "sameRules",
      coalesce(w."entryId", 0) AS "seenEntryId",
      (SELECT coalesce(max("id"), 0) FROM "AuditEntry" WHERE "missionId" = s."id") AS "lastEntryId"
    FROM "MapVersion" v JOIN "Map" m ON m."id" = v."mapId" JOIN "Mission" s ON s."id" = m."missionId"
    LEFT JOIN "FitnessWatch" w ON w."versionId" = v."id"
    WHERE v."state" = 'APPROVED' AND s."state" <> 'ARCHIVED' AND w."basis" IS DISTINCT FROM ${basisOf('v')}
      ${missionId ? Prisma.sql`AND s."id" = ${missionId}` : Prisma.empty}
    ORDER BY v."id"`;
}

async function recordTurn(tx: Transaction, version: Watched, cause: string | undefined): Promise<void> {
  const { versionId, mapId, missionId, missionName, title, seenEntryId } = version;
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

async function lookAt(services: Services, missionId: string, seen: Watched[]): Promise<boolean> {
  const findings = await missionFindingsOf(createContext(services, null), missionId);
  return services.database.$transaction(async (tx) => {
    await lockFitnessWatch(tx);
    // The findings may be of any moment since `seen`, so they count only if nothing has happened meanwhile.
    if (JSON.stringify(await readChanged(tx, missionId)) !== JSON.stringify(seen)) return false;
    for (const version of seen) {
      const { versionId, basis, lastEntryId: entryId, wasFit, sameRules } = version;
      const unfit = findings.find((finding) => finding.versionId === versionId);
      const state = { basis, fit: !unfit, entryId };
      await tx.fitnessWatch.upsert({ where: { versionId }, create: { versionId, ...state }, update: state });
      if (state.fit !== wasFit && (sameRules || state.fit)) await recordTurn(tx, version, unfit?.message);
    }
    return true;
  });
}

/** Records each approved version of the mission, or of all, that has stopped being fit to fly or is fit again. */
export async function recordFitness(services: Services, missionId?: string): Promise<void> {
  const changed = await readChanged(services.database, missionId);
  for (const id of new Set(changed.map((version) => version.missionId))) {
    const seen = changed.filter((version) => version.missionId === id);
    if (!(await lookAt(services, id, seen))) await recordFitness(services, id);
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
