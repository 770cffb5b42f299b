// A backup is gzipped text: a JSON header on one line; then each table that the header lists, as PostgreSQL's COPY
// text ended by a line of "\."; then the SHA-256 of all before it. It names the migrations that shaped its tables,
// so a later release rebuilds those tables, loads the rows, and migrates from there.
import { z } from 'zod';

export const BACKUP_FORMAT = 'cyclemap-backup';
export const BACKUP_FORMAT_VERSION = 1;
export const END_OF_TABLE = '\\.';

export const backupHeaderSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  formatVersion: z.literal(BACKUP_FORMAT_VERSION),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type BackupHeader = z.infer<typeof backupHeaderSchema>;
export type Table = BackupHeader['tables'][number];
