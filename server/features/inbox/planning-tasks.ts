// What is left to do on a mission's maps. Whether anything is fit or ready comes from the findings alone.
import type { Finding } from '../../../shared/fitness/finding.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { standingFailure, type MapProgress, type MissionProgress } from '../fitness/progress.ts';
import { task, type Task } from './task.ts';

function reviewTask(
  map: MapProgress,
  version: MapProgress['inReview'][number],
  actor: Actor,
  waived: boolean,
): Task {
  const { id: versionId, number, since, verdict, authorId } = version;
  const mayReview = (id: string): boolean => id !== authorId || waived;
  const asked = version.asked && mayReview(version.asked.id) ? version.asked : undefined;
  const target = {
    missionId: map.missionId,
    mapId: map.id,
    versionId,
    since: since ? new Date(since) : undefined,
  };
  const title = `${number} of ${map.name}`;
  const bar = verdict.bar ? ` It cannot be approved: ${verdict.bar.message}` : '';
  const whose = asked?.name ?? 'another engineer';
  return mayReview(actor.id) && (!asked || asked.id === actor.id)
    ? task('REVIEW_VERSION', true, `Review version ${title}.${bar}`, target)
    : task('AWAIT_REVIEW', false, `Version ${title} waits for ${whose}'s review.${bar}`, target);
}

/** The same solve again would end the same way. */
function wayOutOf(map: MapProgress): string | undefined {
  const status = standingFailure(map);
  if (status === 'IMPOSSIBLE')
    return `The last solve of ${map.name} proved that no map exists. Take a remedy, Fit or Split.`;
  if (status === 'TIMED_OUT')
    return `The last solve of ${map.name} found no map in time. Allow it longer, or take a remedy, Fit or Split.`;
  return undefined;
}

/** The step towards a version that is fit to fly, for a map that has none and none in review. */
function stepTask(map: MapProgress, actor: Actor, unfit: Finding | undefined): Task | undefined {
  const { missionId, id: mapId, name, latest } = map;
  if (latest) {
    const target = { missionId, mapId, versionId: latest.id };
    const [title, mine] = [`${latest.number} of ${name}`, latest.authorId === actor.id];
    if (latest.state === 'REJECTED')
      return task('REWORK_VERSION', mine, `Version ${title} was rejected. Edit it or solve again.`, target);
    if (!latest.verdict.bar)
      return task('SUBMIT_VERSION', mine, `Submit version ${title} for review.`, target);
    if (latest.verdict.bar.mend === 'REISSUE')
      return task('REWORK_VERSION', true, `Reissue version ${title}: ${latest.verdict.bar.message}`, target);
  }
  const wayOut = wayOutOf(map);
  if (unfit) {
    const needsSolve = unfit.mend === 'SOLVE' || unfit.mend === 'MEET_SETTING';
    return needsSolve
      ? task('SOLVE', true, `${unfit.message} ${wayOut ?? 'Solve the map again.'}`, { missionId, mapId })
      : undefined;
  }
  const why = latest
    ? ` again. Version ${latest.number} cannot be approved: ${latest.verdict.bar!.message}`
    : '.';
  return task('SOLVE', true, wayOut ?? `Solve ${name}${why}`, { missionId, mapId });
}

function mapTask(
  mission: MissionProgress,
  map: MapProgress,
  actor: Actor,
  unfit?: Finding,
): Task | undefined {
  const { missionId, id: mapId, name, conflictCount, approved } = map;
  if (conflictCount > 0) {
    const message = `Settle ${formatCount(conflictCount, 'conflict')} for ${name}.`;
    return task('SETTLE_CONFLICTS', true, message, { missionId, mapId });
  }
  if (map.parameterCount === 0) {
    return mission.hasCustomers
      ? task('AWAIT_REQUESTS', false, 'No request has been accepted yet.', { missionId })
      : task('INVITE_CUSTOMERS', true, 'Invite the customers who need measurements.', { missionId });
  }
  if (map.inReview.length > 0) return undefined;
  if (map.solving) return task('AWAIT_SOLVE', false, `${name} is being solved.`, { missionId, mapId });
  if (!approved || unfit) return stepTask(map, actor, unfit);
  // Whatever keeps the mission from being ready has a task of its own.
  if (mission.findings?.length !== 0) return undefined;
  const message = `Version ${approved.number} of ${name} is approved and ready to export.`;
  return task('EXPORT', false, message, { missionId, mapId, versionId: approved.id });
}

export function planningTasks(mission: MissionProgress, actor: Actor): Task[] {
  const { id: missionId, maps, findings, selfApprovalWaived } = mission;
  if (!findings)
    return [
      task('AWAIT_JUDGEMENT', false, 'Its versions are being checked against a change.', { missionId }),
    ];
  const uncarried = findings
    .filter(({ mend }) => mend === 'CARRY_REQUEST')
    .map(({ message, requestId }) => task('CARRY_REQUEST', true, message, { missionId, requestId }));
  const ofMaps = maps.flatMap((map) => {
    const unfit = findings.find(({ mapId, versionId }) => mapId === map.id && versionId !== undefined);
    const step = mapTask(mission, map, actor, unfit);
    const target = { missionId, mapId: map.id, versionId: unfit?.versionId };
    return [
      ...map.inReview.map((version) => reviewTask(map, version, actor, selfApprovalWaived)),
      ...(step ? [step] : []),
      // A step to solve says so itself.
      ...(unfit && step?.kind !== 'SOLVE' ? [task('UNFIT_VERSION', true, unfit.message, target)] : []),
    ];
  });
  return [...uncarried, ...ofMaps];
}
