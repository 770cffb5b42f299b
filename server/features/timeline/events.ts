// A timeline is the audit log of one request or version, with its comments. A request's is the same for its customer
// as for staff, so it takes from an entry only what is about that request.
import { formatCount } from '../../../shared/model/number-text.ts';
import { decidedLines, type DecidedLine, type DecisionDetails } from '../../ground/changes/line-cuts.ts';
import type { AuditEntry, Comment } from '../../ground/database/generated/client.ts';

export interface TimelineEvent {
  id: string;
  /** Of the entries that it stands for, which is several for a run of like decisions. */
  entryIds: string[];
  action: string;
  at: Date;
  actorName: string;
  message: string;
  notes: string[];
  comment?: Comment;
}

interface Details extends DecisionDetails {
  note?: string;
  priority?: string;
  waiverReason?: string;
  departures?: { message: string }[];
}

const LINES_NAMED = 3;

function eventOf(
  { id, action, at, actorName }: AuditEntry,
  message: string,
  notes: (string | undefined)[],
): TimelineEvent {
  const given = notes.filter((note): note is string => Boolean(note));
  return { id: String(id), entryIds: [String(id)], action, at, actorName, message, notes: given };
}

/** A summary ends with its note, which a timeline sets apart. */
export function summaryEvent(entry: AuditEntry): TimelineEvent {
  const { note, waiverReason, departures = [] } = entry.details as Details;
  const { summary } = entry;
  const message = note && summary.endsWith(`: ${note}`) ? `${summary.slice(0, -note.length - 2)}.` : summary;
  return eventOf(entry, message, [
    note,
    ...departures.map((departure) => `Accepted as a departure: ${departure.message}`),
    waiverReason && `Approved by its own author, under the admin’s waiver: ${waiverReason}`,
  ]);
}

export function commentEvent(comment: Comment, actorName: string): TimelineEvent {
  const { id, createdAt: at, parameter } = comment;
  const message = parameter ? `Commented on ${parameter}.` : 'Commented.';
  return { id, entryIds: [], action: 'comment.added', at, actorName, message, notes: [], comment };
}

const VERBS: Record<string, string | undefined> = {
  'merge.line-excluded': 'Left out',
  'merge.rate-changed': 'Changed the rate of',
  'merge.priority-changed': 'Changed the priority of',
  'merge.conflict-settled': 'Slowed',
  'merge.decision-undone': 'Undid the decision on',
};

export const DECISION_ACTIONS = Object.keys(VERBS);

function describeLines(lines: DecidedLine[], withRates: boolean): string {
  const named = lines
    .slice(0, LINES_NAMED)
    .map(({ name, rate }) => (withRates && rate ? `${name} to ${rate} Hz` : name));
  const more = lines.length - named.length;
  return named.join(', ') + (more > 0 ? ` and ${formatCount(more, 'more line')}` : '');
}

/** A settlement shows only where it slowed a line. That there was a conflict at all tells of another request. */
function linesOf(entry: AuditEntry, requestId: string): DecidedLine[] {
  const details = entry.details as Details;
  return decidedLines(details, requestId).filter(({ slowed }) => slowed || !details.conflict);
}

function likenessOf({ action, actorId, details }: AuditEntry): string {
  const { reason, mapId, priority } = details as Details;
  return JSON.stringify([action, actorId, reason, mapId, priority]);
}

/** `entries` are oldest first. Like decisions that follow each other are one event. */
export function requestEvents(entries: AuditEntry[], requestId: string): TimelineEvent[] {
  const runs: { entries: AuditEntry[]; lines: DecidedLine[][] }[] = [];
  for (const entry of entries) {
    const lines = VERBS[entry.action] ? linesOf(entry, requestId) : undefined;
    if (lines?.length === 0) continue;
    const last = runs.at(-1);
    const run =
      lines && last && likenessOf(last.entries[0]!) === likenessOf(entry) ? last : { entries: [], lines: [] };
    if (run !== last) runs.push(run);
    run.entries.push(entry);
    run.lines.push(lines ?? []);
  }
  return runs.map((run) => {
    const first = run.entries[0]!;
    if (!VERBS[first.action]) return summaryEvent(first);
    const { reason, mapName, priority } = first.details as Details;
    const undone = first.action === 'merge.decision-undone';
    const lines = [...new Map(run.lines.flat().map((line) => [line.name, line])).values()];
    const what = `${describeLines(lines, !undone)}${priority && !undone ? ` to ${priority}` : ''}`;
    const message = `${VERBS[first.action]} ${what}${mapName ? `, on ${mapName}` : ''}.`;
    return {
      ...eventOf(first, message, undone ? [] : [reason]),
      entryIds: run.entries.map(({ id }) => String(id)),
    };
  });
}
