import type { JudgedVersion } from '../../../shared/fitness/version.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Map as MapRow, MapVersion, Mission } from '../../ground/database/generated/client.ts';
import { basisOf } from './basis.ts';

/** All that a judgement needs but the documents, read at one instant. */
export interface VersionFacts extends Pick<JudgedVersion, 'overridden' | 'keptFrame' | 'accepted'> {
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
      coalesce((run."outcome"->'keep'->>'frameKept')::boolean, false) AS "keptFrame",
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
