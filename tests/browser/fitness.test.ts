import { expect, it } from 'vitest';
import { updateMission } from '../../server/features/missions/service.ts';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { MapPage } from './pages/map-page.ts';
import { openAs } from './pages/shell.ts';
import { openVersion } from './small-map.ts';

const site = useSite();
const LINES = [line('VIB', 100, 16, { scale: '0.5' }), line('GEAR', 10, 1), line('FLAP', 10, 4)];

async function mission(settings = {}) {
  const scene = new Scenario(site.app.services);
  const [author, reviewer] = [await scene.engineer('Author'), await scene.engineer('Reviewer')];
  const customer = await scene.customer('Flutter');
  const { id, mapId } = await scene.mission(author, [customer], { settings });
  return {
    scene,
    author,
    reviewer,
    customer,
    mapId,
    request: await scene.accepted(author, customer, id, LINES),
  };
}

it('shows a departure to the author and the reviewer, and a later change to everyone', async () => {
  const { scene, author, reviewer, customer, mapId, request } = await mission({ maxBitRate: 320 });
  const version = await scene.solved(author, mapId, { options: { maxBitRate: null } });
  const mine = await openVersion(site, author, version);
  await mine.details.getByRole('button', { name: 'Submit for review' }).click();
  await mine.page.getByRole('dialog').getByText('above the top rate of 320').waitFor();
  await mine.page.getByRole('dialog').getByRole('button', { name: 'Submit for review' }).click();
  await mine.page.getByRole('dialog').waitFor({ state: 'detached' });

  const { page, details } = await openVersion(site, reviewer, version);
  await details.getByRole('note', { name: 'Departures that its reviewer must accept' }).waitFor();
  await details.getByRole('button', { name: 'Approve' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('checkbox', { name: /above the top rate of 320/ }).check();
  await updateMission(scene.as(author), request.missionId, 1, { settings: { maxBitRate: 200 } });
  await dialog.getByRole('checkbox', { name: /above the top rate of 200/, checked: false }).waitFor();
  await dialog.getByRole('checkbox').check();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Approve' }).click();
  await page.getByText('Fit to fly', { exact: true }).waitFor();

  await scene.revise(customer, request.id, [LINES[0]!, line('GEAR', 10, 2), LINES[2]!, line('NEW', 5)]);
  await scene.accept(author, request.id);
  await page.getByText('Not fit to fly', { exact: true }).waitFor();
  await details.getByRole('note', { name: 'No longer fit to fly' }).getByText('"NEW" is missing').waitFor();
  await expectAccessible(page);

  const theirs = await openAs(site, customer, `/missions/${request.missionId}`);
  await theirs.getByText('The approved plan is no longer fit to fly').waitFor();
  const rows = await theirs.getByRole('grid', { name: 'Flying rates' }).getByRole('row').allTextContents();
  expect(rows.join('\n')).toMatch(/GEAR.*Otherwise.*\n.*NEW.*Does not fly.*\n.*VIB.*As asked/);

  await scene.revise(customer, request.id, [line('VIB', 100, 16, { scale: '0.25' }), ...LINES.slice(1)]);
  await scene.accept(author, request.id);
  await details.getByRole('button', { name: 'Reissue' }).click();
  await dialog.getByRole('button', { name: 'Reissue' }).click();
  await page.getByRole('heading', { level: 1, name: 'Version 2' }).waitFor();
  await page.getByLabel('Compare with').selectOption(version.id);
  await details.getByText('Conversion from scale 0.5 to scale 0.25').waitFor();
});

it('starts a second solve from the packing and pins of the first, and says what differs', async () => {
  const { scene, author, mapId } = await mission();
  const options = { pack: true, pins: [{ name: 'VIB', word: 2 }] };
  await scene.solved(author, mapId, { options });
  const map = new MapPage(await openAs(site, author, `/maps/${mapId}`));
  await map.page.getByText(/It will use:.*packed.*1 pin/).waitFor();
  await map.solve(2);
  expect(
    (await scene.database.mapVersion.findFirstOrThrow({ where: { mapId, number: 2 } })).options,
  ).toMatchObject(options);
  await map.page.getByRole('button', { name: 'Reset' }).click();
  await map.page.getByText('Unlike the last solve: not packed, 0 pins.').waitFor();
});

it('offers no export while there are unsaved edits', async () => {
  const { scene, author, mapId } = await mission();
  const opened = await openVersion(site, author, await scene.solved(author, mapId));
  const exportButton = opened.page.getByRole('button', { name: 'Export' });
  await opened.find('GEAR');
  await opened.page.keyboard.press('p');
  await expect.poll(() => exportButton.getAttribute('aria-description')).toContain('edits on screen');
  await opened.details.getByRole('button', { name: 'Discard' }).click();
  await exportButton.click();
  await opened.page.getByRole('menuitem', { name: /^TMATS/ }).waitFor();
});
