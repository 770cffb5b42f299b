import { expect, test } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { MapPage } from './pages/map-page.ts';
import { RequestPage } from './pages/request-page.ts';
import { button, confirmDialog, openAs, row } from './pages/shell.ts';
import { middleOf, openVersion, smallMap } from './small-map.ts';

const site = useSite();

async function people() {
  const scenario = new Scenario(site.app.services);
  return { scenario, engineer: await scenario.engineer(), loads: await scenario.customer('Loads') };
}

test('on a tablet, a reviewer sees the difference from the approved version, pinches, and approves', async () => {
  const { scenario, engineer, loads, loadsRequest, mission, version } = await smallMap(site);
  const reviewer = await scenario.engineer('Reviewing engineer');
  await scenario.approved(engineer, reviewer, version.id);
  await scenario.revise(loads, loadsRequest.id, [
    line('PRESS', 10),
    line('FUEL', 10),
    line('TEMP', 1),
    line('YAW', 5),
  ]);
  await scenario.accept(engineer, loadsRequest.id);
  const next = await scenario.solved(engineer, mission.mapId, { keep: true });
  await scenario.inReview(engineer, next.id);

  const opened = await openVersion(site, reviewer, next, {
    viewport: { width: 820, height: 1180 },
    hasTouch: true,
  });
  const { page, details, status } = opened;
  expect(await opened.changes()).toEqual({ added: 1, removed: 1, moved: 1, rateChanged: 1 });
  expect(await details.getByRole('option').allTextContents()).toEqual([
    expect.stringMatching(/^YAWAdded: 5 Hz/),
    'STRAINRemoved: 10 Hz, word 4, frame 1',
    expect.stringMatching(/^FUEL5 Hz → 10 Hz/),
  ]);
  expect(await details.textContent()).toContain('FrameUnchangedCustomers touchedLoads (3)');
  expect(await page.getByRole('group', { name: 'Legend' }).textContent()).toMatch(
    /Added \(1\).*Removed \(1\)Unchanged \(3\)/,
  );
  await expectAccessible(page);

  const [x, y] = await middleOf(opened, 2, 1);
  const [furtherX] = await middleOf(opened, 3, 1);
  await page.touchscreen.tap(furtherX, y);
  await status.getByText('Word 3, frame 1: PRESS').waitFor();
  const fingers = await page.context().newCDPSession(page);
  const spread = (by: number) => [
    { x: x - by, y, id: 1 },
    { x: x + by, y, id: 2 },
  ];
  await fingers.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: spread(15) });
  for (const by of [30, 45, 60])
    await fingers.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: spread(by) });
  await fingers.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await page.touchscreen.tap(furtherX, y);
  await status.getByText('Word 2, frame 1: VIB').waitFor();

  await opened.approve();
  await page.goto(`/maps/${mission.mapId}`);
  await new MapPage(page).versions.getByRole('row', { name: /Version 2.*Superseded/ }).waitFor();
  expect(await page.getByLabel('Keep the layout of').inputValue()).toBe(next.id);
});

test('a failed solve gives its reason, and a remedy gives a map with one click', async () => {
  const { scenario, engineer, loads } = await people();
  const mission = await scenario.mission(engineer, [loads]);
  const flags = Array.from({ length: 16 }, (_, at) => line(`FLAG_${at}`, 10, 1));
  await scenario.accepted(engineer, loads, mission.id, flags);
  const map = new MapPage(await openAs(site, engineer, `/maps/${mission.mapId}`));
  const { page, latestSolve } = map;

  await map.setOptions({ 'Top bit rate': '2000' });
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await latestSolve.getByText('Proven impossible').waitFor();
  expect(await latestSolve.getByRole('alert').textContent()).toContain('2,000 bit/s');
  await expectAccessible(page);

  await latestSolve.getByRole('listitem').filter({ hasText: 'Pack' }).getByRole('button').click();
  await map.waitForVersion(1);
  await latestSolve.getByText('Proven optimal').waitFor();
  await map.runs.getByRole('row', { name: /Best, packed, top bit rate 2,000 bit\/s Solved/ }).waitFor();
  await page.getByText('Unlike the map’s settings: packed').waitFor();
  await expectAccessible(page);
});

test('methods are compared without storing versions, and an old version is restored and compared', async () => {
  const { scenario, engineer, loads } = await people();
  const mission = await scenario.mission(engineer, [loads]);
  const request = await scenario.accepted(engineer, loads, mission.id, [
    line('A', 30),
    line('B', 10),
    line('C', 4),
  ]);
  await scenario.solved(engineer, mission.mapId);
  const map = new MapPage(await openAs(site, engineer, `/maps/${mission.mapId}`));
  const { page, versions } = map;

  await page.getByRole('button', { name: 'Compare methods' }).click();
  await page.getByRole('button', { name: 'Solve with DaC' }).waitFor();
  await page.getByRole('button', { name: 'Solve with DCM-Opt' }).waitFor();
  expect(await versions.getByRole('link').count()).toBe(1);

  const alternative = page.getByRole('row', { name: /^Another shape/ }).first();
  const shape = await alternative.getByRole('cell', { name: /words ×/ }).textContent();
  await alternative.getByRole('button').click();
  await map.waitForVersion(2);
  await map.latestSolve.getByText(shape!, { exact: true }).waitFor();

  await versions.getByLabel('Compare version 1').check();
  await versions.getByLabel('Compare version 2').check();
  await scenario.revise(loads, request.id, [line('A', 30)]);
  await scenario.accept(engineer, request.id);
  await map.latestSolve.getByText('Out of date').waitFor();
  await versions.getByRole('button', { name: 'Compare versions' }).click();
  await page.getByText('Since version 1').waitFor();
  await page.getByText('FrameChanged').waitFor();

  await page.goBack();
  await versions.getByRole('button', { name: 'Actions for version 1' }).click();
  await page.getByRole('menuitem', { name: 'Restore as a new draft' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
  await page.getByRole('tab', { name: 'Record' }).click();
  await page.getByRole('list', { name: 'Timeline' }).getByText('Version 1, restored.').waitFor();
  await expectAccessible(page);
});

test('a remedy that leaves parameters out asks for the reason that their customer then sees', async () => {
  const { scenario, engineer, loads } = await people();
  const mission = await scenario.mission(engineer, [loads], { settings: { maxBitRate: 2000 } });
  const request = await scenario.accepted(engineer, loads, mission.id, [line('FAST', 500), line('SLOW', 1)]);
  const map = new MapPage(await openAs(site, engineer, `/maps/${mission.mapId}`));
  await button(map.page, 'Solve').click();
  await map.latestSolve.getByRole('listitem').filter({ hasText: 'Leave out' }).getByRole('button').click();
  await confirmDialog(map.page, 'Leave out and solve', { Reason: 'Use the recorder.' });
  await map.waitForVersion(1);

  const customer = new RequestPage(await openAs(site, loads, `/requests/${request.id}`));
  await customer.openTab('Flying rates');
  await row(customer.page, 'FAST').getByText('Use the recorder.').waitFor();
});

test('a version is withdrawn, rejected and restored, and its author approves it only under a waiver', async () => {
  const { scenario, engineer, version } = await smallMap(site);
  await scenario.inReview(engineer, version.id);
  const author = await openVersion(site, engineer, version);
  await button(author.details, 'Withdraw').click();
  await confirmDialog(author.page, 'Withdraw');
  await author.submitForReview();

  const admin = await openVersion(site, await scenario.admin(), version);
  await admin.reject('VIB belongs in word 3.');
  await author.details.getByText('VIB belongs in word 3.').waitFor();
  await author.details.getByRole('button', { name: /^Restore/ }).click();
  await confirmDialog(author.page, 'Restore');
  await author.waitForVersion(3);
  await author.submitForReview();
  expect(await button(author.details, 'Approve').isDisabled()).toBe(true);

  await admin.page.goto('/admin/approval');
  await button(admin.page, 'Waive the second engineer').click();
  await confirmDialog(admin.page, 'Waive', { Reason: 'One engineer on site.' });
  await author.approve();
  await author.page.getByRole('tab', { name: 'Record' }).click();
  await author.details.getByRole('tabpanel').getByText('One engineer on site.').waitFor();
});
