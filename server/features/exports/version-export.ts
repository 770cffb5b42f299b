import { blocksFlight } from '../../../shared/fitness/finding.ts';
import type {
  ApprovalStep,
  ExportContext,
  VersionRecord,
} from '../../../shared/formats/provenance/context.ts';
import type { LineStanding } from '../../../shared/merge/types.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import { formatCount, formatNumber } from '../../../shared/model/number-text.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, MapVersion } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { found } from '../../ground/policy/access-error.ts';
import { isStaff } from '../../ground/policy/actor.ts';
import { authorize, signedIn } from '../../ground/policy/permissions.ts';
import { userById } from '../accounts/users.ts';
import { customerById } from '../customers/service.ts';
import type { Judgement } from '../fitness/judge.ts';
import { judgementOf } from '../fitness/judgements.ts';
import { loadContentText } from '../maps/content.ts';
import { carries, mapById } from '../maps/loaders.ts';
import { summaryOf } from '../maps/summary.ts';
import { mergeInputOf } from '../merging/loaders.ts';
import { missionById } from '../missions/loaders.ts';
import { effectiveOptions } from '../missions/settings.ts';
import { requestsOf } from '../requests/loaders.ts';
import { VERSION_STATE_WORDS } from '../reviews/rules.ts';
import { reviewsOf } from '../reviews/service.ts';
import { loadStanding } from '../standing/standing.ts';
import { ownMapOf, wholeMapOf } from './contents.ts';

export interface VersionExport {
  /** With its parameters. For a customer those are their own lines, and nothing in it is about anyone else's. */
  map: JsonText<DataCycleMap>;
  requesters?: JsonText<ExportContext['requesters']>;
  context: ExportContext;
}

type Contents = Omit<VersionExport, 'context'> & { record: Omit<VersionRecord, 'number' | 'state' | 'hash'> };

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

function warningsOf({ findings, findingCount }: Judgement): string[] {
  const warnings = findings
    .filter(blocksFlight)
    .map(({ kind, message }) =>
      kind === 'DEPARTURE' ? `${message} No reviewer has accepted this departure.` : message,
    );
  const more = findingCount - findings.length;
  return more > 0 ? [`There are ${formatCount(findingCount, 'finding')} in all.`, ...warnings] : warnings;
}

function departuresOf({ findings }: Judgement): string[] {
  return findings
    .filter(({ accepted }) => accepted)
    .map(({ message }) => `${message} Its reviewer accepted that.`);
}

async function wholeVersion(context: Context, version: MapVersion): Promise<Contents> {
  const judgement = await judgementOf(context, version.id);
  const customers = await Promise.all(
    summaryOf(version).demand.map(({ customerId }) => customerById(context, customerId)),
  );
  const names = new Map(customers.map(({ id, name }) => [id, name]));
  return {
    ...(await wholeMapOf(await loadContentText(context, version), names)),
    record: {
      note: version.note || undefined,
      warnings: warningsOf(judgement),
      departures: departuresOf(judgement),
      steps: await stepsOf(context, version),
    },
  };
}

/** Notes, reviews and findings may speak of other customers, so a customer hears only that there are findings. */
async function ownPart(context: Context, map: MapRow, version: MapVersion): Promise<Contents> {
  const standings: JsonText<LineStanding[]>[] = [];
  for (const request of version.state === 'APPROVED' ? await requestsOf(context, map.missionId) : []) {
    if (request.acceptedRevisionId && (await carries(context, map, request.id)))
      standings.push(await loadStanding(context, request));
  }
  const own =
    standings.length > 0
      ? await ownMapOf(
          await loadContentText(context, version),
          map.id,
          standings,
          signedIn(context).customerId!,
          (await mergeInputOf(context, map.missionId)).catalogue,
        )
      : undefined;
  const { map: file, notAsAsked } = found(own, 'version');
  const judgement = await judgementOf(context, version.id);
  const yours =
    notAsAsked > 0
      ? `${formatNumber(notAsAsked)} of your lines would not fly as asked; see the remarks.`
      : 'Your own lines would fly as asked.';
  const departures = judgement.findings.filter(({ accepted }) => accepted).length;
  return {
    map: file,
    record: {
      warnings: judgement.verdict.obstacle
        ? [`This version needs to be replaced or reviewed again. ${yours}`]
        : [],
      departures:
        departures > 0
          ? [`Its reviewer accepted ${formatCount(departures, 'departure')} from the link's settings.`]
          : [],
      steps: [],
    },
  };
}

/** Staff get any version. A customer gets their own part of an approved one. */
export async function loadVersionForExport(context: Context, id: string): Promise<VersionExport> {
  const staff = isStaff(authorize(context, 'version.export'));
  const version = found(await context.database.mapVersion.findUnique({ where: { id } }), 'version');
  const map = await mapById(context, version.mapId);
  const { record, ...contents } = await (staff
    ? wholeVersion(context, version)
    : ownPart(context, map, version));
  const mission = await missionById(context, map.missionId);
  const { modulation, widthMeasure, widthFactor } = effectiveOptions(mission, map);
  const { number, state, contentHash: hash } = version;
  return {
    ...contents,
    context: {
      mapName: map.name,
      missionName: mission.name,
      ...(staff && { radio: { modulation, widthMeasure, widthFactor } }),
      version: { number, state: VERSION_STATE_WORDS[state], hash, ...record },
    },
  };
}
