import { formatCount } from '../../../shared/model/number-text.ts';
import type { RecordingReport } from '../../../shared/recording/report.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import { listLoader } from '../../ground/context/loaders.ts';
import type { MapVersion, RecordingCheck } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { found } from '../../ground/policy/access-error.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { type Refusal } from '../../ground/policy/refusal.ts';
import { mapById } from '../maps/loaders.ts';
import { withVersion } from '../maps/versions.ts';
import { missionById } from '../missions/loaders.ts';
import { archivedRefusal } from '../missions/rules.ts';
import type { Checked } from './jobs.ts';

export type CheckHead = Omit<RecordingCheck, 'report'>;

const headsOf = listLoader<CheckHead>(
  ({ versionId }) => versionId,
  ({ database }, ids) =>
    database.recordingCheck.findMany({
      where: { versionId: { in: ids } },
      omit: { report: true },
      orderBy: { id: 'desc' },
    }),
);

/** GraphQL has no bigint, and these counts are well within a double. */
export type ListedCheck = Omit<CheckHead, 'fileBytes' | 'minorFrames'> & {
  fileBytes: number;
  minorFrames: number;
};

/** Newest first. */
export async function checksOf(context: Context, versionId: string): Promise<ListedCheck[]> {
  const heads = await headsOf(context, versionId);
  return heads.map((head) => ({
    ...head,
    fileBytes: Number(head.fileBytes),
    minorFrames: Number(head.minorFrames),
  }));
}

export async function checkRefusal(context: Context, version: MapVersion): Promise<Refusal | undefined> {
  const { missionId } = await mapById(context, version.mapId);
  return archivedRefusal(await missionById(context, missionId));
}

export function storeCheck(
  context: Context,
  versionId: string,
  fileName: string,
  checked: Checked,
): Promise<CheckHead> {
  return withVersion(context, 'map.write', versionId, async ({ tx, actor, mission }, map, version) => {
    const check = await tx.recordingCheck.create({
      data: { ...checked, versionId, fileName, authorId: actor.id },
      omit: { report: true },
    });
    const { fileHash, fileBytes, passed, faultCount } = checked;
    const result = passed ? 'it passes' : `it has ${formatCount(faultCount, 'fault')}`;
    await recordChange(tx, actor, {
      action: 'version.recording-checked',
      mission,
      subjectId: versionId,
      summary: `Checked the recording ${fileName} against version ${version.number} of ${map.name}: ${result}.`,
      details: { checkId: check.id, fileName, fileHash, fileBytes, passed, contentHash: version.contentHash },
    });
    return check;
  });
}

export async function loadCheck(
  context: Context,
  id: string,
): Promise<CheckHead & { report: JsonText<RecordingReport> }> {
  authorize(context, 'map.read');
  const check = found(await context.database.recordingCheck.findUnique({ where: { id } }), 'recording check');
  return { ...check, report: new JsonText(check.report) };
}
