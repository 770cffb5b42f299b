import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { startTestApp, type TestApp, type TestAppOptions } from './app.ts';
import { launchChromium } from './chromium.ts';

export interface Site {
  app: TestApp;
  /** A page with cookies of its own, so one for each user. Paths given to `goto` are relative to the app. */
  newPage(options?: BrowserContextOptions): Promise<Page>;
  /** Excuses matching console errors in this test, such as the browser's own note of a refused request. */
  expectConsoleError(pattern: RegExp): void;
}

/**
 * Call at the top of a test file: it gets the whole product on a new database, and a browser. A test fails if a
 * page logs an error, throws, breaks the content security policy or loads anything from outside the server.
 */
export function useSite(options: TestAppOptions = {}, otherOrigins: string[] = []): Site {
  let browser: Browser;
  let problems: string[] = [];
  let expected: RegExp[] = [];

  const site: Site = {
    app: undefined as never,
    expectConsoleError: (pattern) => void expected.push(pattern),
    async newPage(contextOptions) {
      const viewport = { width: 1280, height: 800 };
      const context = await browser.newContext({
        baseURL: site.app.url,
        viewport,
        reducedMotion: 'reduce',
        ...contextOptions,
      });
      context.setDefaultTimeout(45_000);
      context.on('weberror', (error) => problems.push(`uncaught: ${error.error().stack}`));
      context.on('console', (message) => {
        if (message.type() === 'error') problems.push(`${message.text()} (${message.location().url})`);
      });
      context.on('request', (request) => {
        const url = request.url();
        if (url.startsWith('http') && ![site.app.url, ...otherOrigins].includes(new URL(url).origin))
          problems.push(`loaded from outside: ${url}`);
      });
      return context.newPage();
    },
  };

  beforeAll(async () => {
    [site.app, browser] = await Promise.all([
      startTestApp({ pages: true, worker: true, ...options }),
      launchChromium(),
    ]);
  });
  // A page that stayed open would follow every later test's changes. One that a file opens for all its tests stays.
  beforeEach(() => {
    const shared = browser.contexts();
    return async () => {
      const own = browser.contexts().filter((context) => !shared.includes(context));
      await Promise.all(own.map((context) => context.close()));
      problems = [];
    };
  });

  afterEach(() => {
    const unexpected = problems.filter((problem) => !expected.some((pattern) => pattern.test(problem)));
    [problems, expected] = [[], []];
    expect(unexpected, 'errors in the browser console').toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await site.app?.stop();
  });
  return site;
}

/** Fails on any serious or critical axe finding in the page as it stands, by all its rules or by these. */
export async function expectAccessible(page: Page, rules?: string[]): Promise<void> {
  // Evaluated through the debugger, since the content security policy rightly blocks an added script.
  if (!(await page.evaluate('Boolean(window.axe)'))) await page.evaluate(axe.source);
  const options = JSON.stringify({ resultTypes: ['violations'], runOnly: rules });
  const { violations } = await page.evaluate<axe.AxeResults>(`axe.run(document, ${options})`);
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.slice(0, 5).map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
    );
  expect(findings, `accessibility of ${page.url()}`).toEqual([]);
}
