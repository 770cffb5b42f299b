import { efficiencyOf } from '../../../shared/analysis/bit-usage.ts';
import type {
  ApprovalStep,
  ExportContext,
  VersionRecord,
} from '../../../shared/formats/provenance/context.ts';
import type { DataCycleMap, Placement } from '../../../shared/model/map.ts';
import { meaningCells, withMeaningCells } from '../../../shared/model/meaning/cells.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, MapVersion } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import { isStaff } from '../../ground/policy/actor.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { userById } from '../accounts/users.ts';
import { customerById } from '../customers/service.ts';
import { loadContent, mapFileOf } from '../maps/content.ts';
import { carries, mapById } from '../maps/loaders.ts';
import { faultRefusal } from '../maps/verify.ts';
import { missionById } from '../missions/loaders.ts';
import { requestsOf } from '../requests/loaders.ts';
import { uncovered } from '../reviews/actions.ts';
import { VERSION_STATE_WORDS } from '../reviews/rules.ts';
import { reviewsOf } from '../reviews/service.ts';
import { standingOf } from '../standing/standing.ts';

export interface VersionExport {
  /** With its parameters. For a customer it holds theirs alone, and no figure about anyone else's. */
  map: DataCycleMap;
  context: ExportContext;
}

async function stepsOf(context: Context, version: MapVersion): Promise<ApprovalStep[]> {
  const creation = { ...version, action: version.origin, note: '', waiverReason: null };
  const steps = [creation, ...(await reviewsOf(context, version.id))];
  return Promise.all(
    steps.map(async ({ action, authorId, createdAt, note, waiverReason }) => ({
      action: action.toLowerCase() + (waiverReason ? ' by its author, under a waiver' : ''),
      by: (await userById(context, authorId)).name,
      at: createdAt.toISOString(),
      comment: [note, waiverReason && `Waiver: ${waiverReason}`].filter(Boolean).join(' ') || undefined,
    })),
  );
}

/** Notes and reviews may speak of other customers, so only staff get them. */
async function recordOf(context: Context, version: MapVersion, staff: boolean): Promise<VersionRecord> {
  const { number, state, contentHash: hash, note } = version;
  const record = { number, state: VERSION_STATE_WORDS[state], hash };
  if (!staff) return { ...record, steps: [] };
  const warning = faultRefusal('NOT_COVERED', await uncovered(context, version))?.message;
  return { ...record, note: note || undefined, warning, steps: await stepsOf(context, version) };
}

async function wholeMap(context: Context, version: MapVersion): Promise<[DataCycleMap, ExportContext]> {
  const content = await loadContent(context, version);
  const customerIds = new Set(
    content.parameters.flatMap(({ askedBy }) => askedBy.map((ask) => ask.customerId)),
  );
  const customers = await Promise.all([...customerIds].map((id) => customerById(context, id)));
  const names = new Map(customers.map(({ id, name }) => [id, name]));
  const requesters = content.parameters.map(({ name, askedBy }): [string, string[]] => [
    name,
    [...new Set(askedBy.map(({ customerId }) => names.get(customerId)!))],
  ]);
  return [mapFileOf(content), { requesters }];
}

/** Built from the customer's own lines, since a merged parameter may carry another customer's words. */
async function ownPart(
  context: Context,
  map: MapRow,
  version: MapVersion,
): Promise<[DataCycleMap, ExportContext]> {
  const content = await loadContent(context, version);
  const flown = new Map(content.parameters.map((parameter) => [parameter.name, parameter]));
  const own = new Map<string, { parameter: Parameter; placements: Placement[] }>();
  for (const request of version.state === 'APPROVED' ? await requestsOf(context, map.missionId) : []) {
    if (!(await carries(context, map, request.id))) continue;
    for (const { flights, status, changes, ...line } of await standingOf(context, request)) {
      const flight = flights.find(({ mapId }) => mapId === map.id);
      if (!flight) continue;
      const { name, placements } = flight;
      // A settlement or a later revision can leave the line with other units than the version's.
      const units = line.units && flown.get(name)?.units;
      // The bits can be read only by the meaning that flies. Its source may be another customer's words.
      const meaning = meaningCells({ ...flown.get(name), source: line.source });
      own.set(name, {
        parameter: withMeaningCells({ ...line, name, bits: placements[0]!.bits, units }, meaning),
        placements,
      });
    }
  }
  found(own.size > 0 ? own : null, 'version');
  const { reservedWords, ...frame } = content.layout;
  const parameters = [...own.values()].map(({ parameter }) => parameter);
  const placements = [...own.values()].flatMap((each) => each.placements);
  const claims = { efficiency: efficiencyOf(frame.bitRate, parameters), lowerBound: 0, optimal: false };
  return [{ ...frame, ...claims, placements, parameters }, {}];
}

/** Staff get any version. A customer gets their own part of an approved one. */
export async function loadVersionForExport(context: Context, id: string): Promise<VersionExport> {
  const staff = isStaff(authorize(context, 'version.export'));
  const version = found(await context.database.mapVersion.findUnique({ where: { id } }), 'version');
  const map = await mapById(context, version.mapId);
  const [file, extras] = await (staff ? wholeMap(context, version) : ownPart(context, map, version));
  const missionName = (await missionById(context, map.missionId)).name;
  return {
    map: file,
    context: { ...extras, mapName: map.name, missionName, version: await recordOf(context, version, staff) },
  };
}
