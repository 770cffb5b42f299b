import type { JudgedVersion } from '../../../shared/fitness/version.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Map as MapRow, MapVersion, Mission } from '../../ground/database/generated/client.ts';
import { basisOf } from './basis.ts';

/** All that a judgement needs but the documents, read at one instant. */
export interface VersionFacts extends Pick<JudgedVersion, 'overridden' | 'accepted'> {
  /** If its run kept a frame: the content hash of the version that had that frame first. */
  keptFromHash: string | null;
  basis: string;
  version: MapVersion;
  map: MapRow;
  mission: Mission;
}

/** An edit, a restore and a copy answer for the run that their line of parents began with. */
export function readFacts(tx: Transaction, versionIds: string[]): Promise<VersionFacts[]> {
  return tx.$queryRaw`
    SELECT ${basisOf('v')} AS "basis", to_json(v) AS "version", to_json(m) AS "map", to_json(s) AS "mission",
      ARRAY(SELECT jsonb_object_keys(run."overrides")) AS "overridden",
      CASE WHEN run."outcome"->'keep'->>'frameKept' = 'true' THEN (
        WITH RECURSIVE frame AS (
          SELECT v."contentHash", v."runId", v."parentId", 0 AS "age"
          UNION ALL
          SELECT p."contentHash", p."runId", p."parentId", frame."age" + 1
          FROM frame JOIN "MapVersion" p ON p."id" = frame."parentId" LEFT JOIN "SolveRun" r ON r."id" = frame."runId"
          WHERE r."id" IS NULL OR r."outcome"->'keep'->>'frameKept' = 'true')
        SELECT "contentHash" FROM frame ORDER BY "age" DESC LIMIT 1) END AS "keptFromHash",
      coalesce((SELECT "departures" FROM "Review" WHERE "versionId" = v."id" AND "action" = 'APPROVED'), '[]') AS "accepted"
    FROM "MapVersion" v JOIN "Map" m ON m."id" = v."mapId" JOIN "Mission" s ON s."id" = m."missionId"
    LEFT JOIN "SolveRun" run ON run."id" = (
      WITH RECURSIVE line AS (
        SELECT v."runId", v."parentId"
        UNION ALL
        SELECT p."runId", p."parentId" FROM line JOIN "MapVersion" p ON p."id" = line."parentId" WHERE line."runId" IS NULL)
      SELECT max("runId") FROM line)
    WHERE v."id" = ANY(${versionIds})`;
}
