import type { Command } from 'commander';
import { readSettings } from '../ground/runtime/settings.ts';
import { note } from './terminal.ts';

export function register(program: Command): void {
  program
    .command('restore')
    .description('load a backup into an empty database')
    .argument('<file>', 'what `cyclemap backup` wrote; - for standard input')
    .action(async (file: string) => {
      const settings = readSettings();
      const { openDatabaseServer } = await import('../ground/database/open-database.ts');
      const { checkBackup, restoreBackup } = await import('../ground/backup/restore-backup.ts');
      const { withBackupSource } = await import('../ground/backup/backup-source.ts');
      await withBackupSource(file, async (source) => {
        const { createdAt } = await checkBackup(source);
        const { url, release } = await openDatabaseServer(settings, 'join');
        await restoreBackup(url, source).finally(release);
        note(`Restored the data as it was at ${createdAt}.`);
      });
    });
}
