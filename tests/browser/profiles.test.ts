import { expect, it } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { MapPage } from './pages/map-page.ts';
import { button, confirmDialog, openAs, row } from './pages/shell.ts';

const site = useSite();

it('enters a profile, solves under it, takes a tidier map, and is told when the profile changes', async () => {
  const scene = new Scenario(site.app.services);
  const [author, reviewer] = [await scene.engineer('Author'), await scene.engineer('Reviewer')];
  const customer = await scene.customer('Flutter');
  const { id, mapId } = await scene.mission(author, [customer], { settings: { wordBits: 16 } });
  await scene.accepted(author, customer, id, [line('VIB', 730, 12), line('A', 210, 12), line('B', 55, 12)]);

  const page = await openAs(site, author, '/profiles');
  const dialog = page.getByRole('dialog');
  await button(page, 'New profile').click();
  await dialog.getByLabel('Word length').fill('12');
  await dialog.getByLabel('Modulation').selectOption('PCM/FM');
  await dialog.getByLabel('Widest signal').fill('0.116');
  await dialog.getByText('That holds 100,000 bit/s').waitFor();
  await expectAccessible(page);
  await dialog.getByRole('textbox', { name: 'Name' }).fill('Bench encoder');
  await confirmDialog(page, 'Add profile', { 'Bit rate step': '100', 'Minor frames': '1' });

  await page.goto(`/missions/${id}/settings`);
  await page.getByLabel('Link profile').selectOption('Bench encoder');
  await page.getByLabel('Word length').fill('10');
  await page.getByText('Unlike the profile: word length 10 bits').waitFor();
  await button(page, 'Follow the profile').click();
  await button(page, 'Save settings').click();
  await page.getByText('The settings are saved.').waitFor();
  expect((await scene.database.mission.findUniqueOrThrow({ where: { id } })).settings).toEqual({});

  await page.goto(`/maps/${mapId}`);
  const map = new MapPage(page);
  await map.solve(1);
  await map.latestSolve.getByText('Estimated width (99% power, PCM/FM').waitFor();
  await map.latestSolve.getByText(/^The bit rate step costs/).waitFor();
  await map.latestSolve
    .getByRole('listitem')
    .filter({ hasText: 'On the second' })
    .getByRole('button')
    .click();
  await map.waitForVersion(2);
  await row(map.versions, 'Version 2')
    .getByText(/≈0\.0\d+\sMHz/)
    .waitFor();
  const version = await scene.database.mapVersion.findFirstOrThrow({ where: { mapId, number: 2 } });
  expect(version.options).toMatchObject({ wordBits: 12, bitRateStep: 100, wholeSecond: true });
  await scene.approved(author, reviewer, version.id);

  const inbox = await openAs(site, reviewer);
  await page.goto('/profiles');
  await row(page, 'Flight 1').getByRole('button').click();
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await dialog.getByText('A change applies at once to 1 mission').waitFor();
  await confirmDialog(page, 'Save', { 'Widest signal': '0.01' });
  await inbox
    .getByText(/no longer fit.*above the limit of 0.01 MHz/)
    .first()
    .waitFor();
});
