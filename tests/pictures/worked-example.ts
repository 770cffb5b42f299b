// The steps of docs/worked-example.md, under its headings.
import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { VersionPage } from '../browser/pages/map-page.ts';
import { MergePage, MissionPage } from '../browser/pages/mission-page.ts';
import { button, chooseFromMenu, confirmDialog, section, takeFromInbox } from '../browser/pages/shell.ts';
import { takePicture } from './camera.ts';

const LISTS = { 'flutter.csv': 'Flutter', 'loads.csv': 'Loads', 'propulsion.csv': 'Propulsion' };

async function dropTheLists(page: Page) {
  await page.goto('/missions');
  await button(page, 'Choose lists').waitFor();
  await page
    .locator('input[type=file]')
    .setInputFiles(Object.keys(LISTS).map((file) => `docs/examples/${file}`));
  const dialog = page.getByRole('dialog');
  for (const [file, customer] of Object.entries(LISTS)) {
    await dialog.getByRole('combobox', { name: `Customer of ${file}` }).fill(customer);
    await page.keyboard.press('Tab');
  }
  await dialog.getByLabel('Name of the mission').fill('Flight 21');
  await dialog.getByText('Reading…').first().waitFor({ state: 'detached' });
  await takePicture('example-lists', page, dialog);
  await confirmDialog(page, 'Make the map');
}

async function settleTheConflict(page: Page) {
  const conflicts = section(page, 'Conflicts');
  await new MergePage(page).choose('FLAP_ANGLE', '0.01', 'The sensor was calibrated again.');
  await takePicture('example-conflict', page, conflicts);
  await button(conflicts, 'Settle 1 conflict').click();
  await conflicts.getByText('no conflicts to settle').waitFor();
}

async function limitTheLink(page: Page) {
  const mission = new MissionPage(page);
  await mission.openTab('Settings');
  await page.getByLabel('Top bit rate').fill('64000');
  await button(page, 'Save settings').click();
  await page.getByText('The settings are saved.').waitFor();
  await mission.openTab('Merge');
  await button(section(page, 'Demand'), 'Fit to the link').waitFor();
  await takePicture('example-demand', page);
}

async function fit(page: Page) {
  await button(section(page, 'Demand'), 'Fit to the link').click();
  await confirmDialog(page, 'Fit');
  await button(page, 'Apply').waitFor();
  await takePicture('example-fit', page);
  await button(page, 'Apply').click();
  await confirmDialog(page, 'Apply', { Reason: 'The link carries 64 kbit/s on this flight.' });
  await page.getByRole('link', { name: 'Open version 1' }).click();
}

async function review(author: Page, reviewer: Page) {
  await new VersionPage(author).submitForReview();
  await reviewer.goto('/');
  await takeFromInbox(reviewer, /Review version 1/);
  const version = new VersionPage(reviewer);
  await version.waitForVersion(1);
  await button(version.details, 'Approve').waitFor();
  await takePicture('example-review', reviewer);
  await version.approve();
}

async function readTheAnswer(page: Page) {
  await page.goto('/missions');
  await page.getByRole('link', { name: 'Flight 21' }).click();
  await page.getByText('SG_FUSE_AFT').first().waitFor();
  await takePicture('example-customer', page);
}

async function downloaded(page: Page, start: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  const buffer = await readFile(await download.path());
  const dialog = page.getByRole('dialog', { name: 'About this export' });
  await button(dialog, 'Done').click();
  await dialog.waitFor({ state: 'detached' });
  return { name: download.suggestedFilename(), mimeType: 'application/octet-stream', buffer };
}

/** Gives the recording. */
async function exportTheMap(page: Page) {
  await page.locator('h1 ~ *').getByText('Approved', { exact: true }).waitFor();
  await button(page, 'Export').click();
  await takePicture('example-export', page);
  const tmats = await downloaded(page, () => page.getByRole('menuitem', { name: 'TMATS' }).click());
  const lines = String(tmats.buffer).split(/\r?\n/);
  const group = lines.find((line) => line.endsWith('\\DCN:FLAP_ANGLE;'))!.split('\\')[0];
  console.log(lines.filter((line) => line.startsWith(`${group}\\`)).join('\n'));
  await chooseFromMenu(page, 'Export', 'Chapter 10 recording');
  return downloaded(page, () => button(page.getByRole('dialog'), 'Download').click());
}

async function checkTheRecording(page: Page, recording: Awaited<ReturnType<typeof downloaded>>) {
  const dialog = page.getByRole('dialog');
  await page.getByRole('tab', { name: 'Record' }).click();
  await button(page, 'Check a recording').click();
  await dialog.locator('input[type=file]').setInputFiles(recording);
  await button(dialog, 'Check').click();
  await button(dialog, 'Plot ACC_FIN').click();
  await dialog.getByRole('img', { name: 'ACC_FIN against time' }).waitFor();
  await takePicture('example-recording', page, dialog);
}

export async function pictureWorkedExample(engineer: Page, reviewer: Page, loadsTeam: Page) {
  await dropTheLists(engineer);
  await settleTheConflict(engineer);
  await limitTheLink(engineer);
  await fit(engineer);
  await review(engineer, reviewer);
  await readTheAnswer(loadsTeam);
  await checkTheRecording(engineer, await exportTheMap(engineer));
}
