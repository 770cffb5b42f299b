import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { findChromium } from './tests/support/find-chromium.ts';
import { SummaryReporter } from './tests/support/summary-reporter.ts';

const COMMAND_TESTS = 'tests/server/cli/*.test.ts';

/** Time-outs only catch hangs, so they are long enough for a busy machine. Speed is the benchmarks' concern. */
function project(
  name: string,
  own: TestProjectInlineConfiguration['test'] = {},
): TestProjectInlineConfiguration {
  return {
    extends: true,
    test: {
      name,
      include: [`tests/${name}/**/*.test.ts`],
      setupFiles: ['tests/support/seed-properties.ts'],
      globalSetup: ['tests/support/start-postgres.ts'],
      // Loading and compiling the source afresh for each file takes longer than most files' tests.
      isolate: false,
      restoreMocks: true,
      unstubEnvs: true,
      testTimeout: 180_000,
      hookTimeout: 180_000,
      expect: { poll: { timeout: 60_000, interval: 100 } },
      ...own,
    },
  };
}

export default defineConfig({
  resolve: {
    alias: [
      // Without this one, type-graphql and the tests would each load their own copy of graphql.
      { find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') },
      { find: '@shared', replacement: fileURLToPath(new URL('shared', import.meta.url)) },
    ],
  },
  test: {
    reporters: ['default', new SummaryReporter()],
    maxWorkers: Math.max(2, Math.min(6, availableParallelism())),
    teardownTimeout: 60_000,
    projects: [
      project('shared', { globalSetup: [] }),
      project('web', { globalSetup: [] }),
      project('server', { exclude: [COMMAND_TESTS] }),
      // Each of these files has a scratch folder of its own, which is made as it loads.
      project('cli', { include: [COMMAND_TESTS], globalSetup: [], isolate: true }),
      // These take the database away, and a library's retries can outlast their file.
      project('system', { isolate: true }),
      ...(findChromium() ? [project('browser')] : []),
    ],
  },
});
