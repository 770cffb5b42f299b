import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { allText } from '../shared/formats/export/small-map.ts';
import { format, measurement, read, tmats } from '../shared/formats/tmats/fixture.ts';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { openAs } from './pages/shell.ts';

const site = useSite({ worker: false });

async function downloadBy(page: Page, click: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

async function choose(page: Page, menu: string, entry: RegExp) {
  await page.getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: entry }).click();
}

async function solvedMission() {
  const scene = new Scenario(site.app.services);
  const [engineer, flutter, loads] = [
    await scene.engineer(),
    await scene.customer('Flutter'),
    await scene.customer('Loads'),
  ];
  const mission = await scene.mission(engineer, [flutter, loads]);
  const request = await scene.accepted(engineer, flutter, mission.id, [
    line('WING TIP', 100),
    line('TAIL', 25, 32),
  ]);
  await scene.accepted(engineer, loads, mission.id, [line('STRAIN', 50)]);
  return { scene, engineer, flutter, mission, request, version: await scene.solved(engineer, mission.mapId) };
}

it('exports a draft, and says what had to be altered', async () => {
  const { engineer, version } = await solvedMission();
  const page = await openAs(site, engineer, `/versions/${version.id}`);

  const file = await downloadBy(page, () => choose(page, 'Export', /^TMATS/));
  expect(file.name).toMatch(/-v1-DRAFT\.tmt$/);
  expect(read(file.bytes).map!.placements).toHaveLength(3);
  await page.getByRole('dialog').getByText('"WING TIP" is written as WING_TIP').waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Done' }).click();

  await choose(page, 'Export', /^PCM test stream/);
  site.expectConsoleError(/status of 400/);
  await page.getByLabel('Length in seconds').fill('99999999');
  await page.keyboard.press('Enter');
  await page.getByText('A test stream may have 64 MB').waitFor();
  await page.getByLabel('Length in seconds').fill('2');
  const stream = await downloadBy(page, () => page.keyboard.press('Enter'));
  expect(stream.bytes).toHaveLength((read(file.bytes).map!.bitRate * 2) / 8);

  const [report] = await Promise.all([
    page.context().waitForEvent('page'),
    choose(page, 'Export', /^Printable report/),
  ]);
  await report.getByText(version.contentHash).waitFor();
  // The colour shows that the content security policy let the style through.
  const draftMark = report.getByText('DRAFT, not approved');
  expect(await draftMark.evaluate((mark) => getComputedStyle(mark).color)).toBe('rgb(185, 28, 28)');
  await expectAccessible(report);
});

it('imports a chosen link as a baseline, showing first what a map cannot hold', async () => {
  const { engineer, mission } = await solvedMission();
  const page = await openAs(site, engineer, `/maps/${mission.mapId}`);
  const measurements =
    measurement(1, 'OLD', { WP: 2, WI: 5 }) + measurement(2, 'SPLIT', [{ WP: 3 }, { WP: 5 }]);
  const second = `${format({ DLN: 'AUX' }, 'P-2')}D-2\\DLN:AUX;${measurement(1, 'X', { WP: 2 }).replaceAll('D-1', 'D-2')}`;
  const buffer = Buffer.from(`${tmats(measurements)}${second}P-3\\DLN:IDLE;`);

  await page.getByRole('button', { name: 'Import TMATS' }).click();
  const dialog = page.getByRole('dialog');
  await dialog
    .locator('input[type=file]')
    .setInputFiles({ name: 'last-year.tmt', mimeType: 'text/plain', buffer });
  expect(await dialog.getByRole('radio', { name: 'IDLE' }).isDisabled()).toBe(true);
  await dialog.getByRole('radio', { name: 'MAIN' }).check();
  await dialog.getByText('"SPLIT" is not in the layout').waitFor();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Import as a version' }).click();

  await page.waitForURL(/\/versions\//);
  const file = await downloadBy(page, () => choose(page, 'Export', /^Map file/));
  expect(JSON.parse(String(file.bytes))).toMatchObject({
    method: 'imported',
    placements: [{ name: 'OLD', wordInterval: 5 }],
  });
  await page.getByRole('dialog').getByText('WING TIP').waitFor();
  await page.getByRole('button', { name: 'Done' }).click();

  await page.getByRole('link', { name: 'Solve again' }).click();
  await page.getByText('The frame of version 2 stays if it can').waitFor();
});

it('gives a customer their own parameters', async () => {
  const { scene, engineer, flutter, request, version } = await solvedMission();
  await scene.approved(engineer, await scene.engineer('Second engineer'), version.id);
  const page = await openAs(site, flutter, `/requests/${request.id}`);
  const file = await downloadBy(page, () => choose(page, 'Download rates', /^Excel workbook/));
  expect(file.name).toMatch(/-v1-own\.xlsx$/);
  expect(allText(file.bytes)).toContain('WING TIP');
  expect(allText(file.bytes)).not.toContain('STRAIN');
});
