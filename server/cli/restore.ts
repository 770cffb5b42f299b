import type { Command } from 'commander';
import { readSettings } from '../ground/runtime/settings.ts';
import { note } from './terminal.ts';

export function register(program: Command): void {
  program
    .command('restore')
    .description('load a backup into an empty database')
    .argument('<file>', 'what `cyclemap backup` wrote')
    .action(async (file: string) => {
      const settings = readSettings();
      const { openDatabaseServer } = await import('../ground/database/open-database.ts');
      const { checkBackup, restoreBackup } = await import('../ground/backup/restore-backup.ts');
      const { createdAt } = await checkBackup(file);
      const { url, release } = await openDatabaseServer(settings, 'join');
      await restoreBackup(url, file).finally(release);
      note(`Restored the data as it was at ${createdAt}.`);
    });
}
