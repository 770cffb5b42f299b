import { parseMap } from '../../../shared/formats/map-file/map-file.ts';
import { CLASS_LIMITS } from '../../../shared/model/irig.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../../../shared/model/options.ts';
import { parseStatedOptions } from '../../../shared/model/validation/options.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, MapVersion } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { PermissionName } from '../../ground/policy/permissions.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { checkStorable, optionalText } from '../../ground/policy/text.ts';
import type { MissionWork } from '../missions/lock.ts';
import { effectiveOptions, settingsHash } from '../missions/settings.ts';
import { layoutOf, readContent } from './content.ts';
import { findVersion } from './loaders.ts';
import { withMap } from './service.ts';
import { storeVersion } from './store-version.ts';

/** Reads the version again once its mission is locked. */
export async function withVersion<Result>(
  context: Context,
  permission: PermissionName,
  id: string,
  change: (work: MissionWork, map: MapRow, version: MapVersion) => Promise<Result>,
): Promise<Result> {
  const { mapId } = found(await findVersion(context, id), 'version');
  return withMap(context, permission, mapId, async (work, map) =>
    change(work, map, await work.tx.mapVersion.findUniqueOrThrow({ where: { id } })),
  );
}

/** The same frame with untrusted placements, checked for form. An import stays one, with its leeway. */
export function editedLayout(layout: DataCycleMap, placements: unknown): DataCycleMap {
  const method = layout.method === 'imported' ? 'imported' : 'edited';
  return { ...layout, method, placements: parseMap({ ...layout, placements }).placements };
}

export function saveEditedVersion(
  context: Context,
  parentId: string,
  edit: { placements: unknown; pins?: unknown; note?: string | null },
): Promise<MapVersion> {
  const note = optionalText(edit.note, 'note');
  return withVersion(context, 'map.write', parentId, async (work, map, parent) => {
    const { layout, parameters, options } = await readContent(work.tx, parent);
    const { pins } = edit.pins == null ? options : parseStatedOptions({ pins: edit.pins });
    const content = {
      layout: editedLayout(layout, edit.placements),
      parameters,
      options: { ...options, pins },
    };
    return storeVersion(work, map, content, {
      origin: 'EDITED',
      parentId,
      note,
      settingsHash: parent.settingsHash,
    });
  });
}

export function restoreVersion(context: Context, id: string, note?: string | null): Promise<MapVersion> {
  return withVersion(context, 'map.write', id, async (work, map, version) =>
    storeVersion(work, map, await readContent(work.tx, version), {
      origin: 'RESTORED',
      parentId: id,
      settingsHash: version.settingsHash,
      note: optionalText(note, 'note') || `Version ${version.number}, restored.`,
    }),
  );
}

/** The options under which an editor can work on an imported frame. */
function baselineOptions({ wordBits, formatClass, bitRate, placements }: DataCycleMap): SolveOptions {
  return {
    ...DEFAULT_OPTIONS,
    wordBits,
    formatClass: formatClass ?? (bitRate > CLASS_LIMITS[1].maxBitRate ? 2 : 1),
    pack: placements.some(({ bitOffset }) => bitOffset > 0),
  };
}

/** Stores an imported format as a draft version. Its frozen input is its own measurements. */
export function storeBaseline(
  context: Context,
  { mapId, map: imported, note }: { mapId: string; map: DataCycleMap; note?: string | null },
): Promise<MapVersion> {
  return withMap(context, 'map.write', mapId, (work, map) => {
    checkStorable(imported, ['map']);
    if (!imported.parameters?.length) throw invalidInput('map', 'The format places no measurement.');
    const content = {
      layout: { ...layoutOf(imported), method: 'imported' as const },
      parameters: imported.parameters.map((parameter) => ({ ...parameter, askedBy: [] })),
      options: baselineOptions(imported),
    };
    return storeVersion(work, map, content, {
      origin: 'IMPORTED',
      note: optionalText(note, 'note'),
      settingsHash: settingsHash(effectiveOptions(work.mission.settings, map.settings)),
    });
  });
}
