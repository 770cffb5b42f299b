import type { Reporter, TestModule } from 'vitest/node';
import { findChromium } from './find-chromium.ts';
import { findProgram, TEST_PROGRAMS } from './find-program.ts';

/** Ends a run with the totals on one line, and does not let skipped tests go unnoticed. */
export class SummaryReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[]) {
    const count = (state: 'passed' | 'failed') =>
      modules.flatMap((module) => [...module.children.allTests(state)]).length;
    // A file that does not load, or whose hook throws, has no failed test to count.
    const brokenFiles = modules.filter(
      (module) => module.state() === 'failed' && [...module.children.allTests('failed')].length === 0,
    );
    let failed = count('failed') + brokenFiles.length + unhandledErrors.length;
    const skips = TEST_PROGRAMS.filter((name) => !findProgram(name)).map(
      (name) => `Skipped the tests that need ${name}: it was not found. Install it to run them.`,
    );
    if (!findChromium())
      skips.push('Skipped the browser tests: no Chromium was found. Install it, or set CHROMIUM_PATH.');
    for (const skip of skips) {
      console.log(skip);
      if (process.env.CI) {
        console.log('CI is set, so that is a failure.');
        process.exitCode = 1;
        failed++;
      }
    }
    console.log(`${count('passed')} passed, ${failed} failed`);
  }
}
