import { exportedFile } from '../../../shared/formats/export/file-types.ts';
import { EXPORT_FORMATS, OWN_FORMATS, type ExportedFile } from '../../../shared/formats/export/formats.ts';
import { pathFormat, pathId, readQuery, type FileCall, type FileRoute } from '../../ground/http/file-call.ts';
import { sendFile } from '../../ground/http/send-file.ts';
import { AccessError, found } from '../../ground/policy/access-error.ts';
import { isStaff } from '../../ground/policy/actor.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { jobRunner } from '../../ground/threads/run-job.ts';
import { findRequest, readWorkingCopy } from '../requests/loaders.ts';
import type { JOBS } from './jobs.ts';
import { RECORDING_DOWNLOADS, STREAM_LENGTH } from './recording-routes.ts';
import { loadVersionForExport } from './version-export.ts';

const runJob = jobRunner<typeof JOBS>(new URL('./jobs.ts', import.meta.url));

const LIST_FORMATS = ['csv', 'xlsx'] as const;

async function wholeVersion(call: FileCall): Promise<ExportedFile> {
  const format = pathFormat(call, EXPORT_FORMATS);
  const length = readQuery(call, format === 'pcm' ? STREAM_LENGTH : {});
  const { map, requesters, context } = await loadVersionForExport(call.context, pathId(call));
  return runJob('exportVersion', map.text, requesters!.text, format, { ...context, ...length });
}

async function ownParameters(call: FileCall): Promise<ExportedFile> {
  if (isStaff(signedIn(call.context))) {
    throw new AccessError(
      'FORBIDDEN',
      'Only a customer has parameters of their own. Export the whole version.',
    );
  }
  const format = pathFormat(call, OWN_FORMATS);
  readQuery(call, {});
  const { map, context } = await loadVersionForExport(call.context, pathId(call));
  return runJob('exportOwn', map.text, format, context);
}

/** The file, and beside it the list of what it had to alter, which could be too long for a header. */
export function exportRoutes(
  path: string,
  permission: FileRoute['permission'],
  write: (call: FileCall) => Promise<ExportedFile>,
): FileRoute[] {
  const listAlterations = async (call: FileCall): Promise<void> => {
    const { fileName, alterations } = await write(call);
    call.response.json({ fileName, alterations });
  };
  return [
    { method: 'get', path, permission, answer: async (call) => sendFile(call.response, await write(call)) },
    { method: 'get', path: `${path}/alterations`, permission, answer: listAlterations },
  ];
}

async function sendListTemplate(call: FileCall): Promise<void> {
  const format = pathFormat(call, LIST_FORMATS);
  const bytes = await runJob('listTemplate', format);
  sendFile(call.response, exportedFile('parameter-list', format, { bytes }));
}

async function sendWorkingCopy(call: FileCall): Promise<void> {
  const format = pathFormat(call, LIST_FORMATS);
  readQuery(call, {});
  const { id, title } = found(await findRequest(call.context, pathId(call)), 'request');
  const lines = await readWorkingCopy(call.context.database, id);
  sendFile(call.response, await runJob('exportList', lines.text, title, format));
}

export const DOWNLOADS: FileRoute[] = [
  { method: 'get', path: '/requests/:id/:format', permission: 'request.read', answer: sendWorkingCopy },
  ...exportRoutes('/versions/:id/own/:format', 'version.export', ownParameters),
  ...RECORDING_DOWNLOADS,
  ...exportRoutes('/versions/:id/:format', 'map.read', wholeVersion),
  { method: 'get', path: '/list-template/:format', permission: 'request.read', answer: sendListTemplate },
];
