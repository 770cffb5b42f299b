// Which entries of the audit log are news, and to whom.
import { groupBy } from '../../../shared/model/group-by.ts';
import type { Transaction } from '../database/client.ts';
import type { NewsKind, Prisma } from '../database/generated/client.ts';
import { decidedLines, type DecisionDetails } from './line-cuts.ts';

/** A solve that ends sooner, as one with the default time limit does, was probably watched. */
const LONG_SOLVE_MS = 15_000;

export interface MissionEntry {
  id: number;
  action: string;
  actorId: string | null;
  missionId: string;
  subjectId: string;
  details: DecisionDetails & {
    mentionIds?: string[];
    reviewerId?: string;
    /** The user whose change led to this entry, where the server made it. */
    causedById?: string;
  };
}

export interface Piece {
  kind: NewsKind;
  to: Prisma.UserWhereInput;
  subjectId: string;
  /** Set if this customer's users may read it. It is then worded with nothing that they may not know. */
  customerId?: string;
  requestId?: string;
  mapId?: string;
  versionId?: string;
  names?: string[];
}

type Rule = (tx: Transaction, entry: MissionEntry) => Promise<Piece[]>;

const STAFF: Prisma.UserWhereInput = { role: { not: 'CUSTOMER' } };

/** The engineers who have done anything in the mission. */
async function missionStaff(tx: Transaction, missionId: string): Promise<Prisma.UserWhereInput> {
  const actors = await tx.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT "actorId" AS "id" FROM "AuditEntry" WHERE "missionId" = ${missionId} AND "actorId" IS NOT NULL`;
  return { ...STAFF, id: { in: actors.map(({ id }) => id) } };
}

type About = Omit<Piece, 'kind' | 'to'>;

async function aboutRequest(tx: Transaction, id: string): Promise<About | undefined> {
  const request = await tx.parameterRequest.findUnique({ where: { id }, select: { customerId: true } });
  return request ? { subjectId: id, requestId: id, ...request } : undefined;
}

async function aboutVersion(tx: Transaction, id: string): Promise<About> {
  const { mapId } = await tx.mapVersion.findUniqueOrThrow({ where: { id }, select: { mapId: true } });
  return { subjectId: id, versionId: id, mapId };
}

/** A customer's comment goes to every engineer, as their request does, since no mission has an owner. */
const commented: Rule = async (tx, { missionId, subjectId, actorId, details: { mentionIds = [] } }) => {
  const about = (await aboutRequest(tx, subjectId)) ?? (await aboutVersion(tx, subjectId));
  const { customerId } = about;
  const byStaff = await tx.user.count({ where: { ...STAFF, id: actorId! } });
  const staff = byStaff ? await missionStaff(tx, missionId) : STAFF;
  const readers = customerId ? [staff, { customerId }] : [staff];
  const comment: Piece = { ...about, kind: 'COMMENTED', to: { OR: readers, id: { notIn: mentionIds } } };
  return [comment, { ...about, kind: 'MENTIONED', to: { id: { in: mentionIds } } }];
};

/** An engineer may have submitted it for the customer. */
function answered(kind: NewsKind): Rule {
  return async (tx, { subjectId: id }) => {
    const about = (await aboutRequest(tx, id))!;
    const submitter = { ...STAFF, submitted: { some: { latestOf: { id } } } };
    return [{ ...about, kind, to: { OR: [{ customerId: about.customerId }, submitter] } }];
  };
}

/** The requests that a decision is about. Only a settlement has more than one. */
export function requestsDecidedOn({ subjectId, details }: MissionEntry): string[] {
  return [...new Set(details.lines?.map(({ requestId }) => requestId) ?? [subjectId])];
}

function cut(kind: 'LINES_LEFT_OUT' | 'LINES_SLOWED'): Rule {
  return async (tx, entry) => {
    const pieces: Piece[] = [];
    for (const id of requestsDecidedOn(entry)) {
      const lines = decidedLines(entry.details, id).filter(
        ({ slowed }) => slowed || kind === 'LINES_LEFT_OUT',
      );
      if (lines.length === 0) continue;
      const about = (await aboutRequest(tx, id))!;
      const names = lines.map(({ name }) => name);
      pieces.push({
        ...about,
        kind,
        names,
        mapId: entry.details.mapId,
        to: { customerId: about.customerId },
      });
    }
    return pieces;
  };
}

function toMissionStaff(kind: NewsKind): Rule {
  return async (tx, { missionId, subjectId }) => [
    { ...(await aboutVersion(tx, subjectId)), kind, to: await missionStaff(tx, missionId) },
  ];
}

/** The accepted requests that the map carries, whole or only their safety lines. */
export function requestsOnMap(tx: Transaction, mapId: string): Promise<{ id: string; customerId: string }[]> {
  return tx.$queryRaw`
    SELECT r."id", r."customerId" FROM "Map" m JOIN "ParameterRequest" r ON r."missionId" = m."missionId"
    WHERE m."id" = ${mapId} AND r."acceptedRevisionId" IS NOT NULL AND (
      m."carriesAll" OR m."mergeSummary"->'safetyRequestIds' @> to_jsonb(r."id")
      OR EXISTS (SELECT FROM "MapRequest" WHERE "mapId" = m."id" AND "requestId" = r."id"))`;
}

/** Also one piece for each customer with a request on the map, however many they have. */
function toAllOnTheMap(kind: NewsKind): Rule {
  return async (tx, entry) => {
    const [piece] = await toMissionStaff(kind)(tx, entry);
    const requests = await requestsOnMap(tx, piece!.mapId!);
    const ofCustomers = [...groupBy(requests, ({ customerId }) => customerId)].map(([customerId, own]) => ({
      ...piece!,
      to: { customerId },
      customerId,
      requestId: own.length === 1 ? own[0]!.id : undefined,
    }));
    return [piece!, ...ofCustomers];
  };
}

const reviewAsked: Rule = async (tx, { subjectId, details: { reviewerId } }) =>
  reviewerId
    ? [{ ...(await aboutVersion(tx, subjectId)), kind: 'REVIEW_ASKED', to: { id: reviewerId } }]
    : [];

const solveFinished: Rule = async (tx, { subjectId: id }) => {
  const { kind, mapId, createdAt, requestedById } = await tx.solveRun.findUniqueOrThrow({
    where: { id },
    select: { kind: true, mapId: true, createdAt: true, requestedById: true },
  });
  if (Date.now() - createdAt.getTime() < LONG_SOLVE_MS) return [];
  // A proposal has a page of its own, where a plain solve shows on its map's.
  return [
    { kind: 'SOLVE_FINISHED', subjectId: kind === 'SOLVE' ? mapId : id, mapId, to: { id: requestedById } },
  ];
};

export const NEWS_RULES: Record<string, Rule | undefined> = {
  'comment.added': commented,
  'request.accepted': answered('REQUEST_ACCEPTED'),
  'request.returned': answered('REQUEST_RETURNED'),
  'merge.line-excluded': cut('LINES_LEFT_OUT'),
  'merge.rate-changed': cut('LINES_SLOWED'),
  'merge.conflict-settled': cut('LINES_SLOWED'),
  'version.submitted': reviewAsked,
  'version.approved': toAllOnTheMap('VERSION_APPROVED'),
  'version.rejected': toMissionStaff('VERSION_REJECTED'),
  'version.unfit': toAllOnTheMap('VERSION_UNFIT'),
  'solve.finished': solveFinished,
};
