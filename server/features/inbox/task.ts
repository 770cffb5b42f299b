/** Most pressing first: a mission's next step is its first task in this order. */
export const TASK_KINDS = {
  REVIEW_REQUEST: 'Accept or return a submitted request.',
  SETTLE_CONFLICTS: 'Settle conflicts in the merge.',
  REVIEW_VERSION: 'Approve or reject a version.',
  REWORK_VERSION: 'Follow up a version that was rejected.',
  SUBMIT_VERSION: 'Put an up-to-date draft forward for review.',
  SOLVE: 'Solve a map that has no up-to-date version.',
  AWAIT_SOLVE: 'A run is under way.',
  AWAIT_REVIEW: "The caller's version waits for another engineer.",
  EXPORT: 'The approved version is up to date, and ready to export.',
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
  kind: TaskKind;
  message: string;
  /** False when it only tells how things stand. Such a task is no inbox item. */
  waitsForMe: boolean;
  missionId: string;
  requestId?: string;
  mapId?: string;
  versionId?: string;
  since?: Date;
}

export type TaskTarget = Pick<Task, 'missionId' | 'requestId' | 'mapId' | 'versionId' | 'since'>;

export function task(kind: TaskKind, waitsForMe: boolean, message: string, target: TaskTarget): Task {
  const { missionId, requestId, mapId, versionId } = target;
  return {
    id: `${kind}:${requestId ?? versionId ?? mapId ?? missionId}`,
    kind,
    waitsForMe,
    message,
    ...target,
  };
}
