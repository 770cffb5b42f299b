/** One PostgreSQL channel carries every topic, so that a server needs one LISTEN and no more. */
export const CHANNEL = 'cyclemap';

/** Carries the id of a user whose sign-ins, tokens or role changed, so that their WebSockets are checked again. */
export const ACCESS_TOPIC = 'access';
