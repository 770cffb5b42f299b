import { shown } from '../../../shared/model/text.ts';
import { MAX_NAME_LENGTH } from '../../../shared/model/validation/limits.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import { listLoader, type Loader } from '../../ground/context/loaders.ts';
import { rowLoader } from '../../ground/context/table-loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Comment, ParameterRequest } from '../../ground/database/generated/client.ts';
import { recallLists } from '../../ground/documents/documents.ts';
import { oldestFirst } from '../../ground/graphql/page-slice.ts';
import { loadPage, type Page, type PageArgs } from '../../ground/graphql/pages.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText, requiredText } from '../../ground/policy/text.ts';
import { commentsVisibleTo } from '../../ground/policy/visibility.ts';
import { withVersion } from '../maps/versions.ts';
import type { MissionWork } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { holdsName, type LinesText } from '../requests/jobs.ts';
import { readWorkingCopy } from '../requests/loaders.ts';
import { withRequest } from '../requests/service.ts';
import { mentionedIn, readersOf } from './mentions.ts';

type Owner = 'missionId' | 'requestId' | 'versionId';
type CommentHead = Pick<Comment, 'id' | 'parameter' | 'resolvedAt' | Owner>;

export interface NewComment {
  requestId?: string | null;
  versionId?: string | null;
  parameter?: string | null;
  body: string;
}

const commentById = rowLoader('Comment');

function headsLoader(owner: Owner): Loader<CommentHead[]> {
  return listLoader<CommentHead>(
    (head) => head[owner],
    (context, ids) =>
      context.database.comment.findMany({
        where: { [owner]: { in: ids }, ...commentsVisibleTo(signedIn(context)) },
        select: {
          id: true,
          parameter: true,
          resolvedAt: true,
          missionId: true,
          requestId: true,
          versionId: true,
        },
      }),
  );
}

const HEADS = {
  missionId: headsLoader('missionId'),
  requestId: headsLoader('requestId'),
  versionId: headsLoader('versionId'),
};

export async function commentPage(
  context: Context,
  owner: Owner,
  id: string,
  args: PageArgs & { parameter?: string | null; resolved?: boolean | null },
): Promise<Page<Comment>> {
  const heads = await HEADS[owner](context, id);
  const wanted = heads.filter(
    ({ parameter, resolvedAt }) =>
      (args.parameter ?? parameter) === parameter && args.resolved !== (resolvedAt === null),
  );
  return loadPage(context, wanted, args, oldestFirst, commentById);
}

/** The lines of the working copy and of the revisions that a request's page shows. */
async function linesOfRequest(tx: Transaction, request: ParameterRequest): Promise<LinesText[]> {
  const ids = [request.latestRevisionId, request.acceptedRevisionId].filter((id) => id !== null);
  const revisions = await tx.requestRevision.findMany({ where: { id: { in: ids } } });
  const lists = await recallLists(
    tx,
    revisions.map(({ listHash }) => listHash),
  );
  return [...lists, await readWorkingCopy(tx, request.id)];
}

async function storeComment(
  { tx, actor, mission }: MissionWork,
  { requestId, versionId, ...text }: NewComment,
  subject: string,
  readLines: () => Promise<LinesText[]>,
  customerIds: string[] = [],
): Promise<Comment> {
  refuseIf(archivedRefusal(mission));
  const body = requiredText(text.body, 'comment');
  const parameter = optionalText(text.parameter, 'parameter', MAX_NAME_LENGTH) || null;
  if (parameter && !(await holdsName(await readLines(), parameter))) {
    throw invalidInput('parameter', `There is no parameter called ${shown(parameter)} in ${subject}.`);
  }
  const mentionIds = mentionedIn(body, await readersOf(tx, customerIds));
  const comment = await tx.comment.create({
    data: { missionId: mission.id, requestId, versionId, parameter, body, mentionIds, authorId: actor.id },
  });
  await recordChange(tx, actor, {
    action: 'comment.added',
    mission,
    subjectId: requestId ?? versionId!,
    summary: `Commented on ${parameter ? `${parameter} in ` : ''}${subject}.`,
    details: { body, parameter, commentId: comment.id, mentionIds },
    customerIds,
  });
  return comment;
}

export function addComment(context: Context, comment: NewComment): Promise<Comment> {
  const { requestId, versionId } = comment;
  if (requestId != null && versionId == null) {
    return withRequest(context, 'comment.write', requestId, (work, request) =>
      storeComment(work, comment, `the request ${request.title}`, () => linesOfRequest(work.tx, request), [
        request.customerId,
      ]),
    );
  }
  if (versionId != null && requestId == null) {
    return withVersion(context, 'comment.write', versionId, (work, map, { number, inputHash }) =>
      storeComment(work, comment, `version ${number} of ${map.name}`, () =>
        recallLists(work.tx, [inputHash]),
      ),
    );
  }
  throw invalidInput('requestId', 'Give either a request or a version to comment on.');
}
