import type { DataCycleMap, Marks } from '../../model/map.ts';
import { formatNumber } from '../../model/number-text.ts';
import { shortened } from '../../model/text.ts';
import type { ExportContext, VersionRecord } from './context.ts';

const LONGEST_FILE_STEM = 80;

export const MOST_NOTICES = 100;
export const LONGEST_NOTICE = 4000;

/** Within what a map file may hold. */
function limited(texts: string[]): string[] {
  const more = texts.length - MOST_NOTICES + 1;
  const kept =
    more > 1 ? [...texts.slice(0, MOST_NOTICES - 1), `There are ${formatNumber(more)} more.`] : texts;
  return kept.map((text) => shortened(text, LONGEST_NOTICE - 1));
}

export function marksOf(draft: boolean, warnings: string[], departures: string[]): Marks {
  return {
    ...(draft && { draft }),
    ...(warnings.length > 0 && { warnings: limited(warnings) }),
    ...(departures.length > 0 && { departures: limited(departures) }),
  };
}

export function withoutMarks({ draft, warnings, departures, ...map }: DataCycleMap): DataCycleMap {
  return map;
}

/** The map with the marks of its version. A map with no version keeps the marks that its file has. */
export function withMarks(map: DataCycleMap, version: VersionRecord | undefined): DataCycleMap {
  if (!version) return map;
  const { state, warning, warnings = [], departures = [] } = version;
  const all = new Set(warning ? [warning, ...warnings] : warnings);
  return { ...withoutMarks(map), ...marksOf(state !== 'approved', [...all], departures) };
}

/** The warnings and departures, in the words that every format uses. */
export function noticesOf({ warnings = [], departures = [] }: Marks): string[] {
  return [
    ...warnings.map((warning) => `NOT FIT TO FLY: ${warning}`),
    ...departures.map((departure) => `Departure from the settings: ${departure}`),
  ];
}

/** One line for the top of a sheet, where the notices themselves would not fit. */
export function bannerOf(map: DataCycleMap, version: VersionRecord | undefined): string | undefined {
  const parts = [
    draftMark(map, version),
    map.warnings?.length && 'NOT FIT TO FLY: see the summary.',
    map.departures?.length && 'Departs from its settings: see the summary.',
  ];
  return parts.filter(Boolean).join(' ') || undefined;
}

export function draftMark({ draft }: DataCycleMap, version: VersionRecord | undefined): string | undefined {
  if (!draft) return undefined;
  const state = version && version.state !== 'draft' ? ` (${version.state})` : '';
  return `DRAFT${state}, not approved for flight.`;
}

export function versionLine(version: VersionRecord | undefined): string | undefined {
  return version && `Version ${version.number}, ${version.state}, content hash ${version.hash}.`;
}

export function titleOf({ missionName, mapName, version }: ExportContext): string {
  const parts = [missionName, mapName, version && `version ${version.number}`];
  return parts.filter(Boolean).join(' · ') || 'Data cycle map';
}

/** Letters, digits and a few marks only, so that it is safe in a header and on any file system. */
export function fileStem({ draft }: DataCycleMap, { missionName, mapName, version }: ExportContext): string {
  const name = plainFileName(`${missionName ?? ''} ${mapName ?? ''}`) ?? 'map';
  return [name, version && `v${version.number}`, draft && 'DRAFT'].filter(Boolean).join('-');
}

/** Letters, digits and hyphens only. Undefined if the text has none. */
export function plainFileName(text: string): string | undefined {
  const words = text.normalize('NFKD').replace(/\p{M}/gu, '').match(/\w+/g);
  return words?.join('-').slice(0, LONGEST_FILE_STEM);
}
