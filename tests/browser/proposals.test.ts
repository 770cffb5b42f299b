import { expect, test } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { MergePage } from './pages/mission-page.ts';
import { button, confirmDialog, heading, openAs, row, section } from './pages/shell.ts';

const site = useSite();

test('over the limit, an engineer sets priorities, fits, protects a line, applies, undoes and splits', async () => {
  const scene = new Scenario(site.app.services);
  const engineer = await scene.engineer();
  const [flutter, loads] = [await scene.customer('Flutter'), await scene.customer('Loads')];
  const settings = { bitRates: [1280], minorFrameWords: 8, minorFrames: 1 };
  const { id, mapId } = await scene.mission(engineer, [flutter, loads], { settings });
  const wing = [
    line('SAFE', 10, 16, { priority: 'safety' }),
    line('VIB', 20, 16, { minRate: 10 }),
    line('TIP', 10),
  ];
  await scene.accepted(engineer, flutter, id, wing, 'Wing');
  await scene.accepted(engineer, loads, id, [line('LOAD', 10), line('WIDE', 10, 48)], 'Gauges');
  const merge = new MergePage(await openAs(site, engineer, `/missions/${id}/merge`));
  const { page } = merge;

  await merge.lines.getByRole('button', { name: 'Cost' }).click();
  await merge.lines.getByRole('row').nth(1).getByText('480 bit/s').waitFor();
  await merge.lines.getByLabel('Select WIDE').check();
  await button(page, 'Select all 5').click();
  await page.getByRole('group', { name: 'Selected parameters' }).getByText('5 parameters').waitFor();
  await button(page, 'Clear').click();
  await merge.lines.getByLabel('Select WIDE').check();
  await merge.lines.getByLabel('Select TIP').check();
  await button(page, 'Change priority').click();
  await page.getByLabel('New priority').selectOption('Desired');
  await confirmDialog(page, 'Change priority', { Reason: 'Not for this test point.' });
  await row(merge.lines, 'TIP').getByText('Made desired from required').waitFor();
  await expectAccessible(page);

  await page.goto(`/maps/${mapId}`);
  await button(page, 'Solve').click();
  await button(section(page, 'Latest solve'), 'Fit to the link').click();
  await confirmDialog(page, 'Fit');
  const lines = section(page, 'Lines');
  await row(lines, 'WIDE').getByText('Left out').waitFor();
  await button(lines, 'Protect WIDE').click();
  await button(page, 'Fit again').click();
  await row(lines, 'TIP').getByText('Left out').waitFor();
  await expectAccessible(page);
  await button(page, 'Apply').click();
  await confirmDialog(page, 'Apply', { Reason: 'The link is full.' });
  await page.getByRole('link', { name: 'Open version 1' }).waitFor();

  const customer = await openAs(site, flutter, `/missions/${id}`);
  await row(customer, 'TIP').getByText('On Main link: Left out. The link is full.').waitFor();
  expect(await customer.locator('body').textContent()).not.toMatch(/WIDE|LOAD|Loads/);

  await button(page, 'Undo').click();
  await confirmDialog(page, 'Undo');
  await page.goto(`/maps/${mapId}`);
  await button(page, 'Split into flights').click();
  await confirmDialog(page, 'Split');
  await heading(page, 'Split of Main link').waitFor();
  await page.getByText('Proven fewest').waitFor();
  await button(page, 'Apply').click();
  await confirmDialog(page, 'Apply');
  await row(page, 'Flight 2').getByRole('link', { name: 'Version 1' }).waitFor();
  await page.getByRole('link', { name: 'Next: open the version' }).waitFor();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Main link', exact: true }).click();
  await page.getByText('This map is retired').waitFor();
  expect(await section(page, 'Latest solve').count()).toBe(0);
});
