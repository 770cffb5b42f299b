import type { Reporter, TestModule } from 'vitest/node';
import { findChromium } from './find-chromium.ts';

/** Ends a run with the totals on one line, and does not let skipped browser tests go unnoticed. */
export class SummaryReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[]) {
    const count = (state: 'passed' | 'failed') =>
      modules.flatMap((module) => [...module.children.allTests(state)]).length;
    // A file that does not load, or whose hook throws, has no failed test to count.
    const brokenFiles = modules.filter(
      (module) => module.state() === 'failed' && [...module.children.allTests('failed')].length === 0,
    );
    let failed = count('failed') + brokenFiles.length + unhandledErrors.length;
    if (!findChromium()) {
      console.log('Skipped the browser tests: no Chromium was found. Install it, or set CHROMIUM_PATH.');
      if (process.env.CI) {
        console.log('CI is set, so that is a failure.');
        process.exitCode = 1;
        failed++;
      }
    }
    console.log(`${count('passed')} passed, ${failed} failed`);
  }
}
