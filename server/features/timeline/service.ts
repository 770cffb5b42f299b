import { RATE_CONFLICTS } from '../../ground/changes/line-cuts.ts';
import type { Context } from '../../ground/context/context.ts';
import { listLoader } from '../../ground/context/loaders.ts';
import type { AuditEntry, Comment, ParameterRequest } from '../../ground/database/generated/client.ts';
import type { SortKey } from '../../ground/graphql/page-slice.ts';
import { userById } from '../accounts/users.ts';
import { commentEvent, DECISION_ACTIONS, requestEvents, summaryEvent, type TimelineEvent } from './events.ts';

/** Named one by one, so that a new action reaches no customer by accident. */
const REQUEST_ACTIONS = [
  'request.created',
  'request.submitted',
  'request.accepted',
  'request.returned',
  'request.withdrawn',
  ...DECISION_ACTIONS,
];

/** A comment is read from its own row, which knows whether it is resolved. */
const entriesOn = listLoader<AuditEntry>(
  ({ subjectId }) => subjectId,
  ({ database }, ids) =>
    database.auditEntry.findMany({
      where: { subjectId: { in: ids }, NOT: { action: { startsWith: 'comment.' } } },
      orderBy: { id: 'asc' },
    }),
);

/** A settlement's subject is only the first of its requests. */
const rateSettlementsIn = listLoader<AuditEntry>(
  ({ missionId }) => missionId,
  ({ database }, ids) =>
    database.auditEntry.findMany({
      where: {
        missionId: { in: ids },
        action: { in: ['merge.conflict-settled', 'merge.decision-undone'] },
        OR: RATE_CONFLICTS.map((kind) => ({ details: { path: ['conflict'], equals: kind } })),
      },
    }),
);

const commentsOn = listLoader<Comment>(
  ({ requestId, versionId }) => requestId ?? versionId,
  ({ database }, ids) =>
    database.comment.findMany({ where: { OR: [{ requestId: { in: ids } }, { versionId: { in: ids } }] } }),
);

async function commentEvents(context: Context, id: string): Promise<TimelineEvent[]> {
  const comments = await commentsOn(context, id);
  return Promise.all(
    comments.map(async (each) => commentEvent(each, (await userById(context, each.authorId)).name)),
  );
}

/** The caller has found the request with the actor's own permissions. */
export async function requestTimeline(
  context: Context,
  { id, missionId }: ParameterRequest,
): Promise<TimelineEvent[]> {
  const [own, settlements, comments] = await Promise.all([
    entriesOn(context, id),
    rateSettlementsIn(context, missionId),
    commentEvents(context, id),
  ]);
  const entries = [
    ...own.filter(({ action }) => REQUEST_ACTIONS.includes(action)),
    ...settlements.filter(({ subjectId }) => subjectId !== id),
  ];
  return [
    ...requestEvents(
      entries.sort((a, b) => a.id - b.id),
      id,
    ),
    ...comments,
  ];
}

export async function versionTimeline(context: Context, id: string): Promise<TimelineEvent[]> {
  const [entries, comments] = await Promise.all([entriesOn(context, id), commentEvents(context, id)]);
  return [...entries.map(summaryEvent), ...comments];
}

export function latestFirst({ at, id, comment }: TimelineEvent): SortKey {
  return [-at.getTime(), comment ? 0 : -Number(id), id];
}
