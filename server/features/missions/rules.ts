import type { Mission, MissionState } from '../../ground/database/generated/client.ts';
import { refusedTransition, type Refusal } from '../../ground/policy/refusal.ts';

export type MissionTransition = 'close' | 'reopen' | 'archive' | 'unarchive';

export const MISSION_TRANSITIONS: Record<MissionTransition, { from: MissionState[]; to: MissionState }> = {
  close: { from: ['OPEN'], to: 'CLOSED' },
  reopen: { from: ['CLOSED'], to: 'OPEN' },
  archive: { from: ['OPEN', 'CLOSED'], to: 'ARCHIVED' },
  unarchive: { from: ['ARCHIVED'], to: 'CLOSED' },
};

export const MISSION_STATE_WORDS: Record<MissionState, string> = {
  OPEN: 'open to requests',
  CLOSED: 'closed to requests',
  ARCHIVED: 'archived',
};

export function missionTransitionRefusal(
  transition: MissionTransition,
  { state }: Mission,
): Refusal | undefined {
  return MISSION_TRANSITIONS[transition].from.includes(state)
    ? undefined
    : refusedTransition(`The mission is ${MISSION_STATE_WORDS[state]}.`);
}

export function archivedRefusal({ state }: Mission): Refusal | undefined {
  return state === 'ARCHIVED'
    ? { code: 'MISSION_ARCHIVED', message: 'The mission is archived, so nothing in it can change.' }
    : undefined;
}

export function closedRefusal(mission: Mission): Refusal | undefined {
  return mission.state === 'CLOSED'
    ? { code: 'MISSION_CLOSED', message: 'The mission is closed to requests. An engineer can reopen it.' }
    : archivedRefusal(mission);
}
