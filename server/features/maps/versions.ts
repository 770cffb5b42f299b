import type { DataCycleMap } from '../../../shared/model/map.ts';
import { parseStatedOptions } from '../../../shared/model/validation/options.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, MapVersion } from '../../ground/database/generated/client.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { PermissionName } from '../../ground/policy/permissions.ts';
import { refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText } from '../../ground/policy/text.ts';
import { readMergeInput } from '../merging/loaders.ts';
import { conflictRefusal } from '../merging/stored-summary.ts';
import type { MissionWork } from '../missions/lock.ts';
import { effectiveOptions, settingsHash } from '../missions/settings.ts';
import { readContentText } from './content.ts';
import { verifyBaseline, verifyContent, verifyEdit, verifyReissue } from './jobs.ts';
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

export function saveEditedVersion(
  context: Context,
  parentId: string,
  edit: { placements: unknown; pins?: unknown; note?: string | null },
): Promise<MapVersion> {
  const note = optionalText(edit.note, 'note');
  return withVersion(context, 'map.write', parentId, async (work, map, parent) => {
    const text = await readContentText(work.tx, parent);
    const { pins } = edit.pins == null ? text.options : parseStatedOptions({ pins: edit.pins });
    const content = await verifyEdit(
      { ...text, options: { ...text.options, pins } },
      parent.inputHash,
      edit.placements,
    );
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
    storeVersion(work, map, await verifyContent(await readContentText(work.tx, version), version.inputHash), {
      origin: 'RESTORED',
      parentId: id,
      settingsHash: version.settingsHash,
      note: optionalText(note, 'note') || `Version ${version.number}, restored.`,
    }),
  );
}

/** A new draft in which nothing moves, with the units and calibrations that are asked for now. */
export function reissueVersion(context: Context, id: string, note?: string | null): Promise<MapVersion> {
  return withVersion(context, 'map.write', id, async (work, map, version) => {
    refuseIf(conflictRefusal(map));
    const input = await readMergeInput(work.tx, map.missionId);
    return storeVersion(work, map, await verifyReissue(await readContentText(work.tx, version), input, map), {
      origin: 'EDITED',
      parentId: id,
      settingsHash: version.settingsHash,
      note:
        optionalText(note, 'note') || `Version ${version.number}, reissued with the lines as they are now.`,
    });
  });
}

/** Stores an imported format as a draft version. */
export function storeBaseline(
  context: Context,
  { mapId, map: imported, note }: { mapId: string; map: JsonText<DataCycleMap>; note?: string | null },
): Promise<MapVersion> {
  return withMap(context, 'map.write', mapId, async (work, map) => {
    const content = await verifyBaseline(imported);
    return storeVersion(work, map, content, {
      origin: 'IMPORTED',
      note: optionalText(note, 'note'),
      settingsHash: settingsHash(effectiveOptions(work.mission, map)),
    });
  });
}
