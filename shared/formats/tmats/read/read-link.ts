import { formatCount } from '../../../model/number-text.ts';
import { noticesOf } from '../../provenance/marks.ts';
import type { TmatsLink } from '../link.ts';
import type { Attributes } from './attributes.ts';
import type { Budget } from './budget.ts';
import type { Conversions } from './conversions.ts';
import { formatWords } from './format-words.ts';
import { readFrame } from './frame.ts';
import { readLayout } from './layout.ts';
import { leftOut, listEntries, readMeasurements } from './measurements.ts';
import { attempt, Notes, Unreadable } from './notes.ts';
import { subframesOf } from './old-locations.ts';
import { readRequests } from './requests.ts';
import { noteFormatFeatures } from './unmodelled.ts';

/** The groups that share a link's name. */
export interface LinkGroups {
  name: string;
  format: Attributes;
  descriptions: Attributes[];
  vendor?: Attributes;
}

export function readLink(groups: LinkGroups, conversions: Conversions, budget: Budget): TmatsLink {
  const { name, format } = groups;
  const notes = new Notes();
  const { entries, skipped } = listEntries(groups.descriptions, notes);
  const frame = attempt(() => readFrame(format, notes));
  if (frame instanceof Unreadable) {
    if (entries.size > 0) {
      notes.add(
        `With no frame to give them a rate, ${formatCount(entries.size, 'measurement')} could not be read: ${frame.message}.`,
      );
    }
    return { name, parameters: [], noMapReason: frame.message, notes: notes.list() };
  }

  const requests = readRequests(groups.vendor, frame);
  if (requests?.marks.draft)
    notes.add('The file is marked as a draft: it comes from a version that was not approved.');
  for (const notice of noticesOf(requests?.marks ?? {})) notes.add(`The file says of its version: ${notice}`);
  if (entries.size === 0) notes.add('The file describes no measurements for this link.');
  const scope = { frame, subframe: subframesOf(format, frame, budget), notes, budget };
  const { measurements, unread } = readMeasurements({ entries, conversions, requests }, scope);
  const others = [
    ...unread,
    ...skipped.map((entry) => leftOut(entry.label('MN'), [entry], scope)),
    ...formatWords(format, frame),
  ];
  const map = attempt(() => readLayout(format, measurements, others, requests, scope));
  noteFormatFeatures(format, notes);
  // What the map has neither placed nor left as taken words is its time words and counter.
  const listed =
    map instanceof Unreadable
      ? undefined
      : new Set([...map.placements, ...(map.takenWords ?? [])].map((entry) => entry.name));
  return {
    name,
    parameters: measurements
      .map(({ parameter }) => parameter)
      .filter((parameter) => listed?.has(parameter.name) ?? true),
    ...(map instanceof Unreadable ? { noMapReason: map.message } : { map }),
    notes: notes.list(),
  };
}
