import { Prisma } from '../../ground/database/generated/client.ts';

/** Raise it with any change to what `judgeVersion` finds, so that stored judgements are made again. */
const RULES = 3;

/**
 * Names all that the judgement of a version depends on and that can change, given its map as `m` and its mission
 * as `s`. A stored judgement holds only while this is what it was, so no change has to remember to clear one.
 */
export function basisOf(version: 'v' | 'a'): Prisma.Sql {
  return Prisma.raw(`concat_ws(' ', ${RULES}, m."inputHash", m."mergeSummary"->>'conflictCount', m."editNumber",
    s."editNumber", ${version}."state" = 'APPROVED')`);
}
