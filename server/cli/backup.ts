import type { Command } from 'commander';
import { readSettings } from '../ground/runtime/settings.ts';
import { writeResult } from './files.ts';
import { note } from './terminal.ts';

export function register(program: Command): void {
  program
    .command('backup')
    .description('save all data to a file, whether or not a server is running')
    .argument('<file>', 'where to write it; - for standard output')
    .action(async (file: string) => {
      const { openDatabaseServer } = await import('../ground/database/open-database.ts');
      const { writeBackup } = await import('../ground/backup/write-backup.ts');
      const { url, release } = await openDatabaseServer(readSettings(), 'join-existing');
      // The file holds every customer's data and the password hashes.
      process.umask(0o077);
      // Other commands succeed when their pipe's reader leaves early, but part of a backup is no backup.
      process.exitCode = 1;
      await writeBackup(url, (bytes) => writeResult(bytes, file)).finally(release);
      process.exitCode = 0;
      note(file === '-' ? 'Saved the backup.' : `Saved the backup to ${file}.`);
    });
}
