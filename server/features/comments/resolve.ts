import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Comment } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { refuseIf } from '../../ground/policy/refusal.ts';
import { commentsVisibleTo } from '../../ground/policy/visibility.ts';
import { inMission } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';

/** Whoever can read a comment may resolve it, or open it again. Doing so twice changes nothing. */
export async function resolveComment(context: Context, id: string, resolved: boolean): Promise<Comment> {
  const where = { id, ...commentsVisibleTo(authorize(context, 'comment.write')) };
  const { missionId } = found(await context.database.comment.findFirst({ where }), 'comment');
  return inMission(context, 'comment.write', missionId, async ({ tx, actor, mission }) => {
    refuseIf(archivedRefusal(mission));
    const comment = await tx.comment.findUniqueOrThrow({
      where: { id },
      include: { author: true, request: true },
    });
    const { author, parameter, request, versionId } = comment;
    if (resolved === (comment.resolvedAt !== null)) return comment;
    await recordChange(tx, actor, {
      action: resolved ? 'comment.resolved' : 'comment.reopened',
      mission,
      subjectId: request?.id ?? versionId!,
      summary: `${resolved ? 'Resolved' : 'Reopened'} a comment by ${author.name}${parameter ? ` on ${parameter}` : ''}.`,
      details: { commentId: id },
      customerIds: request ? [request.customerId] : [],
    });
    return tx.comment.update({
      where: { id },
      data: { resolvedAt: resolved ? new Date() : null, resolvedById: resolved ? actor.id : null },
    });
  });
}
