import type { Command } from 'commander';

interface ServeFlags {
  demo?: boolean;
  worker: boolean;
  pages: boolean;
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('run the platform: pages, API and solves on one port')
    .option('--demo', 'add a sample mission, and print its accounts')
    .option('--no-worker', 'leave the solves to `cyclemap worker` processes')
    .option('--no-pages', 'serve only the API')
    .addHelpText(
      'after',
      '\nSettings: PORT, HOST, DATABASE_URL, CYCLEMAP_DATA_DIR and more; see docs/operators.md.',
    )
    .action(async ({ demo = false, worker, pages }: ServeFlags) => {
      // Libraries choose their fast and discreet behaviour by this, as they load.
      Object.assign(process.env, { NODE_ENV: 'production' });
      const { serve } = await import('../app/serve.ts');
      await serve({ demo, worker, pages: pages ? 'built' : 'none' });
    });
}
