import type { OptionOverrides } from '../../../shared/merge/types.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, MapVersion, RunKind, SolveRun } from '../../ground/database/generated/client.ts';
import { lockSubject } from '../../ground/database/locks.ts';
import { storeLayout, storeList } from '../../ground/documents/store.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { publish } from '../../ground/events/publish.ts';
import { found } from '../../ground/policy/access-error.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { invalidInput, Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText } from '../../ground/policy/text.ts';
import { LIMITS } from '../../ground/runtime/limits.ts';
import { optionsOf, readContentText } from '../maps/content.ts';
import { verifyUnsavedEdit } from '../maps/jobs.ts';
import { withMap } from '../maps/service.ts';
import { addRulings } from '../merging/decisions.ts';
import { linesCarriedAs, namesNotCarried } from '../merging/jobs.ts';
import { readMergeInput } from '../merging/loaders.ts';
import type { MissionWork } from '../missions/lock.ts';
import { effectiveOptions, parseOverrides, settingsHash } from '../missions/settings.ts';
import { freezeInput } from './freeze-input.ts';
import { findRun } from './loaders.ts';
import { enqueueSolve, interruptSolve, runTopic } from './queue.ts';
import { ACTIVE_STATUSES, cancelRefusal, remedyRefusal, RUN_WORDS, solveRefusal } from './rules.ts';
import { outcomeOf } from './stored-outcome.ts';

export interface SolveRequest {
  options?: unknown;
  parentVersionId?: string | null;
  keep?: boolean | null;
  keepPlacements?: unknown;
  trial?: boolean | null;
  note?: string | null;
}

type RunPlan = Pick<SolveRun, 'trial' | 'note' | 'parentId' | 'keepHash'> & {
  overrides: OptionOverrides;
  kind?: RunKind;
};

async function refuseFullQueue({ tx, actor }: MissionWork): Promise<void> {
  // The mission's lock is not enough: the count spans missions.
  await lockSubject(tx, `solves ${actor.id}`);
  const active = await tx.solveRun.count({
    where: { requestedById: actor.id, status: { in: ACTIVE_STATUSES } },
  });
  if (active < LIMITS.queuedSolvesPerUser) return;
  const message = `You already have ${active} solves waiting or running. Cancel one, or wait for one to end.`;
  throw new Refused({ code: 'LIMIT_REACHED', message });
}

export async function queueRun(
  work: MissionWork,
  map: MapRow,
  { overrides, ...plan }: RunPlan,
): Promise<SolveRun> {
  const { tx, actor, mission } = work;
  await refuseFullQueue(work);
  const options = effectiveOptions(mission, map, overrides);
  const { kind = 'SOLVE' } = plan;
  const list = await freezeInput(
    await readMergeInput(tx, mission.id),
    map,
    kind === 'SOLVE' ? options : undefined,
  );
  const run = await tx.solveRun.create({
    data: {
      ...plan,
      mapId: map.id,
      requestedById: actor.id,
      inputHash: await storeList(tx, list),
      options: asJson(options),
      overrides: asJson(overrides),
      settingsHash: settingsHash(effectiveOptions(mission, map)),
    },
  });
  await enqueueSolve(tx, run.id);
  await recordChange(tx, actor, {
    action: 'solve.started',
    mission,
    subjectId: run.id,
    summary: `Started a ${plan.trial ? 'trial ' : ''}${RUN_WORDS[kind]} of ${map.name} by the method ${options.method}.`,
    details: { overrides, parentId: plan.parentId, keeps: plan.keepHash !== null },
  });
  return run;
}

async function parentOf(
  { tx }: MissionWork,
  mapId: string,
  request: SolveRequest,
): Promise<MapVersion | null> {
  const { parentVersionId: id, keep } = request;
  if (id != null) return found(await tx.mapVersion.findUnique({ where: { id } }), 'version');
  const approved = keep ? await tx.mapVersion.findFirst({ where: { mapId, state: 'APPROVED' } }) : null;
  return (
    approved ?? tx.mapVersion.findFirst({ where: { mapId, putAway: null }, orderBy: { number: 'desc' } })
  );
}

async function layoutToKeep(
  { tx }: MissionWork,
  parent: MapVersion | null,
  request: SolveRequest,
): Promise<string | null> {
  if (!request.keep && request.keepPlacements == null) return null;
  if (!parent) throw invalidInput('keep', 'The map has no version to keep yet.');
  if (request.keepPlacements == null) return parent.contentHash;
  return storeLayout(tx, await verifyUnsavedEdit(await readContentText(tx, parent), request.keepPlacements));
}

/** A parent's pin goes when its parameter leaves the list. Any other pin on an unknown name is a mistake. */
async function withoutLapsedPins(
  { tx, mission }: MissionWork,
  map: MapRow,
  parent: MapVersion | null,
  overrides: OptionOverrides,
): Promise<OptionOverrides> {
  const { pins } = effectiveOptions(mission, map, overrides);
  if (!parent || !pins) return overrides;
  const pinned = optionsOf(parent).pins?.map(({ name }) => name) ?? [];
  const lapsed = await namesNotCarried(await readMergeInput(tx, mission.id), map, pinned);
  const kept = pins.filter(({ name }) => !lapsed.has(name));
  return kept.length === pins.length ? overrides : { ...overrides, pins: kept.length > 0 ? kept : null };
}

export async function planRun(work: MissionWork, map: MapRow, request: SolveRequest): Promise<RunPlan> {
  const overrides = parseOverrides(request.options, 'options');
  const note = optionalText(request.note, 'note');
  const parent = await parentOf(work, map.id, request);
  const keepHash = await layoutToKeep(work, parent, request);
  return {
    overrides: await withoutLapsedPins(work, map, parent, overrides),
    note,
    keepHash,
    parentId: parent?.id ?? null,
    trial: request.trial ?? false,
  };
}

export function startSolve(context: Context, mapId: string, request: SolveRequest = {}): Promise<SolveRun> {
  return withMap(context, 'map.write', mapId, async (work, map) => {
    refuseIf(solveRefusal(map, work.mission));
    return queueRun(work, map, await planRun(work, map, request));
  });
}

export async function applyRemedy(
  context: Context,
  runId: string,
  index: number,
  why?: string | null,
): Promise<SolveRun> {
  const reason = optionalText(why, 'reason') || 'The link has no room for it.';
  const run = found(await findRun(context, runId), 'run');
  return withMap(context, 'map.write', run.mapId, async (work, map) => {
    refuseIf(remedyRefusal(run, map, work.mission));
    const remedy = outcomeOf(run)?.remedies[index];
    if (!remedy) throw invalidInput('index', `The run has no remedy ${index}.`);
    const leftOut = new Set(remedy.exclude);
    const overrides = { ...(run.overrides as OptionOverrides), ...remedy.options };
    if (leftOut.size > 0) {
      const lines = await linesCarriedAs(await readMergeInput(work.tx, map.missionId), map, remedy.exclude);
      await addRulings(
        work,
        lines.map((line) => ({ kind: 'EXCLUDE', lines: [line], reason })),
      );
      const { pins } = effectiveOptions(work.mission, map, overrides);
      if (pins?.some(({ name }) => leftOut.has(name)))
        overrides.pins = pins.filter(({ name }) => !leftOut.has(name));
    }
    // Never a trial: a remedy may leave lines out for the whole mission, which must come with a version.
    const { note, parentId, keepHash } = run;
    return queueRun(work, map, { trial: false, note, parentId, keepHash, overrides });
  });
}

/** Takes no mission lock, so it never waits behind a long write and cannot deadlock with a finishing worker. */
export function cancelSolve(context: Context, id: string): Promise<SolveRun> {
  const actor = authorize(context, 'map.write');
  return context.database.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM "SolveRun" WHERE "id" = ${id} FOR NO KEY UPDATE`;
    const include = { map: { include: { mission: true } } };
    const { map, ...run } = found(await tx.solveRun.findUnique({ where: { id }, include }), 'run');
    refuseIf(cancelRefusal(run));
    await interruptSolve(tx, id);
    await publish(tx, runTopic(id));
    await recordChange(tx, actor, {
      action: 'solve.cancelled',
      mission: map.mission,
      subjectId: id,
      summary: `Cancelled a ${RUN_WORDS[run.kind]} of ${map.name}.`,
    });
    return tx.solveRun.update({ where: { id }, data: { status: 'CANCELLED', finishedAt: new Date() } });
  });
}
