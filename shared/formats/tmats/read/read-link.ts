import { formatCount } from '../../../model/number-text.ts';
import { noticesOf } from '../../provenance/marks.ts';
import type { TmatsLink } from '../link.ts';
import type { Attributes } from './attributes.ts';
import type { Budget } from './budget.ts';
import type { Conversions } from './conversions.ts';
import { readFrame } from './frame.ts';
import { readLayout } from './layout.ts';
import { listEntries, readMeasurements } from './measurements.ts';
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
  const entries = listEntries(groups.descriptions, notes);
  const frame = attempt(() => readFrame(format, notes));
  if (frame instanceof Unreadable) {
    if (entries.size > 0) {
      notes.add(
        `With no frame to give them a rate, ${formatCount(entries.size, 'measurement')} could not be read: ${frame.message}.`,
      );
    }
    return { name, parameters: [], noMapReason: frame.message, notes: notes.list() };
  }

  const requests = readRequests(groups.vendor);
  if (requests?.marks.draft)
    notes.add('The file is marked as a draft: it comes from a version that was not approved.');
  for (const notice of noticesOf(requests?.marks ?? {})) notes.add(`The file says of its version: ${notice}`);
  if (entries.size === 0) notes.add('The file describes no measurements for this link.');
  const scope = { frame, subframe: subframesOf(format, frame, budget), notes, budget };
  const measurements = readMeasurements({ entries, conversions, requests }, scope);
  const map = attempt(() => readLayout(format, measurements, requests, scope));
  noteFormatFeatures(format, notes);
  return {
    name,
    parameters: measurements.map(({ parameter }) => parameter),
    ...(map instanceof Unreadable ? { noMapReason: map.message } : { map }),
    notes: notes.list(),
  };
}
