// The inbox and the mail say the same thing, and link to the same place.
import { formatCount } from '../../../shared/model/number-text.ts';
import { shortened } from '../../../shared/model/text.ts';
import type { NewsKind } from '../../ground/database/generated/client.ts';
import type { NewsItem } from './items.ts';

export const NEWS_KINDS: Record<NewsKind, string> = {
  COMMENTED: 'News: someone commented on a request or a version.',
  MENTIONED: 'News: a comment names the caller.',
  REQUEST_ACCEPTED: 'News: a request was accepted.',
  REQUEST_RETURNED: 'News: a request was returned.',
  LINES_SLOWED: "News: some of a customer's lines were given a lower rate.",
  LINES_LEFT_OUT: "News: some of a customer's lines were left out.",
  REVIEW_ASKED: 'News: the caller was asked by name to review a version.',
  VERSION_APPROVED: 'News: a version was approved.',
  VERSION_REJECTED: 'News: a version was rejected.',
  VERSION_UNFIT: 'News: an approved version stopped being fit to fly.',
  SOLVE_FINISHED: "News: a solve of the caller's has ended, after 15 seconds or more.",
};

const EXCERPT_LENGTH = 200;

function versionOf({ versionNumber, mapName }: NewsItem): string {
  return `${versionNumber} of ${mapName}`;
}

function placeOf(item: NewsItem): string {
  return item.requestTitle ?? `version ${versionOf(item)}`;
}

function cutSentence({ count, requestTitle }: NewsItem, what: string): string {
  return `${formatCount(count, 'line')} of ${requestTitle} ${count === 1 ? 'was' : 'were'} ${what}.`;
}

/** A customer is not told who approved a version, nor why it is unfit, which may be another customer's line. */
const SENTENCES: Record<NewsKind, (item: NewsItem) => string> = {
  COMMENTED: (item) =>
    item.count > 1
      ? `${item.count} comments on ${placeOf(item)}, the latest by ${item.actorName}.`
      : `${item.actorName} commented on ${item.parameter ? `${item.parameter} in ` : ''}${placeOf(item)}.`,
  MENTIONED: (item) =>
    item.count > 1
      ? `${item.count} comments on ${placeOf(item)} mention you, the latest by ${item.actorName}.`
      : `${item.actorName} mentioned you on ${placeOf(item)}.`,
  REQUEST_ACCEPTED: (item) => `${item.actorName} accepted revision ${item.revision} of ${item.requestTitle}.`,
  REQUEST_RETURNED: (item) => `${item.actorName} returned revision ${item.revision} of ${item.requestTitle}.`,
  LINES_SLOWED: (item) => cutSentence(item, 'slowed'),
  LINES_LEFT_OUT: (item) => cutSentence(item, 'left out'),
  REVIEW_ASKED: (item) => `${item.actorName} asked you to review version ${versionOf(item)}.`,
  VERSION_APPROVED: (item) =>
    item.customerId
      ? `Version ${versionOf(item)} was approved. See at what rates your lines will fly.`
      : `${item.actorName} approved version ${versionOf(item)}.`,
  VERSION_REJECTED: (item) => `${item.actorName} rejected version ${versionOf(item)}.`,
  VERSION_UNFIT: (item) =>
    `Version ${versionOf(item)} is no longer fit to fly${item.customerId ? ', so your rates may change' : ''}.`,
  SOLVE_FINISHED: ({ count, mapName }) =>
    count > 1 ? `${count} of your solves of ${mapName} have ended.` : `Your solve of ${mapName} has ended.`,
};

/** It names no line that was cut, so it may go in a mail. */
export function sentenceOf(item: NewsItem): string {
  return SENTENCES[item.kind](item);
}

/** The start of what was said with the latest piece, after the first lines that were cut. */
export function excerptOf({ kind, names, count, said, summary }: NewsItem): string | null {
  const text = kind === 'SOLVE_FINISHED' ? summary?.replace(/^Their/, 'Your') : said;
  const more = names && count > names.length ? ` and ${count - names.length} more` : '';
  const lines = names ? [...new Set(names)].join(', ') + more : '';
  return [lines, text && shortened(text, EXCERPT_LENGTH)].filter(Boolean).join(': ') || null;
}

function withQuery(path: string, query: Record<string, string | null>): string {
  const given = Object.entries(query).filter((pair): pair is [string, string] => pair[1] !== null);
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** The page, the tab, the row and the event of the timeline. */
export function pathOf(item: NewsItem): string {
  const { kind, customerId, requestId, versionId, mapId, parameter, names } = item;
  const event = item.commentId ?? String(item.entryId);
  if (versionId && customerId) {
    return requestId ? `/requests/${requestId}?tab=rates` : `/missions/${item.missionId}`;
  }
  if (requestId) {
    const tab = names ? 'rates' : parameter ? 'list' : null;
    return withQuery(`/requests/${requestId}`, { tab, parameter, event });
  }
  if (!versionId) return item.subjectId === mapId ? `/maps/${mapId}` : `/proposals/${item.subjectId}`;
  return withQuery(`/versions/${versionId}`, kind === 'REVIEW_ASKED' ? {} : { parameter, event });
}
