import type { TaskKind, TaskPartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';

graphql(`
  fragment TaskParts on Task {
    id
    kind
    message
    waitsForMe
    since
    requestId
    mapId
    versionId
    mission {
      id
      name
    }
  }
`);

/** What the button that leads to each kind of task says. News has no button. */
export const TASK_VERBS: Partial<Record<TaskKind, string>> = {
  REVIEW_REQUEST: 'Review the request',
  SETTLE_CONFLICTS: 'Settle the conflicts',
  CARRY_REQUEST: 'Choose its map',
  UNFIT_VERSION: 'Open the version',
  AWAIT_JUDGEMENT: 'Open the mission',
  REVIEW_VERSION: 'Review the version',
  REWORK_VERSION: 'Open the version',
  SUBMIT_VERSION: 'Open the version',
  SOLVE: 'Go to the map',
  AWAIT_SOLVE: 'Watch the solve',
  AWAIT_REVIEW: 'Open the version',
  EXPORT: 'Open the version',
  INVITE_CUSTOMERS: 'Open the mission',
  AWAIT_REQUESTS: 'Open the mission',
  FIX_REQUEST: 'Change the request',
  SUBMIT_REQUEST: 'Open the request',
  CREATE_REQUEST: 'Open the mission',
  AWAIT_ENGINEER: 'Open the request',
  NONE: 'Open the mission',
};

/** The page on which a task is done. */
export function taskPage({ kind, mission, requestId, versionId, mapId }: TaskPartsFragment): string {
  if (kind === 'SETTLE_CONFLICTS') return `/missions/${mission.id}/merge?map=${mapId}`;
  if (kind === 'CARRY_REQUEST') return `/missions/${mission.id}`;
  if (requestId) return `/requests/${requestId}`;
  if (versionId) return `/versions/${versionId}`;
  return mapId ? `/maps/${mapId}` : `/missions/${mission.id}`;
}
