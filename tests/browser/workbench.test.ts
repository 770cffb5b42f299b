import { expect, test } from 'vitest';
import { createMap } from '../../server/features/maps/service.ts';
import { expectAccessible, useSite } from '../support/browser.ts';
import { MapPage, type VersionPage } from './pages/map-page.ts';
import { button, openAs } from './pages/shell.ts';
import { colourOf, middleOf, openVersion, smallMap } from './small-map.ts';

const site = useSite();
const PATIENTLY = { timeout: 30_000 };

const says = ({ status }: VersionPage, text: string) => status.getByText(text).waitFor();
const rowOf = ({ table }: VersionPage, name: string) => table.getByRole('row').filter({ hasText: name });
const names = ({ table }: VersionPage) => table.locator('[role=gridcell]:first-child').allTextContents();

async function expectAt(opened: VersionPage, name: string, word: number, frame = 1) {
  const position = async () =>
    (await rowOf(opened, name).getByRole('gridcell').allTextContents()).slice(5, 7);
  await expect.poll(position, PATIENTLY).toEqual([String(word), String(frame)]);
}

async function press({ page }: VersionPage, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

test('the grid, the table, the search and the address share one selection', async () => {
  const { engineer, version } = await smallMap(site);
  const opened = await openVersion(site, engineer, version);
  const { page, details } = opened;
  await expectAccessible(page);

  await page.mouse.move(...(await middleOf(opened, 8, 2)));
  await page.getByRole('tooltip').getByText('Word 8, frame 2').waitFor();
  expect(await page.getByRole('tooltip').textContent()).toContain('Wing tip vibration');

  const [before, neighbour] = [await colourOf(opened, 2, 1), await colourOf(opened, 3, 1)];
  await page.mouse.click(...(await middleOf(opened, 8, 2)));
  await expect.poll(() => colourOf(opened, 2, 1), PATIENTLY).not.toBe(before);
  const samples = [await colourOf(opened, 2, 1), await colourOf(opened, 2, 2), await colourOf(opened, 8, 1)];
  expect(new Set(samples).size).toBe(1);
  expect(await colourOf(opened, 3, 1)).toBe(neighbour);
  expect(await rowOf(opened, 'VIB').getAttribute('aria-selected')).toBe('true');

  await rowOf(opened, 'TEMP').click();
  await page.waitForURL(/parameter=TEMP/);
  await page.reload();
  await details.getByRole('heading', { name: 'TEMP' }).waitFor();
  expect(await details.textContent()).toMatch(/Requested4 HzActual5 Hz.*Who askedFlutter4 HzLoads1 Hz/);
  await details.getByRole('textbox').fill('Is 5 Hz enough?');
  await rowOf(opened, 'FUEL').click();
  await details.getByRole('heading', { name: 'FUEL' }).waitFor();
  expect(await details.getByRole('textbox').inputValue()).toBe('');
  await rowOf(opened, 'TEMP').click();
  await details.getByRole('heading', { name: 'TEMP' }).waitFor();
  expect(await details.getByRole('textbox').inputValue()).toBe('Is 5 Hz enough?');
  await details.getByRole('button', { name: 'Add comment' }).click();
  await details.locator('p', { hasText: 'Is 5 Hz enough?' }).waitFor();
  await expect.poll(() => details.getByRole('textbox').inputValue(), PATIENTLY).toBe('');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Actual' }).click();
  await page.getByRole('button', { name: 'Actual' }).click();
  await page.getByLabel('Filter parameters').fill('flutter');
  await expect.poll(() => names(opened), PATIENTLY).toEqual(['VIB', 'TEMP']);
  await page.getByRole('button', { name: /^Several customers/ }).click();
  await expect.poll(() => names(opened), PATIENTLY).toEqual(['TEMP']);

  await press(opened, '/', 'f', 'u', 'Enter');
  await says(opened, 'Word 5, frame 2: FUEL');
  await press(opened, 'ArrowLeft');
  await says(opened, 'Word 4, frame 2: STRAIN');
  await press(opened, 'Enter');
  await page.waitForURL(/parameter=STRAIN/);
});

test('a parameter shows its customer’s comments, and a version compares with another map’s', async () => {
  const { scenario, engineer, loads, loadsRequest, mission, version } = await smallMap(site);
  const customer = await openAs(site, loads, `/requests/${loadsRequest.id}`);
  await customer.getByLabel('Write a comment').fill('The tank sloshes.');
  await customer.getByLabel('The parameter that it is about').fill('FUEL');
  await button(customer, 'Add comment').click();
  await customer.getByRole('list', { name: 'Timeline' }).getByText('The tank sloshes.').waitFor();
  const other = await createMap(scenario.as(engineer), mission.id, { name: 'Second link' });
  await scenario.solved(engineer, other.id);

  const opened = await openVersion(site, engineer, version);
  await rowOf(opened, 'FUEL').click();
  const comment = opened.details.getByRole('listitem').filter({ hasText: 'The tank sloshes.' });
  expect(await comment.getByRole('link').getAttribute('href')).toBe(`/requests/${loadsRequest.id}`);
  await opened.page.getByLabel('Compare with').selectOption('Second link, version 1 (draft)');
  await opened.details.getByText('Since version 1 of Second link').waitFor();
});

test('edits by pointer and keyboard can be undone, survive a reload, and are saved as a new version', async () => {
  const { engineer, version } = await smallMap(site);
  const opened = await openVersion(site, engineer, version);
  const { page, details } = opened;

  await page.mouse.click(...(await middleOf(opened, 3, 1)));
  await details.getByRole('heading', { name: 'PRESS' }).waitFor();
  await page.mouse.down();
  await page.mouse.move(...(await middleOf(opened, 1, 1)), { steps: 4 });
  await says(opened, 'PRESS would collide with the frame ID in word 1.');
  await page.mouse.move(...(await middleOf(opened, 7, 2)), { steps: 4 });
  await says(opened, 'Move PRESS to word 7');
  await page.mouse.up();
  await expectAt(opened, 'PRESS', 7);

  await opened.find('TEMP');
  await press(opened, 'm');
  await says(opened, '8 free positions');
  await press(opened, 'ArrowDown');
  await says(opened, 'Swap TEMP with FUEL at word 5, frame 2.');
  await expectAccessible(page);
  await press(opened, 'Enter');
  await expectAt(opened, 'FUEL', 5, 1);
  await press(opened, 'Control+z');
  await expectAt(opened, 'FUEL', 5, 2);
  await press(opened, 'Control+Shift+z');
  await expectAt(opened, 'FUEL', 5, 1);

  await page.reload();
  await details.getByText('3 parameters moved').waitFor();
  await details.getByRole('button', { name: 'Save as new version' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await opened.waitForVersion(3);
  await expectAt(opened, 'PRESS', 7);
  await expectAt(opened, 'TEMP', 5, 2);
  expect(await opened.compare(2)).toEqual({ added: 0, removed: 0, moved: 3, rateChanged: 0 });

  await page.goto(`/versions/${version.id}`);
  await expectAt(opened, 'PRESS', 3);
});

test('a pin on a taken word cannot be saved, and the solver makes room for it', async () => {
  const { engineer, version } = await smallMap(site);
  const opened = await openVersion(site, engineer, version);
  const { page, details } = opened;

  await opened.find('TEMP');
  await press(opened, 'm', 'ArrowLeft');
  await says(opened, 'TEMP would collide with STRAIN at word 4, frame 1.');
  await page.getByRole('button', { name: 'Pin here anyway' }).click();
  await details.getByText('TEMP is not at its pin yet').waitFor();
  expect(await details.getByRole('button', { name: 'Save as new version' }).isDisabled()).toBe(true);

  await page.getByRole('button', { name: 'Solve around pins' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Solve' }).click();
  const map = new MapPage(page);
  await map.waitForVersion(3);
  await map.openVersion(3);
  await expectAt(opened, 'TEMP', 4);
  expect(await opened.compare(2)).toEqual({ added: 0, removed: 0, moved: 2, rateChanged: 0 });
});
