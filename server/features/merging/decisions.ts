// The one way in and out for decisions, with what the log says of them.
import type { Ruling } from '../../../shared/merge/rulings.ts';
import { groupBy } from '../../../shared/model/group-by.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import { someOf } from '../../../shared/model/text.ts';
import { announceChange } from '../../ground/changes/announce.ts';
import { writeAudit, type AuditAction } from '../../ground/changes/record.ts';
import type { Map as MapRow, Mission } from '../../ground/database/generated/client.ts';
import { asJson } from '../../ground/documents/hash.ts';
import type { MissionWork } from '../missions/lock.ts';
import { concernedCustomerIds } from './jobs.ts';
import { readMergeInput, type StoredDecision } from './loaders.ts';
import { refreshMerges } from './refresh.ts';

const AUDIT_ACTION: Record<Ruling['kind'], AuditAction> = {
  EXCLUDE: 'merge.line-excluded',
  CHANGE_RATE: 'merge.rate-changed',
  SET_PRIORITY: 'merge.priority-changed',
  SETTLE: 'merge.conflict-settled',
};
const NAMES_SHOWN = 5;

type OneMap = Pick<MapRow, 'id' | 'name'>;

export function describeRuling(ruling: Ruling): string {
  const { name, rate } = ruling.lines[0]!.line;
  if (ruling.kind === 'EXCLUDE') return `Left out ${name}`;
  if (ruling.kind === 'CHANGE_RATE') return `Changed ${name} from ${rate} Hz to ${ruling.rate} Hz`;
  if (ruling.kind === 'SET_PRIORITY') return `Gave ${name} the priority ${ruling.priority}`;
  return `Settled ${name} (${ruling.label})`;
}

function nameOf({ lines }: Ruling): string {
  return lines[0]!.line.name;
}

/** Rulings of one kind. */
function describeAll(rulings: Ruling[], map: OneMap | undefined): string {
  const first = rulings[0]!;
  const where = map ? ` on ${map.name}` : '';
  if (rulings.length === 1) return describeRuling(first) + where;
  const lines = formatCount(rulings.length, 'line');
  const names = someOf(rulings.map(nameOf), NAMES_SHOWN);
  if (first.kind === 'SET_PRIORITY') return `Gave ${lines} the priority ${first.priority}${where} (${names})`;
  return `${first.kind === 'EXCLUDE' ? 'Left out' : 'Changed the rate of'} ${lines}${where} (${names})`;
}

/** One entry's worth each: a settlement alone, or what was decided alike about one request's lines. */
function entriesOf(rulings: Ruling[]): Ruling[][] {
  const entries = groupBy(rulings, (ruling) =>
    ruling.kind === 'SETTLE'
      ? ruling
      : JSON.stringify([
          ruling.lines[0]!.requestId,
          ruling.kind,
          ruling.reason,
          'priority' in ruling && ruling.priority,
        ]),
  );
  return [...entries.values()];
}

function detailsOf(rulings: Ruling[], map: OneMap | undefined): object {
  const first = rulings[0]!;
  if (first.kind === 'SETTLE') return first;
  const rates = rulings.flatMap((ruling) => ('rate' in ruling ? [[nameOf(ruling), ruling.rate]] : []));
  const asked = rulings.map((ruling) => [nameOf(ruling), ruling.lines[0]!.line.rate]);
  return {
    ...(rulings.length === 1 ? first : { kind: first.kind, reason: first.reason }),
    names: rulings.map(nameOf),
    ...(rates.length > 0 && { rates: Object.fromEntries(rates), asked: Object.fromEntries(asked) }),
    ...('priority' in first && { priority: first.priority }),
    ...(map && { mapId: map.id, mapName: map.name }),
  };
}

async function tellCustomers({ tx, mission }: MissionWork, rulings: Ruling[]): Promise<void> {
  const ruledOn = rulings.flatMap(({ lines }) => lines);
  await announceChange(
    tx,
    mission.id,
    await concernedCustomerIds(await readMergeInput(tx, mission.id), ruledOn),
  );
}

/** Writes the log and tells the customers. It stores no decision. */
export async function recordRulings(work: MissionWork, rulings: Ruling[], map?: OneMap): Promise<void> {
  const { tx, actor, mission } = work;
  for (const entry of entriesOf(rulings)) {
    const { kind, lines, reason } = entry[0]!;
    await writeAudit(tx, actor, {
      action: AUDIT_ACTION[kind],
      mission,
      subjectId: lines[0]!.requestId,
      summary: describeAll(entry, map) + (reason ? `: ${reason}` : '.'),
      details: detailsOf(entry, map),
    });
  }
  await tellCustomers(work, rulings);
}

/** They hold for one map if it is given, and otherwise for all. */
export async function addRulings(work: MissionWork, rulings: Ruling[], map?: OneMap): Promise<Mission> {
  const { tx, actor, mission } = work;
  await tx.mergeDecision.createMany({
    data: rulings.map((ruling) => ({
      missionId: mission.id,
      mapId: map?.id,
      authorId: actor.id,
      ruling: asJson(ruling),
    })),
  });
  await recordRulings(work, rulings, map);
  return refreshMerges(work);
}

/** For decisions that others are about to replace, which the log then records. */
export async function dropDecisions({ tx }: MissionWork, decisions: StoredDecision[]): Promise<void> {
  await tx.$executeRaw`DELETE FROM "MergeDecision" WHERE "id" = ANY(${decisions.map(({ id }) => id)})`;
}

/** The caller must then refresh the mission's merges. */
export async function removeDecisions(work: MissionWork, decisions: StoredDecision[]): Promise<void> {
  const { tx, actor, mission } = work;
  await dropDecisions(work, decisions);
  for (const [mapId, ofMap] of groupBy(decisions, (decision) => decision.mapId)) {
    const map = mapId === null ? undefined : await tx.map.findUniqueOrThrow({ where: { id: mapId } });
    for (const entry of entriesOf(ofMap.map(({ ruling }) => ruling))) {
      await writeAudit(tx, actor, {
        action: 'merge.decision-undone',
        mission,
        subjectId: entry[0]!.lines[0]!.requestId,
        summary: `Undid a decision: ${describeAll(entry, map)}.`,
        details: detailsOf(entry, map),
      });
    }
  }
  await tellCustomers(
    work,
    decisions.map(({ ruling }) => ruling),
  );
}
