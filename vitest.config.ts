import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { findChromium } from './tests/support/find-chromium.ts';
import { SummaryReporter } from './tests/support/summary-reporter.ts';

/** Time-outs only catch hangs, so they are long enough for a busy machine. Speed is the benchmarks' concern. */
function project(name: string, { postgres = true, isolate = true } = {}): TestProjectInlineConfiguration {
  return {
    extends: true,
    test: {
      name,
      isolate,
      include: [`tests/${name}/**/*.test.ts`],
      setupFiles: ['tests/support/seed-properties.ts'],
      globalSetup: postgres ? ['tests/support/start-postgres.ts'] : [],
      testTimeout: 180_000,
      hookTimeout: 180_000,
      expect: { poll: { timeout: 60_000, interval: 100 } },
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
      // The core keeps no state, so its files share a process, which loads and warms up the solver once.
      project('shared', { postgres: false, isolate: false }),
      project('web', { postgres: false }),
      project('server'),
      project('system'),
      ...(findChromium() ? [project('browser')] : []),
    ],
  },
});
