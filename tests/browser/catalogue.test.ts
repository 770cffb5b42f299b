import { expect, it } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { Scenario } from '../support/scenario.ts';
import { RequestPage } from './pages/request-page.ts';
import { button, chooseFromMenu, confirmDialog, openAs, row, section } from './pages/shell.ts';

const site = useSite({ worker: false });
const csv = (text: string) => ({ name: 'list.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
const CATALOGUE = `name,bits,units,description,type,scale,Max rate (Hz),Restricted to
NZ,16,g,Normal load,signed,0.00125,200,
OIL_TEMP,12,K,Oil temperature,,0.25,,
OIL_PRESS,10,kPa,Oil pressure,,,,
OIL_SECRET,8,,,,,,Loads
`;

it('takes a catalogue from its import to a request of names and rates, and back', async () => {
  const scene = new Scenario(site.app.services);
  const [engineer, customer] = [await scene.engineer(), await scene.customer('Flutter')];
  await scene.customer('Loads');
  const mission = await scene.mission(engineer, [customer]);

  const page = await openAs(site, engineer, '/vehicles');
  await button(page, 'New vehicle').click();
  await page.getByRole('dialog').getByLabel('Name').fill('X-1');
  await confirmDialog(page, 'Add vehicle');
  await button(page, 'Import a file').click();
  await page.locator('input[type="file"]').setInputFiles(csv(CATALOGUE));
  await page.getByText('4 added, 0 changed, 0 removed').waitFor();
  await expectAccessible(page);
  await confirmDialog(page, 'Import');
  await row(page, 'OIL_SECRET').getByText('Only for Loads').waitFor();
  const vehicleUrl = page.url();
  await page.goto(`/missions/${mission.id}/settings`);
  await page.getByLabel('Vehicle', { exact: true }).selectOption('X-1');
  await button(page, 'Set the vehicle').click();
  await page.getByRole('link', { name: 'X-1' }).waitFor();

  const { id } = await scene.draft(customer, mission.id, []);
  const theirs = new RequestPage(await openAs(site, customer, `/requests/${id}`));
  const { keyboard } = theirs.page;
  await theirs.cell(1, 'Name').click();
  await keyboard.type('oil');
  await expect
    .poll(() => theirs.page.getByRole('option').allTextContents())
    .toEqual(['OIL_PRESS Oil pressure · 10 bits · kPa', 'OIL_TEMP Oil temperature · 12 bits · K']);
  await expectAccessible(theirs.page);
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter', '5', 'Enter']) await keyboard.press(key);
  await theirs.upload(csv('name,rate,bits\nNZ,100,\nOIL_PRES,1,8\n'));
  await expect
    .poll(() => theirs.rows())
    .toEqual([
      'OIL_TEMP 5 12 K Oil temperature 0.25',
      'NZ 100 16 g Normal load signed 0.00125',
      'OIL_PRES 1 8',
    ]);
  await expect.poll(() => theirs.cell(3, 'Name').getAttribute('title')).toContain('The nearest: OIL_PRESS');
  await theirs.submit();
  await scene.accept(engineer, id);

  await page.goto(`/missions/${mission.id}/merge`);
  await button(section(page, 'Not in the catalogue'), 'Add OIL_PRES to the catalogue').click();
  await expect.poll(() => theirs.cell(3, 'Name').getAttribute('data-tone')).toBeNull();

  await page.goto(vehicleUrl);
  await row(page, 'Normal load').getByRole('button').click();
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await expectAccessible(page);
  await confirmDialog(page, 'Save', { Scale: '0.002' });
  await expect.poll(async () => (await theirs.rows())[1]).toContain('signed 0.002');
  const downloaded = page.waitForEvent('download');
  await chooseFromMenu(page, 'Export', 'CSV');
  expect((await downloaded).suggestedFilename()).toBe('X-1-catalogue.csv');
  await page.getByRole('link', { name: 'History' }).click();
  await page.getByText('conversion from “scale 0.00125” to “scale 0.002”').waitFor();
  await expectAccessible(page);
});
