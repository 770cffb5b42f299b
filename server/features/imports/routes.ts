import { z } from 'zod';
import { type ListOptions } from '../../../shared/formats/list/reading.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import { someOf } from '../../../shared/model/text.ts';
import { mustBe } from '../../../shared/model/validation/fields.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import {
  pathId,
  queryText,
  readQuery,
  readUpload,
  type FileCall,
  type FileRoute,
} from '../../ground/http/file-call.ts';
import { sendBytes } from '../../ground/http/send-file.ts';
import { madeStorable } from '../../ground/policy/text.ts';
import { jobRunner } from '../../ground/threads/run-job.ts';
import { storeBaseline } from '../maps/versions.ts';
import type { JOBS } from './jobs.ts';
import { LIST_QUERY, listOptionsOf } from './list-query.ts';

const runJob = jobRunner<typeof JOBS>(new URL('./jobs.ts', import.meta.url));

const MOST_NAMES_NOTED = 10;

async function readListUpload(call: FileCall): Promise<void> {
  const { sizes, ...settings } = readQuery(call, {
    ...LIST_QUERY,
    sizes: z.literal('optional', mustBe('"optional"')).optional(),
  });
  const { link, ...chosen } = listOptionsOf(settings);
  const options: ListOptions = { ...chosen, mayLack: sizes && 'bits' };
  sendBytes(call.response, 'json', await runJob('understandList', await readUpload(call), options, link));
}

async function readTmatsUpload(call: FileCall): Promise<void> {
  readQuery(call, {});
  sendBytes(call.response, 'json', await runJob('understandTmats', await readUpload(call)));
}

/** For the version's note, so that whoever compares with it later knows that it is not the whole link. */
function unplacedSentence(names: string[]): string {
  if (names.length === 0) return '';
  return ` Its layout lacks ${formatCount(names.length, 'measurement')} of the link: ${someOf(names, MOST_NAMES_NOTED)}.`;
}

async function importBaseline(call: FileCall): Promise<void> {
  const settings = readQuery(call, { link: queryText, note: queryText });
  const { json, link, notes, unplaced } = await runJob('readBaseline', await readUpload(call), settings.link);
  const note =
    (settings.note ?? madeStorable(`Imported from TMATS link ${link}.`)) +
    madeStorable(unplacedSentence(unplaced));
  const { id, number } = await storeBaseline(call.context, {
    mapId: pathId(call),
    map: new JsonText(json),
    note,
  });
  call.response.status(201).json({ id, number, link, notes });
}

/** Reading a file stores nothing, so a read-only token may do it. */
export const UPLOADS: FileRoute[] = [
  { method: 'post', path: '/list/read', permission: 'request.read', answer: readListUpload },
  { method: 'post', path: '/tmats/read', permission: 'request.read', answer: readTmatsUpload },
  { method: 'post', path: '/maps/:id/baseline', permission: 'map.write', answer: importBaseline },
];
