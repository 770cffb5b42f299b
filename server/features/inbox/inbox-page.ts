// The inbox is the tasks that wait, soonest date first, and then the news. So a program that knows only tasks still
// finds them at the front.
import type { Context } from '../../ground/context/context.ts';
import { keyOfCursor, notACursor, sliceOf, type SortKey } from '../../ground/graphql/page-slice.ts';
import { boundsOf, type Page, type PageArgs } from '../../ground/graphql/pages.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { isStorable } from '../../ground/policy/text.ts';
import { readCalendar } from '../dates/service.ts';
import { readItems, type ItemKey, type NewsItem } from '../news/items.ts';
import { idOf } from '../news/read-marks.ts';
import { sentenceOf } from '../news/wording.ts';
import { waitingTasks } from './service.ts';
import { dueDayOf, taskOrder, type Task } from './task.ts';

export const INBOX_PARTS = {
  TASKS: 'What the caller has to do.',
  NEWS: 'The news that the caller has not read.',
  READ_NEWS: 'The news that the caller has read, which is no longer in the inbox.',
};

export interface InboxFilter {
  show?: keyof typeof INBOX_PARTS | null;
  about?: string | null;
}

const [TASK, NEWS] = [0, 1];
const NO_DAY = 1e8;

function newsTask(news: NewsItem): Task {
  const { kind, missionId, requestId, mapId, versionId, at, read } = news;
  return {
    id: idOf(news),
    kind,
    message: sentenceOf(news),
    waitsForMe: !read,
    missionId,
    requestId: requestId ?? undefined,
    mapId: mapId ?? undefined,
    versionId: versionId ?? undefined,
    since: new Date(at),
    news,
  };
}

function isSerial(value: unknown): value is number {
  return Number.isInteger(value) && Number(value) >= 0 && Number(value) < 2 ** 31;
}

/** A cursor begins with the calendar's mark, so that a date which changes between two pages moves no task. */
function placeOf(cursor: string | null | undefined): { mark?: number; after?: ItemKey } {
  if (cursor == null) return {};
  const [mark, part, place, subjectId] = keyOfCursor(cursor);
  if (isSerial(mark) && part === TASK) return { mark };
  const thread = -Number(place);
  if (isSerial(mark) && part === NEWS && isSerial(thread) && isStorable(subjectId)) {
    return { mark, after: { thread, subjectId: String(subjectId) } };
  }
  throw notACursor();
}

export async function inboxPage(
  context: Context,
  { show, about }: InboxFilter,
  args: PageArgs,
): Promise<Page<Task>> {
  const actor = authorize(context, 'mission.read');
  const bounds = boundsOf(args);
  const { mark, after } = placeOf(args.after);
  const withTasks = show == null || show === 'TASKS';
  const query = { read: show === 'READ_NEWS', about, after, most: bounds.size + 1 };
  const [all, calendar, news] = await Promise.all([
    withTasks ? waitingTasks(context) : [],
    withTasks ? readCalendar(context, mark) : undefined,
    show === 'TASKS' ? { total: 0, items: [] } : readItems(context.reader, actor, query),
  ]);
  const tasks = all.filter(
    ({ requestId, mapId, versionId }) => about == null || [requestId, versionId ?? mapId].includes(about),
  );
  const order = (each: Task): SortKey => {
    const first = mark ?? calendar?.mark ?? 0;
    if (each.news) return [first, NEWS, -each.news.thread, each.news.subjectId];
    const day = dueDayOf(each, calendar?.days[each.missionId]);
    return [first, TASK, day ? Number(day.replaceAll('-', '')) : NO_DAY, ...taskOrder(each)];
  };
  const { nodes, nextCursor } = sliceOf([...tasks, ...news.items.map(newsTask)], bounds, order);
  return { nodes, nextCursor, count: () => tasks.length + news.total };
}
