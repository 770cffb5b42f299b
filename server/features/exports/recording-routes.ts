import { z } from 'zod';
import { mustBe, numberWithin, wholeNumber } from '../../../shared/model/validation/fields.ts';
import {
  pathId,
  queryNumber,
  readQuery,
  type FileCall,
  type FileRoute,
} from '../../ground/http/file-call.ts';
import { streamFile } from '../../ground/http/send-file.ts';
import { ownThreads } from '../../ground/threads/own-thread.ts';
import type { JOBS } from './recording-jobs.ts';
import { loadVersionForExport } from './version-export.ts';

const onThread = ownThreads<typeof JOBS>(new URL('./recording-jobs.ts', import.meta.url));

export const STREAM_LENGTH = {
  seconds: queryNumber(numberWithin(0.001, 1e9)),
  majorFrames: queryNumber(wholeNumber(1, 1e9)),
};
const SETTINGS = { ...STREAM_LENGTH, packed: z.enum(['true', 'false'], mustBe('true or false')).optional() };

async function writeRecording(call: FileCall, part: 'file' | 'alterations'): Promise<void> {
  const { packed, ...length } = readQuery(call, SETTINGS);
  const { map, context } = await loadVersionForExport(call.context, pathId(call));
  await onThread(async (run) => {
    const file = await run('start', map.text, { ...context, ...length, packed: packed === 'true' });
    if (part === 'file') await streamFile(call.response, file, () => run('next'));
    else call.response.json({ fileName: file.fileName, alterations: file.alterations });
  });
}

/** A recording is sent as it is made, so it may be far longer than any other export. */
export const RECORDING_DOWNLOADS: FileRoute[] = [
  {
    method: 'get',
    path: '/versions/:id/ch10',
    permission: 'map.read',
    isLong: true,
    answer: (call) => writeRecording(call, 'file'),
  },
  {
    method: 'get',
    path: '/versions/:id/ch10/alterations',
    permission: 'map.read',
    answer: (call) => writeRecording(call, 'alterations'),
  },
];
