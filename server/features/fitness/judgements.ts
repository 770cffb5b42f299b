// A judgement is worked out when it is first wanted, and stored until its basis changes.
import pLimit from 'p-limit';
import type { Verdict } from '../../../shared/fitness/finding.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import type { Database, Transaction } from '../../ground/database/client.ts';
import { Prisma, type MapVersion } from '../../ground/database/generated/client.ts';
import { readLayoutText } from '../../ground/documents/documents.ts';
import { readContentText } from '../maps/content.ts';
import { mapById } from '../maps/loaders.ts';
import { summaryOf } from '../maps/summary.ts';
import { readMergeInput } from '../merging/loaders.ts';
import { storedSummary } from '../merging/stored-summary.ts';
import { missionById } from '../missions/loaders.ts';
import { basisOf } from './basis.ts';
import { readFacts, type VersionFacts } from './facts.ts';
import {
  isAsVerified,
  isUnchanged,
  judgeContent,
  judgeUntrustedContent,
  NOTHING_FOUND,
  type Judgement,
  settingsOf,
  type Surroundings,
} from './judge.ts';

interface Made {
  versionId: string;
  basis: string;
  judgement: Judgement;
}

/** In one order, so that two servers that store the same ones cannot deadlock. */
async function store(database: Database, made: Made[]): Promise<void> {
  if (made.length === 0) return;
  await database.$executeRaw`
    INSERT INTO "Judgement" ("versionId", "basis", "verdict", "details")
    SELECT "versionId", "basis", "judgement"->'verdict', "judgement" - 'verdict'
    FROM jsonb_to_recordset(${JSON.stringify(made)}::text::jsonb) AS made("versionId" text, "basis" text, "judgement" jsonb)
    ORDER BY "versionId"
    ON CONFLICT ("versionId") DO UPDATE
      SET "basis" = excluded."basis", "verdict" = excluded."verdict", "details" = excluded."details"`;
}

async function readSurroundings(tx: Transaction, facts: VersionFacts): Promise<Surroundings> {
  const input = await readMergeInput(tx, facts.mission.id);
  const hash = settingsOf(facts).sparePercent ? facts.keptFromHash : null;
  return hash ? { input, keptFrom: await readLayoutText(tx, hash) } : { input };
}

async function judgeInFull(database: Database, versionId: string): Promise<Judgement> {
  // One snapshot, or a change between two reads could be stored under a basis that it does not belong to.
  const [facts, text, around] = await database.$transaction(
    async (tx) => {
      const [facts] = await readFacts(tx, [versionId]);
      return [facts!, await readContentText(tx, facts!.version), await readSurroundings(tx, facts!)] as const;
    },
    { isolationLevel: Prisma.TransactionIsolationLevel.RepeatableRead },
  );
  const judgement = await judgeContent(facts, text, around);
  await store(database, [{ versionId, basis: facts.basis, judgement }]);
  return judgement;
}

/** A change wakes every open page at once, and they all ask for the same judgements. */
const underWay = new Map<string, Promise<Judgement>>();

/** Bounds the memory that documents take. Small versions do not wait behind large ones. */
const [smallTurns, largeTurns] = [pLimit(2), pLimit(1)];

/** Above this, judging takes longer than a list of missions should wait. */
const MOST_PROMPT_PARAMETERS = 3000;

export function isSlowToJudge({ version, map }: VersionFacts): boolean {
  return Math.max(summaryOf(version).parameterCount, storedSummary(map).lineCount) > MOST_PROMPT_PARAMETERS;
}

function judgeOnce(database: Database, facts: VersionFacts): Promise<Judgement> {
  const key = `${facts.version.id} ${facts.basis}`;
  const turns = isSlowToJudge(facts) ? largeTurns : smallTurns;
  const judging =
    underWay.get(key) ??
    turns(() => judgeInFull(database, facts.version.id)).finally(() => underWay.delete(key));
  underWay.set(key, judging);
  return judging;
}

/** Starts on versions that have no stored judgement. The caller must await each, or handle its failure. */
export async function startJudging(
  database: Database,
  versionIds: string[],
): Promise<{ facts: VersionFacts; judging: Promise<Judgement> }[]> {
  const all = versionIds.length > 0 ? await readFacts(database, versionIds) : [];
  const sound = new Set(all.filter(isAsVerified));
  await store(
    database,
    [...sound].map(({ version, basis }) => ({ versionId: version.id, basis, judgement: NOTHING_FOUND })),
  );
  return all.map((facts) => ({
    facts,
    judging: sound.has(facts) ? Promise.resolve(NOTHING_FOUND) : judgeOnce(database, facts),
  }));
}

export const judgementOf = batchLoader(async ({ database, reader }, ids): Promise<Judgement[]> => {
  const stored = await reader.$queryRaw<
    { id: string; verdict: Verdict; details: Omit<Judgement, 'verdict'> }[]
  >`
    SELECT v."id", j."verdict", j."details"
    FROM "MapVersion" v JOIN "Map" m ON m."id" = v."mapId" JOIN "Mission" s ON s."id" = m."missionId"
    JOIN "Judgement" j ON j."versionId" = v."id" AND j."basis" = ${basisOf('v')}
    WHERE v."id" = ANY(${ids})`;
  const known = new Map<string, Judgement | Promise<Judgement>>(
    stored.map(({ id, verdict, details }) => [id, { verdict, ...details }]),
  );
  const started = await startJudging(
    database,
    ids.filter((id) => !known.has(id)),
  );
  for (const { facts, judging } of started) known.set(facts.version.id, judging);
  return Promise.all(ids.map((id) => known.get(id)!));
});

/** What has changed that the version's map depends on. */
export async function changesSince(context: Context, version: MapVersion): Promise<string[]> {
  const map = await mapById(context, version.mapId);
  if (isUnchanged(version, map, await missionById(context, map.missionId))) return [];
  return (await judgementOf(context, version.id)).changes;
}

/** Under the mission's lock, from what is really stored. */
export async function judgeForApproval(tx: Transaction, versionId: string): Promise<Judgement> {
  const [facts] = await readFacts(tx, [versionId]);
  const text = await readContentText(tx, facts!.version);
  return judgeUntrustedContent(facts!, text, await readSurroundings(tx, facts!));
}
