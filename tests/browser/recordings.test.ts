import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { openAs } from './pages/shell.ts';

const site = useSite({ worker: false });

it('exports a recording, checks it, plots a measurement, and imports its setup record', async () => {
  const scene = new Scenario(site.app.services);
  const [engineer, flutter] = [await scene.engineer(), await scene.customer('Flutter')];
  const mission = await scene.mission(engineer, [flutter]);
  await scene.accepted(engineer, flutter, mission.id, [
    line('WING', 400, 8, { units: 'g', scale: '0.1', offset: '-12' }),
    line('GEAR', 25, 1, { states: '0=UP; 1=DOWN' }),
  ]);
  const version = await scene.solved(engineer, mission.mapId);
  const page = await openAs(site, engineer, `/versions/${version.id}`);
  const dialog = page.getByRole('dialog');
  const choose = async (name: string, buffer: Buffer) =>
    dialog.locator('input[type=file]').setInputFiles({ name, mimeType: 'application/octet-stream', buffer });

  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByRole('menuitem', { name: /^Chapter 10 recording/ }).click();
  await page.getByLabel('Packed frames').check();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('button', { name: 'Download' }).click(),
  ]);
  const recording = await readFile(await download.path());
  await page.getByRole('button', { name: 'Done' }).click();

  await page.getByRole('tab', { name: 'Record' }).click();
  await page.getByRole('button', { name: 'Check a recording' }).click();
  const cut = recording.subarray(0, -30);
  await choose('flight-7.ch10', cut);
  await dialog.getByRole('button', { name: 'Check', exact: true }).click();
  await dialog.getByText(/^The file is cut short at 9\.\d+ s/).waitFor();
  await dialog.getByText(/^Channel 2$/).waitFor();
  await dialog.getByRole('button', { name: 'Plot WING' }).click();
  await dialog.getByRole('img', { name: 'WING against time' }).waitFor();
  await expectAccessible(page);

  // After a reload the result is still there, and a plot needs the very same file.
  await page.reload();
  await page.getByRole('tab', { name: 'Record' }).click();
  await page.getByRole('button', { name: 'flight-7.ch10' }).waitFor();
  await page.getByRole('button', { name: 'flight-7.ch10' }).click();
  await dialog.getByRole('button', { name: 'Plot GEAR' }).click();
  await choose('other.ch10', Buffer.from(cut).fill(0, cut.length - 40));
  await dialog.getByText('its hash differs').waitFor();
  await dialog.getByRole('button', { name: 'Choose another file' }).click();
  await choose('flight-7.ch10', cut);
  await dialog.getByLabel('To (s)').fill('0.5');
  await dialog.getByRole('button', { name: 'Zoom' }).click();
  await dialog.getByRole('img', { name: 'GEAR against time' }).getByText('0.4 s').waitFor();

  await page.goto(`/maps/${mission.mapId}`);
  await page.getByRole('button', { name: 'Import TMATS' }).click();
  const [sent] = await Promise.all([
    page.waitForRequest('**/files/tmats/read'),
    choose('long.ch10', Buffer.concat([recording, Buffer.alloc(21 * 2 ** 20)])),
  ]);
  expect(Number((await sent.allHeaders())['content-length'])).toBe(recording.readUInt32LE(4) + 24);
  await dialog.getByText('2 measurements').waitFor();
});
