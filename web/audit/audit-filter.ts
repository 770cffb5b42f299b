import type { AuditFilter } from '@/graphql/generated/graphql.ts';

/** The filter as the page's address holds it. `from` and `to` are days, and both are included. */
export type AuditChoices = Partial<
  Record<'missionId' | 'actorId' | 'action' | 'search' | 'from' | 'to', string>
>;

/** Midnight in the browser's time zone, in which the log's times are shown. */
function startOfDay(day: string | undefined, daysLater = 0): string | undefined {
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + daysLater);
  return day && !Number.isNaN(time.getTime()) ? time.toISOString() : undefined;
}

/** One filter for the list and its export, so that the file holds exactly what is listed. */
export function filterOf(choices: AuditChoices): AuditFilter & Record<string, string> {
  const { missionId, actorId, action, search, from, to } = choices;
  const filter = { missionId, actorId, action, search, from: startOfDay(from), to: startOfDay(to, 1) };
  return Object.fromEntries(
    Object.entries(filter).filter((entry): entry is [string, string] => Boolean(entry[1])),
  );
}
