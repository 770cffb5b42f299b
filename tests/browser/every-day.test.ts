import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { Scenario } from '../support/scenario.ts';
import { MapPage } from './pages/map-page.ts';
import { RequestPage } from './pages/request-page.ts';
import { button, chooseFromMenu, heading, openAs, row, section } from './pages/shell.ts';

const site = useSite();
const GAUGES = Array.from({ length: 60 }, (_, at) => `SG_${at + 1},${at % 2 ? 100 : 25},16,microstrain`);
const LISTS = {
  'Flight 7.csv': ['name,rate,bits,units', ...GAUGES].join('\n'),
  'air data.csv': 'name,rate,bits\nMACH,10,16\nAOA,50,12',
};

async function drop(page: Page, lists: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, lists);
  await page.getByText('Drop parameter lists here').dispatchEvent('drop', { dataTransfer });
}

it('goes from an empty site to a map in two clicks, and on through the work of every day', async () => {
  const scene = new Scenario(site.app.services);
  const engineer = await scene.engineer();
  const page = await openAs(site, engineer, null);
  await page.addInitScript(
    "window.clicks = 0; addEventListener('click', (event) => (clicks += event.isTrusted), true)",
  );
  await page.goto('/');
  await page.getByRole('link', { name: 'Missions', exact: true }).click();
  await heading(page, 'Missions').waitFor();
  await drop(page, LISTS);
  await page.getByText('2 parameters').waitFor();
  await expectAccessible(page);
  await button(page, 'Make the map').click();
  const map = new MapPage(page);
  await map.waitForVersion(1);
  expect(await page.evaluate('clicks')).toBe(2);

  // The approved version leads, and a later draft can be put away.
  const first = await scene.database.mapVersion.findFirstOrThrow();
  await scene.approved(engineer, await scene.engineer(), first.id);
  await map.solve(2);
  const lead = page.getByRole('main').getByRole('region').first();
  await lead.getByText('Fit to fly').waitFor();
  await button(lead, 'Export').waitFor();
  await chooseFromMenu(page, 'Actions for version 2', 'Put away');
  await row(map.versions, 'Version 2').waitFor({ state: 'detached' });
  expect(await map.latestSolve.count()).toBe(0);

  // The search leads to a parameter's flights, and on to the workbench.
  await page.getByRole('combobox', { name: 'Search Cyclemap' }).fill('sg 6');
  await page.getByRole('option', { name: 'SG_60' }).click();
  const use = row(section(page, '1 mission'), 'Flight 7');
  expect(await use.textContent()).toMatch(/100 HzMain link, version 1/);
  await expectAccessible(page);
  await use.getByRole('link', { name: 'Main link, version 1' }).click();
  await page.getByRole('heading', { name: 'SG_60' }).waitFor();
  const overview = page.getByRole('img', { name: 'Overview of the whole frame' });
  await overview.click({ position: { x: 1, y: 1 } });
  await expect.poll(() => overview.locator('div').first().getAttribute('style')).toContain('left: 0%');
  await page.goBack();

  // A sorted list is edited in the rows that are shown, and keeps its own order.
  await use.getByRole('link', { name: 'Flight 7' }).last().click();
  const request = new RequestPage(page);
  await request.openTab('List');
  const units = request.cell(1, 'Units').locator('span');
  expect(await units.evaluate((span) => span.scrollWidth - span.clientWidth)).toBe(0);
  for (const _upThenDown of [1, 2]) await button(request.list, 'Rate (Hz)').click();
  await request.setCell(1, 'Bits', '12');
  expect((await request.rows())[0]).toBe('SG_2 100 12 microstrain');
  const grip = (await request.list.locator('[data-grip]').nth(2).boundingBox())!;
  await page.mouse.move(grip.x + 4, grip.y + 10);
  await page.mouse.down();
  await page.mouse.move(grip.x + 54, grip.y + 10);
  await page.mouse.up();
  expect((await request.cell(1, 'Bits').boundingBox())!.width).toBe(122);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    chooseFromMenu(page, 'Download', 'as CSV'),
  ]);
  expect(String(await (await download.createReadStream()).toArray())).toContain(
    'SG_1,25,16,microstrain\r\nSG_2,100,12,',
  );

  const [manual] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('link', { name: 'Manual' }).click(),
  ]);
  await heading(manual, 'For customers').waitFor();
  await expectAccessible(manual);
});

it('makes nothing of a bad list, and finds a mission among more than a picker lists', async () => {
  const scene = new Scenario(site.app.services);
  const engineer = await scene.engineer();
  const before = await scene.database.mission.count();
  const page = await openAs(site, engineer, '/missions');
  await drop(page, { ...LISTS, 'bad.csv': 'name,rate,bits\nA,10,16\nB,fast,16' });
  await page.getByRole('list', { name: 'Lists' }).getByText(/row 3/i).waitFor();
  await button(page, 'Make the map').click({ force: true });
  await page.getByText('Mend bad.csv first').waitFor();
  expect(await scene.database.mission.count()).toBe(before);

  for (let flight = 0; flight < 32; flight++)
    await scene.mission(engineer, [], { name: `Sortie ${flight}.` });
  await page.goto('/audit');
  await page.getByRole('combobox', { name: 'Mission' }).and(page.locator('input')).fill('sortie 0');
  await page.getByRole('option', { name: 'Sortie 0.' }).click();
  await row(page, 'Sortie 31.').first().waitFor({ state: 'detached' });
  await row(page, 'Created the mission Sortie 0.').waitFor();
});
