import type { DataCycleMap } from '../../model/map.ts';
import type { ExportContext, VersionRecord } from './context.ts';

const LONGEST_FILE_STEM = 80;

/** The map with its draft flag set from its version. A map with no version keeps the flag that its file has. */
export function markDraft(map: DataCycleMap, version: VersionRecord | undefined): DataCycleMap {
  if (!version) return map;
  const { draft, ...unmarked } = map;
  return version.state === 'approved' ? unmarked : { ...unmarked, draft: true };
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
  const words = `${missionName ?? ''} ${mapName ?? ''}`
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/\w+/g);
  const name = words?.join('-').slice(0, LONGEST_FILE_STEM) ?? 'map';
  return [name, version && `v${version.number}`, draft && 'DRAFT'].filter(Boolean).join('-');
}
