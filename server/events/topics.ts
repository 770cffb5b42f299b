/** One PostgreSQL channel carries every topic, so that a server needs one LISTEN and no more. */
export const CHANNEL = 'cyclemap';

/** Carries the id of a user whose sign-ins, tokens or role changed, so that their WebSockets are checked again. */
export const ACCESS_TOPIC = 'access';

/** Carries the id of a run that its worker should drop. */
export const INTERRUPT_TOPIC = 'interrupt';

export function runTopic(runId: string): string {
  return `run:${runId}`;
}
