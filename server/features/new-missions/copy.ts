import { CATALOGUE, type Ruling } from '../../../shared/merge/rulings.ts';
import type { Context } from '../../ground/context/context.ts';
import type {
  Map as MapRow,
  Mission,
  ParameterRequest,
  RequestRevision,
} from '../../ground/database/generated/client.ts';
import { readListText } from '../../ground/documents/documents.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { readContentText } from '../maps/content.ts';
import { verifyCopy } from '../maps/jobs.ts';
import { addMap } from '../maps/service.ts';
import { storeVersion } from '../maps/store-version.ts';
import { refreshMerges } from '../merging/refresh.ts';
import { inMission, invitedCustomerIds, type MissionWork } from '../missions/lock.ts';
import { catchUpWithProfiles } from '../missions/picked-profile.ts';
import { addCustomer, addMission } from '../missions/service.ts';
import { readWorkingCopy, REQUEST_ORDER } from '../requests/loaders.ts';
import { addRevision, answerRevision } from '../requests/revisions.ts';
import { addRequest } from '../requests/working-copy.ts';

/** From the id of each request, or map, that was copied to that of its copy. */
type CopiedIds = Map<string, string>;

/** What was accepted stays accepted, without any later change to it. Anything else becomes a draft. */
async function copyRequest(
  target: MissionWork,
  request: ParameterRequest & { acceptedRevision: RequestRevision | null },
  note: string,
): Promise<string> {
  const { id, customerId, title, acceptedRevision: accepted } = request;
  const draft = accepted
    ? { text: await readListText(target.tx, accepted.listHash), lineCount: accepted.lineCount }
    : { text: await readWorkingCopy(target.tx, id), lineCount: request.lineCount };
  const copy = await addRequest(target, { customerId, title, draft });
  if (accepted)
    await answerRevision(target, await addRevision(target, copy, accepted, note), 'ACCEPTED', note);
  return copy.id;
}

async function copyDecisions(
  source: MissionWork,
  target: MissionWork,
  ids: CopiedIds,
  mapIds: CopiedIds,
): Promise<void> {
  const decisions = await source.tx.mergeDecision.findMany({ where: { missionId: source.mission.id } });
  const data = decisions.flatMap(({ ruling: stored, mapId, authorId, createdAt }) => {
    const ruling = stored as unknown as Ruling;
    const lines = ruling.lines
      .filter(({ requestId }) => ids.has(requestId) || requestId === CATALOGUE)
      .map(({ requestId, line }) => ({ requestId: ids.get(requestId) ?? requestId, line }));
    const copy = { missionId: target.mission.id, ruling: asJson({ ...ruling, lines }), authorId, createdAt };
    return lines.some(({ requestId }) => requestId !== CATALOGUE)
      ? [{ ...copy, mapId: mapId && mapIds.get(mapId) }]
      : [];
  });
  await target.tx.mergeDecision.createMany({ data });
}

/** The approved version comes along as a draft, so that the next flight's solve can keep its layout. */
async function copyMap(
  source: MissionWork,
  target: MissionWork,
  map: MapRow,
  ids: CopiedIds,
): Promise<string> {
  const { tx } = source;
  const named = await tx.mapRequest.findMany({ where: { mapId: map.id } });
  const requestIds = map.carriesAll ? null : named.flatMap(({ requestId }) => ids.get(requestId) ?? []);
  const { name, settings, carriesSafety } = map;
  const copy = await addMap(target, { name, settings, carriesSafety, requestIds }, map);
  const approved = await tx.mapVersion.findFirst({ where: { mapId: map.id, state: 'APPROVED' } });
  if (!approved) return copy.id;
  const content = await verifyCopy(await readContentText(tx, approved), ids);
  const note = `Version ${approved.number} of ${source.mission.name}.`;
  await storeVersion(target, copy, content, {
    origin: 'COPIED',
    parentId: approved.id,
    note,
    settingsHash: approved.settingsHash,
  });
  return copy.id;
}

export function copyMission(context: Context, id: string, name: string): Promise<Mission> {
  const copy = async (source: MissionWork): Promise<Mission> => {
    const { tx, actor, mission } = source;
    const fields = { name, description: mission.description, settings: mission.settings };
    const target = await addMission(tx, actor, fields, ` as a copy of ${mission.name}`, mission);
    await tx.mission.update({ where: { id: target.mission.id }, data: { vehicleId: mission.vehicleId } });
    for (const customerId of await invitedCustomerIds(source)) await addCustomer(target, customerId);

    const ids: CopiedIds = new Map();
    const requests = await tx.parameterRequest.findMany({
      where: { missionId: id, state: { not: 'WITHDRAWN' } },
      include: { acceptedRevision: true },
      orderBy: REQUEST_ORDER,
    });
    for (const request of requests) {
      ids.set(request.id, await copyRequest(target, request, `Copied from ${mission.name}.`));
    }
    const maps = await tx.map.findMany({ where: { missionId: id }, orderBy: { id: 'asc' } });
    const mapIds: CopiedIds = new Map();
    for (const map of maps) mapIds.set(map.id, await copyMap(source, target, map, ids));
    await copyDecisions(source, target, ids, mapIds);
    await catchUpWithProfiles(target);
    return refreshMerges(target);
  };
  return inMission(context, 'mission.manage', id, copy, { alsoAllRequests: true });
}
