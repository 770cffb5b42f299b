import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { writeCsv } from '../../../shared/formats/export/csv.ts';
import { mustBe } from '../../../shared/model/validation/fields.ts';
import type { AuditEntry } from '../../ground/database/generated/client.ts';
import { queryText, readQuery, type FileCall, type FileRoute } from '../../ground/http/file-call.ts';
import { auditEntries } from './service.ts';

const HEADER = ['id', 'at', 'actor', 'token', 'action', 'mission', 'subject_id', 'summary', 'details'];
const ROWS_AT_ONCE = 500;

const time = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], mustBe('an ISO 8601 date or time'))
  .transform((text) => new Date(text))
  .optional();

const FILTER = {
  missionId: queryText,
  actorId: queryText,
  subjectId: queryText,
  action: queryText,
  search: queryText,
  from: time,
  to: time,
};

function rowOf(entry: AuditEntry): (string | number)[] {
  const { id, at, actorName, tokenName, action, missionName, subjectId, summary, details } = entry;
  const texts = [actorName, tokenName, action, missionName, subjectId, summary, JSON.stringify(details)];
  return [id, at.toISOString(), ...texts.map((text) => text ?? '')];
}

async function* csvChunks(entries: AsyncIterable<AuditEntry>): AsyncGenerator<string> {
  const rows: (string | number)[][] = [HEADER];
  for await (const entry of entries) {
    if (rows.push(rowOf(entry)) >= ROWS_AT_ONCE) yield writeCsv(rows.splice(0)).text;
  }
  yield writeCsv(rows).text;
}

async function sendAuditLog(call: FileCall): Promise<void> {
  const chunks = csvChunks(auditEntries(call.context, readQuery(call, FILTER)));
  // Read before any header is sent, so that a refused filter is answered as one.
  const first = await chunks.next();
  // Without the mark, Excel would not read names with accents as UTF-8.
  call.response.attachment('audit-log.csv').write(`\uFEFF${first.value}`);
  await pipeline(chunks, call.response).catch((error: NodeJS.ErrnoException) => {
    // A cancelled download is no fault of the server's.
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}

export const AUDIT_DOWNLOAD: FileRoute = {
  method: 'get',
  path: '/audit/csv',
  permission: 'audit.read',
  answer: sendAuditLog,
};
