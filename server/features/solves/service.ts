import { withoutAsks } from '../../../shared/merge/demand.ts';
import type { OptionOverrides } from '../../../shared/merge/types.ts';
import { checkProblem } from '../../../shared/model/validation/problem.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, MapVersion, SolveRun } from '../../ground/database/generated/client.ts';
import { storeList } from '../../ground/documents/documents.ts';
import { asJson } from '../../ground/documents/hash.ts';
import { publish } from '../../ground/events/publish.ts';
import { found } from '../../ground/policy/access-error.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { invalidInput, Refused, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText } from '../../ground/policy/text.ts';
import { LIMITS } from '../../ground/runtime/limits.ts';
import { optionsOf, readContent, storeLayout } from '../maps/content.ts';
import { withMap } from '../maps/service.ts';
import { faultRefusal } from '../maps/verify.ts';
import { editedLayout } from '../maps/versions.ts';
import { readMerge } from '../merging/loaders.ts';
import { addRulings, seen } from '../merging/service.ts';
import type { MissionWork } from '../missions/lock.ts';
import { effectiveOptions, parseOverrides, settingsHash } from '../missions/settings.ts';
import { findRun } from './loaders.ts';
import { enqueueSolve, interruptSolve, runTopic } from './queue.ts';
import { ACTIVE_STATUSES, cancelRefusal, remedyRefusal, solveRefusal } from './rules.ts';
import { outcomeOf } from './stored-outcome.ts';

export interface SolveRequest {
  options?: unknown;
  parentVersionId?: string | null;
  keep?: boolean | null;
  keepPlacements?: unknown;
  trial?: boolean | null;
  note?: string | null;
}

type RunPlan = Pick<SolveRun, 'trial' | 'note' | 'parentId' | 'keepHash'> & { overrides: OptionOverrides };

async function refuseFullQueue({ tx, actor }: MissionWork): Promise<void> {
  // The mission's lock is not enough: the count spans missions.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`solves ${actor.id}`}, 0))`;
  const active = await tx.solveRun.count({
    where: { requestedById: actor.id, status: { in: ACTIVE_STATUSES } },
  });
  if (active < LIMITS.queuedSolvesPerUser) return;
  const message = `You already have ${active} solves waiting or running. Cancel one, or wait for one to end.`;
  throw new Refused({ code: 'LIMIT_REACHED', message });
}

async function queueRun(work: MissionWork, map: MapRow, { overrides, ...plan }: RunPlan): Promise<SolveRun> {
  const { tx, actor, mission } = work;
  await refuseFullQueue(work);
  const options = effectiveOptions(mission.settings, map.settings, overrides);
  const { parameters } = await readMerge(tx, map);
  checkProblem({ parameters: withoutAsks(parameters), options });
  const run = await tx.solveRun.create({
    data: {
      ...plan,
      mapId: map.id,
      requestedById: actor.id,
      inputHash: await storeList(tx, parameters),
      options: asJson(options),
      overrides: asJson(overrides),
      settingsHash: settingsHash(effectiveOptions(mission.settings, map.settings)),
    },
  });
  await enqueueSolve(tx, run.id);
  await recordChange(tx, actor, {
    action: 'solve.started',
    mission,
    subjectId: run.id,
    summary: `Started a ${plan.trial ? 'trial ' : ''}solve of ${map.name} by the method ${options.method}.`,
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
  return approved ?? tx.mapVersion.findFirst({ where: { mapId }, orderBy: { number: 'desc' } });
}

/** An unsaved edit may leave parameters unplaced, but what it does place must be sound. */
async function layoutToKeep(
  { tx }: MissionWork,
  parent: MapVersion | null,
  request: SolveRequest,
): Promise<string | null> {
  if (!request.keep && request.keepPlacements == null) return null;
  if (!parent) throw invalidInput('keep', 'The map has no version to keep yet.');
  if (request.keepPlacements == null) return parent.contentHash;
  const { layout, parameters } = await readContent(tx, parent);
  const edited = editedLayout(layout, request.keepPlacements);
  const faults = verifyMap(edited, withoutAsks(parameters)).filter(({ code }) => code !== 'missing');
  refuseIf(faultRefusal('INVALID_MAP', faults));
  return storeLayout(tx, { layout: edited, parameters });
}

/** A parent's pin goes when its parameter leaves the list. Any other pin on an unknown name is a mistake. */
async function withoutLapsedPins(
  { tx, mission }: MissionWork,
  map: MapRow,
  parent: MapVersion | null,
  overrides: OptionOverrides,
): Promise<OptionOverrides> {
  const { pins } = effectiveOptions(mission.settings, map.settings, overrides);
  if (!parent || !pins) return overrides;
  const lapsed = new Set(optionsOf(parent).pins?.map(({ name }) => name));
  for (const { name } of (await readMerge(tx, map)).parameters) lapsed.delete(name);
  const kept = pins.filter(({ name }) => !lapsed.has(name));
  return kept.length === pins.length ? overrides : { ...overrides, pins: kept.length > 0 ? kept : null };
}

export function startSolve(context: Context, mapId: string, request: SolveRequest = {}): Promise<SolveRun> {
  const overrides = parseOverrides(request.options, 'options');
  const note = optionalText(request.note, 'note');
  return withMap(context, 'map.write', mapId, async (work, map) => {
    refuseIf(solveRefusal(map, work.mission));
    const parent = await parentOf(work, mapId, request);
    const keepHash = await layoutToKeep(work, parent, request);
    return queueRun(work, map, {
      overrides: await withoutLapsedPins(work, map, parent, overrides),
      note,
      keepHash,
      parentId: parent?.id ?? null,
      trial: request.trial ?? false,
    });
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
      const lines = (await readMerge(work.tx, map)).lines.filter(
        (line) => !line.excluded && leftOut.has(line.carriedAs),
      );
      await addRulings(
        work,
        lines.map((line) => ({ kind: 'EXCLUDE', lines: [seen(line)], reason })),
      );
      const { pins } = effectiveOptions(work.mission.settings, map.settings, overrides);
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
      summary: `Cancelled a solve of ${map.name}.`,
    });
    return tx.solveRun.update({ where: { id }, data: { status: 'CANCELLED', finishedAt: new Date() } });
  });
}
