import type { NewsKind } from '../../ground/database/generated/client.ts';
import type { SortKey } from '../../ground/graphql/page-slice.ts';
import type { Day, MissionDays } from '../dates/service.ts';
import type { NewsItem } from '../news/items.ts';

/** Most pressing first: a mission's next step is its first task in this order. */
export const TASK_KINDS = {
  REVIEW_REQUEST: 'Accept or return a submitted request.',
  SETTLE_CONFLICTS: 'Settle conflicts in the merge.',
  CARRY_REQUEST: 'Put an accepted request that no map carries on one.',
  REVIEW_VERSION: 'Approve or reject a version.',
  REWORK_VERSION: 'Follow up a version that was rejected.',
  SUBMIT_VERSION: 'Put a draft that could be approved forward for review.',
  SOLVE: 'Solve a map that has no version that is fit to fly.',
  AWAIT_SOLVE: 'A run is under way.',
  AWAIT_REVIEW: 'A version waits for another engineer: the caller made it, or someone else was asked.',
  UNFIT_VERSION: 'The approved version is no longer fit to fly, and solving is not the next thing to do.',
  AWAIT_JUDGEMENT: 'A large version is being checked against a change. It takes a few seconds.',
  EXPORT: 'The mission is ready to fly, and this is a version to export.',
  INVITE_CUSTOMERS: 'Invite customers to the mission.',
  AWAIT_REQUESTS: 'There is nothing to plan until a request comes.',
  FIX_REQUEST: 'For a customer: change a request that was returned.',
  SUBMIT_REQUEST: 'For a customer: submit a draft or a change.',
  CREATE_REQUEST: 'For a customer: start a request.',
  AWAIT_ENGINEER: 'For a customer: a request waits for an engineer.',
  NONE: 'There is nothing to do.',
};

export type TaskKind = keyof typeof TASK_KINDS;

export interface Task {
  id: string;
  kind: TaskKind | NewsKind;
  message: string;
  /** False when it only tells how things stand. Such a task is no inbox item. */
  waitsForMe: boolean;
  missionId: string;
  requestId?: string;
  mapId?: string;
  versionId?: string;
  since?: Date;
  /** Set if it is no task but news, which shares the inbox with them. */
  news?: NewsItem;
}

export type TaskTarget = Pick<Task, 'missionId' | 'requestId' | 'mapId' | 'versionId' | 'since'>;

export function task(kind: TaskKind, waitsForMe: boolean, message: string, target: TaskTarget): Task {
  const { missionId, requestId, mapId, versionId, since } = target;
  // What is submitted again waits anew, at another place in the inbox.
  const wait = since && kind.startsWith('REVIEW') ? `:${since.getTime()}` : '';
  return {
    id: `${kind}:${requestId ?? versionId ?? mapId ?? missionId}${wait}`,
    kind,
    waitsForMe,
    message,
    ...target,
  };
}

const KIND_ORDER = Object.keys(TASK_KINDS);

/** Most pressing first. It never changes while a task keeps its id, so paging neither skips nor repeats one. */
export function taskOrder({ kind, since, id }: Task): SortKey {
  return [KIND_ORDER.indexOf(kind), kind.startsWith('REVIEW') ? (since?.getTime() ?? 0) : 0, id];
}

const CUSTOMER_KINDS: Task['kind'][] = ['FIX_REQUEST', 'SUBMIT_REQUEST', 'CREATE_REQUEST'];

/** A customer works to the date by which requests are due, and an engineer to the flight. Either stands in for the other. */
export function dueDayOf({ kind, news }: Task, days: MissionDays | undefined): Day | null {
  if (news || !days) return null;
  const { flightDate, requestsDue } = days;
  return CUSTOMER_KINDS.includes(kind) ? (requestsDue ?? flightDate) : (flightDate ?? requestsDue);
}
