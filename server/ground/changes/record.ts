import type { Transaction } from '../database/client.ts';
import type { Prisma } from '../database/generated/client.ts';
import type { Actor } from '../policy/actor.ts';
import { madeStorable } from '../policy/text.ts';
import { announceChange } from './announce.ts';
import type { MissionEntry } from './news-rules.ts';
import { deriveNews } from './news.ts';

export const AUDIT_ACTIONS = [
  'user.signed-in',
  'user.signed-out',
  'user.created',
  'user.changed',
  'user.deactivated',
  'user.reactivated',
  'user.link-made',
  'user.password-set',
  'user.identity-matched',
  'user.identity-forgotten',
  'token.created',
  'token.revoked',
  'site.waiver-granted',
  'site.waiver-ended',
  'site.passwords-changed',
  'customer.created',
  'customer.renamed',
  'vehicle.created',
  'vehicle.renamed',
  'vehicle.catalogue-changed',
  'profile.created',
  'profile.changed',
  'profile.deleted',
  'mission.created',
  'mission.changed',
  'mission.dates-changed',
  'mission.state-changed',
  'mission.customer-invited',
  'mission.customer-removed',
  'request.created',
  'request.edited',
  'request.submitted',
  'request.accepted',
  'request.returned',
  'request.withdrawn',
  'merge.line-excluded',
  'merge.rate-changed',
  'merge.priority-changed',
  'merge.conflict-settled',
  'merge.decision-undone',
  'map.created',
  'map.changed',
  'solve.started',
  'solve.cancelled',
  'solve.finished',
  'proposal.applied',
  'proposal.undone',
  'version.created',
  'version.put-away',
  'version.brought-back',
  'version.submitted',
  'version.withdrawn',
  'version.approved',
  'version.rejected',
  'version.superseded',
  'version.recording-checked',
  'version.unfit',
  'version.fit-again',
  'comment.added',
  'comment.resolved',
  'comment.reopened',
] as const;

export type AuditAction = (typeof AUDIT_ACTIONS)[number];

/** A user, or something that acts for nobody, such as the command line. */
export type Author = Pick<Actor, 'name' | 'token'> & { id: string | null };

export const COMMAND_LINE: Author = { id: null, name: 'Command line' };

/** For what the server does of its own accord. */
export const CYCLEMAP: Author = { id: null, name: 'Cyclemap' };

export interface Change {
  action: AuditAction;
  summary: string;
  subjectId?: string;
  mission?: { id: string; name: string };
  details?: object;
  /** The customers whose pages the change shows on. Staff hear of every change. */
  customerIds?: string[];
}

/** Writes the log and the news, and tells the subscribers. All of it takes effect only if the transaction commits. */
export async function recordChange(tx: Transaction, author: Author, change: Change): Promise<void> {
  await writeAudit(tx, author, change);
  await announceChange(tx, change.mission?.id, change.customerIds);
}

/** For what changes nothing on anyone's page. */
export async function writeAudit(tx: Transaction, author: Author, change: Change): Promise<void> {
  const { action, summary, subjectId, mission, details } = change;
  const { id } = await tx.auditEntry.create({
    select: { id: true },
    data: madeStorable({
      actorId: author.id,
      actorName: author.name,
      tokenName: author.token?.name,
      action,
      missionId: mission?.id,
      missionName: mission?.name,
      subjectId,
      summary,
      details: details as Prisma.InputJsonObject | undefined,
    }),
  });
  if (!mission || !subjectId) return;
  const facts = madeStorable(details ?? {}) as MissionEntry['details'];
  await deriveNews(tx, { id, action, actorId: author.id, missionId: mission.id, subjectId, details: facts });
}
