// SQL rather than loaders: the inbox spans every mission, and must read a row for each map, not for each version.
import type { Finding, Verdict } from '../../../shared/fitness/finding.ts';
import { judgeMission, type JudgedMap, type JudgedMission } from '../../../shared/fitness/mission.ts';
import { groupBy } from '../../../shared/model/group-by.ts';
import type { SettingsHolder } from '../../../shared/model/link-profile.ts';
import { announceChange } from '../../ground/changes/announce.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import { Prisma, type VersionState } from '../../ground/database/generated/client.ts';
import { effectiveOptions, settingsHash } from '../missions/settings.ts';
import { basisOf } from './basis.ts';
import { isAsVerified } from './judge.ts';
import { isSlowToJudge, startJudging } from './judgements.ts';

interface VersionHead {
  id: string;
  number: number;
  state: VersionState;
  authorId: string;
  verdict: Verdict;
}

/** A solve that ended with no map, and the settings as they are now. */
interface FailedSolve {
  status: string;
  settingsHash: string;
  mission: SettingsHolder;
  map: SettingsHolder;
}

export interface MapProgress extends JudgedMap {
  missionId: string;
  conflictCount: number;
  solving: boolean;
  /** The last solve, if it found no map for the list as it is now. */
  failedSolve: FailedSolve | null;
  approved: VersionHead | null;
  /** Of the versions that are not put away, that with the highest number, if it is a draft or was rejected. */
  latest: VersionHead | null;
  /** `asked` is the engineer who was asked by name, for as long as they are one. */
  inReview: (VersionHead & { since: string | null; asked: { id: string; name: string } | null })[];
}

export interface MissionProgress {
  id: string;
  hasCustomers: boolean;
  selfApprovalWaived: boolean;
  maps: MapProgress[];
  /** Of `judgeMission`. Null while a large version is still being judged. */
  findings: Finding[] | null;
}

interface Row extends MapProgress, Pick<MissionProgress, 'hasCustomers' | 'selfApprovalWaived'> {
  missionParameterCount: number;
  requests: JudgedMission['requests'] | null;
}

const HEAD = Prisma.sql`'id', v."id", 'number', v."number", 'state', v."state", 'authorId', v."authorId",
  'verdict', (SELECT "verdict" FROM "Judgement" WHERE "versionId" = v."id" AND "basis" = ${basisOf('v')})`;

/** Missions with a map that is not simply ready. Most have none, and no inbox shows them. */
export const UNSETTLED_MISSIONS = Prisma.sql`
  SELECT m."missionId" FROM "Map" m JOIN "Mission" s ON s."id" = m."missionId"
  LEFT JOIN "MapVersion" a ON a."mapId" = m."id" AND a."state" = 'APPROVED'
  LEFT JOIN "Judgement" j ON j."versionId" = a."id"
  WHERE s."state" <> 'ARCHIVED' AND (
    j."basis" IS DISTINCT FROM ${basisOf('a')} OR j."verdict"->'obstacle' IS NOT NULL OR NOT m."carriesAll"
    OR m."id" IN (SELECT "mapId" FROM "MapVersion" WHERE "state" = 'IN_REVIEW'))`;

/** With the ids in an array, the planner looks each mission up, and does not read them all. */
function rowsOf(missions: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT m."id", m."missionId", m."name",
      (m."mergeSummary"->>'parameterCount')::int AS "parameterCount",
      (m."mergeSummary"->>'conflictCount')::int AS "conflictCount",
      m."mergeSummary"->'partRequestIds' AS "partRequestIds",
      (s."mergeSummary"->>'parameterCount')::int AS "missionParameterCount",
      EXISTS (SELECT FROM "MissionCustomer" WHERE "missionId" = s."id") AS "hasCustomers",
      EXISTS (SELECT FROM "Site" WHERE "waiverReason" IS NOT NULL) AS "selfApprovalWaived",
      EXISTS (SELECT FROM "SolveRun" WHERE "mapId" = m."id" AND "status" IN ('QUEUED', 'RUNNING')) AS "solving",
      (SELECT CASE WHEN r."status" = 'UNSOLVED' AND r."inputHash" = m."inputHash" THEN json_build_object(
          'status', r."outcome"->>'status', 'settingsHash', r."settingsHash",
          'mission', json_build_object('settings', s."settings", 'profile', s."profile"),
          'map', json_build_object('settings', m."settings", 'profile', m."profile")) END
        FROM "SolveRun" r WHERE r."mapId" = m."id" AND r."kind" = 'SOLVE' AND NOT r."trial"
        ORDER BY r."createdAt" DESC LIMIT 1) AS "failedSolve",
      CASE WHEN NOT m."carriesAll" THEN ARRAY(SELECT "requestId" FROM "MapRequest" WHERE "mapId" = m."id") END AS "requestIds",
      CASE WHEN NOT m."carriesAll" THEN (
        SELECT json_agg(json_build_object('id', "id", 'title', "title") ORDER BY "id") FROM "ParameterRequest"
        WHERE "missionId" = s."id" AND "acceptedRevisionId" IS NOT NULL) END AS "requests",
      (SELECT json_build_object(${HEAD}) FROM "MapVersion" v WHERE v."mapId" = m."id" AND v."state" = 'APPROVED') AS "approved",
      (SELECT CASE WHEN v."state" IN ('DRAFT', 'REJECTED') THEN json_build_object(${HEAD}) END
        FROM "MapVersion" v WHERE v."mapId" = m."id" AND NOT EXISTS (SELECT FROM "PutAwayVersion" WHERE "versionId" = v."id")
        ORDER BY v."number" DESC LIMIT 1) AS "latest",
      (SELECT coalesce(json_agg(json_build_object(${HEAD},
          'since', (SELECT max("createdAt") FROM "Review" WHERE "versionId" = v."id"),
          'asked', (SELECT json_build_object('id', "id", 'name', "name") FROM "User"
            WHERE "role" <> 'CUSTOMER' AND "deactivatedAt" IS NULL AND "id" = (
              SELECT "reviewerId" FROM "Review" WHERE "versionId" = v."id" ORDER BY "createdAt" DESC, "id" DESC LIMIT 1)))), '[]')
        FROM "MapVersion" v WHERE v."mapId" = m."id" AND v."state" = 'IN_REVIEW') AS "inReview"
    FROM "Map" m JOIN "Mission" s ON s."id" = m."missionId"
    WHERE m."missionId" = ANY(ARRAY(${missions}))`;
}

/** The outcome of the map's last solve, if that found no map and neither the list nor the settings have changed. */
export function standingFailure({ failedSolve: run }: MapProgress): string | undefined {
  const holds = run && run.settingsHash === settingsHash(effectiveOptions(run.mission, run.map));
  return holds ? run.status : undefined;
}

/** Fills in the verdicts that were not stored. Gives the missions for which it would not wait. */
async function fillVerdicts({ database, log }: Context, rows: Row[], patient: boolean): Promise<Set<string>> {
  const heads = rows.flatMap(({ approved, latest, inReview }) =>
    [approved ?? [], latest ?? [], inReview].flat(),
  );
  const unjudged = new Map(heads.filter(({ verdict }) => verdict === null).map((head) => [head.id, head]));
  const pending = new Set<string>();
  const started = await startJudging(database, [...unjudged.keys()]);
  await Promise.all(
    started.map(async ({ facts, judging }) => {
      if (patient || !isSlowToJudge(facts) || isAsVerified(facts)) {
        unjudged.get(facts.version.id)!.verdict = (await judging).verdict;
        return;
      }
      pending.add(facts.mission.id);
      judging
        .then(() => announceChange(database, facts.mission.id))
        .catch((err: unknown) => log.error({ err }, 'could not judge a version'));
    }),
  );
  return pending;
}

/** Where each mission stands. Unless it is `patient`, it does not wait for a large version to be judged. */
export async function readProgress(
  context: Context,
  missions: Prisma.Sql,
  patient = false,
): Promise<MissionProgress[]> {
  const rows = await context.reader.$queryRaw<Row[]>`${rowsOf(missions)} ORDER BY m."id"`;
  const pending = await fillVerdicts(context, rows, patient);
  return [...groupBy(rows, ({ missionId }) => missionId)].map(([id, maps]) => {
    const { hasCustomers, selfApprovalWaived, missionParameterCount: parameterCount } = maps[0]!;
    const requests = maps.find((map) => map.requests)?.requests ?? [];
    return {
      id,
      hasCustomers,
      selfApprovalWaived,
      maps,
      findings: pending.has(id) ? null : judgeMission({ parameterCount, maps, requests }),
    };
  });
}

export const missionFindingsOf = batchLoader(async (context, ids) => {
  const states = await readProgress(context, Prisma.sql`SELECT unnest(${ids}::text[])`, true);
  return ids.map((id) => states.find((state) => state.id === id)!.findings!);
});
