import { groupBy } from '../../../shared/model/group-by.ts';
import type { Services } from '../../ground/context/services.ts';
import type { Database } from '../../ground/database/client.ts';
import type { MailChoice, NewsKind } from '../../ground/database/generated/client.ts';
import type { SendMail } from '../../ground/mail/mailer.ts';
import { queueMail, type MailJobs } from '../../ground/mail/queue-mail.ts';
import { readItems, type NewsItem } from '../news/items.ts';
import { pathOf, sentenceOf } from '../news/wording.ts';

export const MAIL_CHOICES: Record<MailChoice, string> = {
  ALL: 'All news that is still unread after a few seconds.',
  PERSONAL: 'Only mentions, and reviews that the user is asked for by name.',
  NONE: 'No news. Invitations and password resets are still sent.',
};

const PERSONAL_KINDS: NewsKind[] = ['MENTIONED', 'REVIEW_ASKED'];
const MOST_LISTED = 20;

/**
 * An item is mailed once it has stood still for 5 seconds, by when an open page has marked it read. If it then grows,
 * it is mailed again after 10 minutes at the soonest. Mail that is newly set up reaches back a day, and no further.
 */
export function queueNewsMail(database: Database): Promise<void> {
  return database.$transaction(async (tx) => {
    const due = await tx.$queryRaw<{ userId: string; thread: number }[]>`
      UPDATE "News" SET "mailedAt" = now() WHERE "mailedAt" IS NULL AND "id" IN (
        SELECT unnest(array_agg("id")) FROM "News" WHERE "createdAt" > now() - interval '1 day' AND "readAt" IS NULL
        GROUP BY "userId", "thread", "subjectId"
        HAVING coalesce(max("mailedAt") < now() - interval '10 minutes', true) AND (
          max("createdAt") < now() - interval '5 seconds' OR min("createdAt") < now() - interval '10 minutes'))
      RETURNING "userId", "thread"`;
    for (const [userId, pieces] of groupBy(due, (piece) => piece.userId)) {
      await queueMail(tx, 'mail-news', { userId, threads: [...new Set(pieces.map(({ thread }) => thread))] });
    }
  });
}

function isWanted(choice: MailChoice, { kind }: NewsItem): boolean {
  return choice === 'ALL' || (choice === 'PERSONAL' && PERSONAL_KINDS.includes(kind));
}

/**
 * Says what happened and where, but quotes nothing and lists no line. It reads the news as its user would now, so a
 * late mail holds nothing that they have read, or may no longer see.
 */
export async function mailNews(
  { database, settings: { publicUrl } }: Services,
  send: SendMail,
  { userId, threads }: MailJobs['mail-news'],
): Promise<void> {
  // An address is unproven until its invitation has been taken up.
  const user = await database.user.findFirst({
    where: { id: userId, deactivatedAt: null, accounts: { some: {} } },
  });
  if (!user) return;
  const unread = await readItems(database, user, { threads, most: 1000 });
  const items = unread.items.filter((item) => isWanted(user.mailChoice, item));
  if (items.length === 0) return;
  const listed = items.slice(0, MOST_LISTED);
  const missions = await database.mission.findMany({
    where: { id: { in: listed.map(({ missionId }) => missionId) } },
    select: { id: true, name: true },
  });
  const headline = (item: NewsItem): string =>
    `${missions.find(({ id }) => id === item.missionId)!.name}: ${sentenceOf(item)}`;
  const paragraphs = [
    ...listed.map((item) => `${headline(item)}\n${publicUrl}${pathOf(item)}`),
    ...(items.length > listed.length ? [`There is more in your inbox.\n${publicUrl}/`] : []),
    `-- \nReplies to this mail reach nobody. Choose which news you get by mail:\n${publicUrl}/account\n`,
  ];
  const more = items.length > 1 ? ` (and ${items.length - 1} more)` : '';
  await send({ to: user.email, subject: headline(items[0]!) + more, text: paragraphs.join('\n\n') });
}
