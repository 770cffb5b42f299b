import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Customer, Mission } from '../../ground/database/generated/client.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { customersByName } from '../customers/service.ts';
import { invitationsOf } from '../missions/loaders.ts';
import { inMission, invitedCustomerIds } from '../missions/lock.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { requestsOf } from '../requests/loaders.ts';

/** As 2027-03-01. A day is the same day in every time zone. */
export type Day = string;

export interface MissionDays {
  flightDate: Day | null;
  requestsDue: Day | null;
}

type GivenDates = { [Name in keyof MissionDays]?: Date | null };

const FIRST_YEAR = 1950;
const NAMES = { flightDate: 'the flight date', requestsDue: 'the date by which requests are due' };

export function daysOf({ flightDate, requestsDue }: GivenDates): MissionDays {
  const dayOf = (date?: Date | null): Day | null => date?.toISOString().slice(0, 10) ?? null;
  return { flightDate: dayOf(flightDate), requestsDue: dayOf(requestsDue) };
}

/** A date that is not given stays as it is, and null removes one. */
export function setMissionDates(context: Context, id: string, given: GivenDates): Promise<Mission> {
  return inMission(context, 'mission.manage', id, async (work) => {
    const { tx, actor, mission } = work;
    refuseIf(archivedRefusal(mission));
    const { flightDate = mission.flightDate, requestsDue = mission.requestsDue } = given;
    const [before, after] = [daysOf(mission), daysOf({ flightDate, requestsDue })];
    const changed = (['flightDate', 'requestsDue'] as const).filter((name) => before[name] !== after[name]);
    if (changed.length === 0) return mission;
    const early = changed.find((name) => after[name] !== null && after[name] < String(FIRST_YEAR));
    if (early) throw invalidInput(early, `${after[early]} is before ${FIRST_YEAR}. Give the year in full.`);
    if (flightDate && requestsDue && requestsDue > flightDate) {
      const message = `Requests would be due on ${after.requestsDue}, after the flight on ${after.flightDate}.`;
      throw invalidInput(changed.at(-1)!, message);
    }
    const changes = changed.map((name) =>
      after[name] ? `set ${NAMES[name]} to ${after[name]}` : `removed ${NAMES[name]}`,
    );
    await recordChange(tx, actor, {
      action: 'mission.dates-changed',
      mission,
      subjectId: id,
      summary: `Changed the mission: ${changes.join(', ')}.`,
      details: { before, after },
      customerIds: await invitedCustomerIds(work),
    });
    return tx.mission.update({ where: { id }, data: { flightDate, requestsDue } });
  });
}

export interface Calendar {
  /** The last audit entry that had changed a date. */
  mark: number;
  days: Record<string, MissionDays | undefined>;
}

/** The dates of all current missions. Given the `mark` of an earlier call, the dates as they were then. */
export async function readCalendar({ database, reader }: Context, mark?: number): Promise<Calendar> {
  const [now] = await reader.$queryRaw<Calendar[]>`
    SELECT (SELECT coalesce(max("id"), 0) FROM "AuditEntry" WHERE "action" = 'mission.dates-changed') AS "mark",
      coalesce(json_object_agg("id", json_build_object('flightDate', "flightDate", 'requestsDue', "requestsDue")), '{}') AS "days"
    FROM "Mission" WHERE "state" <> 'ARCHIVED' AND coalesce("flightDate", "requestsDue") IS NOT NULL`;
  if (mark === undefined || mark === now!.mark) return now!;
  const since = await database.auditEntry.findMany({
    where: { action: 'mission.dates-changed', id: { gt: mark } },
    orderBy: { id: 'desc' },
  });
  const earlier = since.map(({ missionId, details }) => [missionId, (details as { before: object }).before]);
  return { mark, days: { ...now!.days, ...Object.fromEntries(earlier) } };
}

/** The invited customers with no request that waits for an answer or is in force. */
export async function customersYetToSubmit(context: Context, missionId: string): Promise<Customer[]> {
  const [invited, requests] = await Promise.all([
    invitationsOf(context, missionId),
    requestsOf(context, missionId),
  ]);
  const done = requests.filter(
    ({ state, acceptedRevisionId }) => state === 'SUBMITTED' || acceptedRevisionId,
  );
  const awaited = invited.filter(
    ({ customerId }) => !done.some((request) => request.customerId === customerId),
  );
  return customersByName(
    context,
    awaited.map(({ customerId }) => customerId),
  );
}
