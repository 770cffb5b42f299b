import { EMPTY_SUMMARY } from '../../../shared/merge/summary.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import { journalEdit, refuseStaleEdit } from '../../ground/changes/edits.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { asJson, hashOf } from '../../ground/documents/hash.ts';
import { found } from '../../ground/policy/access-error.ts';
import type { PermissionName } from '../../ground/policy/permissions.ts';
import { invalidInput, Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { requiredName } from '../../ground/policy/text.ts';
import { refreshMerges } from '../merging/refresh.ts';
import { inMission, invitedCustomerIds, type MissionWork } from '../missions/lock.ts';
import {
  describePickChange,
  pickProfile,
  profileColumns,
  type ProfilePick,
} from '../missions/picked-profile.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { describeSettingsChange, effectiveOptions, parseOverrides } from '../missions/settings.ts';
import { findMap } from './loaders.ts';

const MAX_MAPS_PER_MISSION = 50;

export interface MapFields {
  name?: string | null;
  settings?: unknown;
  /** Null goes back to the mission's link profile. */
  profileId?: string | null;
  /** Null stands for every accepted request, now and later. */
  requestIds?: string[] | null;
  carriesSafety?: boolean | null;
}

/** Reads the map again once its mission is locked. An archived mission's maps do not change. */
export async function withMap<Result>(
  context: Context,
  permission: PermissionName,
  id: string,
  change: (work: MissionWork, map: MapRow) => Promise<Result>,
): Promise<Result> {
  const { missionId } = found(await findMap(context, id), 'map');
  return inMission(context, permission, missionId, async (work) => {
    refuseIf(archivedRefusal(work.mission));
    return change(work, await work.tx.map.findUniqueOrThrow({ where: { id } }));
  });
}

async function unusedName(
  { tx, mission }: MissionWork,
  given: MapFields['name'],
  ownId?: string,
): Promise<string> {
  const name = requiredName(given);
  if (await tx.map.findFirst({ where: { missionId: mission.id, name, id: { not: ownId } } })) {
    throw invalidInput('name', `The mission already has a map called ${name}.`);
  }
  return name;
}

async function nameRequests(
  { tx, mission }: MissionWork,
  mapId: string,
  requestIds: string[],
): Promise<void> {
  const own = await tx.parameterRequest.findMany({ where: { missionId: mission.id }, select: { id: true } });
  const ownIds = new Set(own.map(({ id }) => id));
  if (!requestIds.every((id) => ownIds.has(id))) {
    throw invalidInput('requestIds', 'A map can carry only requests of its own mission.');
  }
  await tx.mapRequest.deleteMany({ where: { mapId } });
  await tx.mapRequest.createMany({
    data: [...new Set(requestIds)].map((requestId) => ({ mapId, requestId })),
  });
}

/** If the mission has accepted requests, the caller must then refresh its merges. */
export async function addMap(
  work: MissionWork,
  fields: MapFields,
  copiedPick?: ProfilePick,
): Promise<MapRow> {
  const { tx, actor, mission } = work;
  if ((await tx.map.count({ where: { missionId: mission.id } })) >= MAX_MAPS_PER_MISSION) {
    const message = `A mission may have at most ${MAX_MAPS_PER_MISSION} maps.`;
    throw new Refused({ code: 'LIMIT_REACHED', message });
  }
  const settings = parseOverrides(fields.settings, 'settings');
  const pick = await pickProfile(tx, fields.profileId, copiedPick);
  effectiveOptions(mission, { ...pick, settings });
  const map = await tx.map.create({
    data: {
      missionId: mission.id,
      name: await unusedName(work, fields.name),
      settings: asJson(settings),
      ...profileColumns(pick),
      carriesAll: fields.requestIds == null,
      carriesSafety: fields.carriesSafety ?? false,
      inputHash: hashOf([]),
      mergeSummary: asJson(EMPTY_SUMMARY),
    },
  });
  if (fields.requestIds) await nameRequests(work, map.id, fields.requestIds);
  await recordChange(tx, actor, {
    action: 'map.created',
    mission,
    subjectId: map.id,
    summary: `Added the map ${map.name}.`,
    details: { settings, profile: pick.profile, requestIds: fields.requestIds },
  });
  return map;
}

async function refreshed(work: MissionWork, id: string): Promise<MapRow> {
  await refreshMerges(work);
  return work.tx.map.findUniqueOrThrow({ where: { id } });
}

export function createMap(context: Context, missionId: string, fields: MapFields): Promise<MapRow> {
  return inMission(context, 'map.write', missionId, async (work) => {
    refuseIf(archivedRefusal(work.mission));
    return refreshed(work, (await addMap(work, fields)).id);
  });
}

async function describeSelection(
  { tx }: MissionWork,
  map: MapRow,
  requestIds: MapFields['requestIds'],
): Promise<string[]> {
  if (requestIds === undefined) return [];
  if (requestIds === null) return map.carriesAll ? [] : ['made it carry every accepted request'];
  const wanted = new Set(requestIds);
  const named = await tx.mapRequest.findMany({ where: { mapId: map.id } });
  const same =
    !map.carriesAll && named.length === wanted.size && named.every((each) => wanted.has(each.requestId));
  return same ? [] : [`chose ${formatCount(wanted.size, 'request')} for it to carry`];
}

/** What is undefined stays as it is. The caller must then refresh the mission's merges. */
export async function changeMap(work: MissionWork, map: MapRow, fields: MapFields): Promise<void> {
  const { tx, actor, mission } = work;
  const { id } = map;
  const { requestIds } = fields;
  const name = await unusedName(work, fields.name ?? map.name, id);
  const settings = parseOverrides(fields.settings ?? map.settings, 'settings');
  const pick = await pickProfile(tx, fields.profileId, map);
  effectiveOptions(mission, { ...pick, settings });
  const carriesSafety = fields.carriesSafety ?? map.carriesSafety;
  const safety = `${carriesSafety ? 'made it carry' : 'stopped it carrying'} every request's safety lines`;
  const changes = [
    ...(name === map.name ? [] : [`renamed it to ${name}`]),
    ...(await describeSelection(work, map, requestIds)),
    ...(carriesSafety === map.carriesSafety ? [] : [safety]),
    ...describePickChange(map, pick),
    ...describeSettingsChange(map.settings, settings),
  ];
  if (changes.length === 0) return;
  if (requestIds !== undefined) await nameRequests(work, id, requestIds ?? []);
  const carriesAll = requestIds === undefined ? map.carriesAll : requestIds === null;
  const editNumber = await journalEdit(tx, actor, map, changes);
  await tx.map.updateMany({
    where: { id },
    data: {
      name,
      settings: asJson(settings),
      ...profileColumns(pick),
      carriesAll,
      carriesSafety,
      editNumber,
    },
  });
  await recordChange(tx, actor, {
    action: 'map.changed',
    mission,
    subjectId: id,
    summary: `Changed the map ${map.name}: ${changes.join(', ')}.`,
    details: { before: map.settings, after: settings, profile: pick.profile, requestIds },
    customerIds: await invitedCustomerIds(work),
  });
}

export function updateMap(
  context: Context,
  id: string,
  baseEdit: number,
  fields: MapFields,
): Promise<MapRow> {
  return withMap(context, 'map.write', id, async (work, map) => {
    await refuseStaleEdit(work.tx, map, baseEdit, 'map');
    await changeMap(work, map, fields);
    return refreshed(work, id);
  });
}
