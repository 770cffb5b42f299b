import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { MAX_LIST_ROWS } from '../../../shared/formats/list/reading.ts';
import { RequestPage } from '../../browser/pages/request-page.ts';
import { linesFor } from '../load/seed.ts';

const SETTLING_MS = 1000;

/** The longest that the page could not have answered a key or a click, in milliseconds. Under 50 counts as 0. */
async function longestTaskDuring(page: Page, work: () => Promise<void>) {
  const durations = await page.evaluateHandle(() => {
    const seen = [0];
    new PerformanceObserver((list) =>
      seen.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({
      type: 'longtask',
    });
    return seen;
  });
  await work();
  await page.waitForTimeout(SETTLING_MS);
  return Math.max(...(await durations.jsonValue()));
}

/** Imports the longest list allowed into an empty request. */
export async function importLongList(page: Page, requestId: string, folder: string) {
  const rows = linesFor(0, 0, MAX_LIST_ROWS).map((line) => Object.values(line).join());
  // Playwright would decode a file that it is given as bytes on the page's own thread.
  const file = path.join(folder, 'long.csv');
  await writeFile(file, ['Name,Rate,Bits,Units,Description', ...rows].join('\n'));
  const editor = new RequestPage(page);
  await page.goto(`/requests/${requestId}`);
  await editor.list.waitFor();
  const previewing = await longestTaskDuring(page, async () => {
    await editor.chooseFile(file);
    await editor.dialog.getByText('no problems').waitFor();
  });
  const adding = await longestTaskDuring(page, async () => {
    await editor.confirm('Add to the list');
    await editor.saved();
  });
  return { previewing, adding };
}
