import { z } from 'zod';
import { InputError } from '../../../shared/model/input-error.ts';
import { mustBe, wholeNumber } from '../../../shared/model/validation/fields.ts';
import { MAX_NAME_LENGTH } from '../../../shared/model/validation/limits.ts';
import { answerPieces, JsonText } from '../../ground/documents/json-text.ts';
import {
  pathId,
  queryNumber,
  queryText,
  readQuery,
  type FileCall,
  type FileRoute,
} from '../../ground/http/file-call.ts';
import { sendJson } from '../../ground/http/send-json.ts';
import { found } from '../../ground/policy/access-error.ts';
import { refuseIf } from '../../ground/policy/refusal.ts';
import { requiredText } from '../../ground/policy/text.ts';
import { findVersion } from '../maps/loaders.ts';
import { checkUpload } from './check-upload.ts';
import { checkRefusal, loadCheck, storeCheck, type CheckHead } from './service.ts';

const channel = queryNumber(wholeNumber(0, 2 ** 16 - 1));
const seconds = z
  .string()
  .regex(/^-?\d+(\.\d+)?$/, mustBe('a number of seconds'))
  .transform(Number)
  .optional();

function sendCheck({ response }: FileCall, check: CheckHead & { report: JsonText<unknown> }): Promise<void> {
  const { id, versionId, fileName, fileHash, fileBytes, createdAt, report } = check;
  const answer = { id, versionId, fileName, fileHash, fileBytes: Number(fileBytes), createdAt, report };
  return sendJson(response, answerPieces(answer));
}

async function checkAndKeep(call: FileCall): Promise<void> {
  const { context, request, response } = call;
  const { name, ...options } = readQuery(call, { name: queryText, channel });
  if (name === undefined) throw new InputError("Give the file's name with ?name=, for the version's record.");
  const fileName = requiredText(name, 'name', MAX_NAME_LENGTH);
  const version = found(await findVersion(context, pathId(call)), 'version');
  refuseIf(await checkRefusal(context, version));
  const checked = await checkUpload(call, version, options);
  // The sender has cancelled.
  if (request.socket.destroyed) return;
  const check = await storeCheck(context, version.id, fileName, checked);
  response.status(201);
  await sendCheck(call, { ...check, report: new JsonText(checked.report) });
}

async function plot(call: FileCall): Promise<void> {
  const {
    measurement: name,
    from,
    to,
    ...options
  } = readQuery(call, { measurement: queryText, channel, from: seconds, to: seconds });
  if (name === undefined) throw new InputError('Name what to plot with ?measurement=.');
  const version = found(await findVersion(call.context, pathId(call)), 'version');
  const { report } = await checkUpload(call, version, { ...options, plot: { name, from, to } });
  call.response.type('json').send(report);
}

async function sendKeptCheck(call: FileCall): Promise<void> {
  readQuery(call, {});
  await sendCheck(call, await loadCheck(call.context, pathId(call)));
}

export const RECORDING_ROUTES: FileRoute[] = [
  {
    method: 'post',
    path: '/versions/:id/recording-checks',
    permission: 'map.write',
    isLong: true,
    answer: checkAndKeep,
  },
  {
    method: 'post',
    path: '/versions/:id/recording-plot',
    permission: 'map.read',
    isLong: true,
    answer: plot,
  },
  { method: 'get', path: '/recording-checks/:id', permission: 'map.read', answer: sendKeptCheck },
];
