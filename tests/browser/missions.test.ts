import { readFile } from 'node:fs/promises';
import type { WebSocketRoute } from 'playwright-core';
import { expect, it } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { MergePage, MissionPage } from './pages/mission-page.ts';
import { button, chooseFromMenu, confirmDialog, heading, openAs, row, section } from './pages/shell.ts';

const site = useSite({ worker: false });

async function missionWithRequests(name: string) {
  const scene = new Scenario(site.app.services);
  const engineer = await scene.engineer();
  const [flutter, loads] = [await scene.customer('Flutter'), await scene.customer('Loads')];
  const { id } = await scene.mission(engineer, [flutter, loads], { name, settings: { maxBitRate: 2000 } });
  const wing = await scene.accepted(
    engineer,
    flutter,
    id,
    [line('TIP', 100), line('<b>ROOT</b>', 10)],
    'Wing',
  );
  await scene.accepted(engineer, loads, id, [line('STRAIN', 50)], 'Gauges');
  return { scene, engineer, flutter, id, wing, path: `/missions/${id}` };
}

it('keeps a running total while lines are changed and excluded, and tells the customer why', async () => {
  const { engineer, flutter, path } = await missionWithRequests('Flight 1');
  const customer = await openAs(site, flutter, path);
  const merge = new MergePage(await openAs(site, engineer, `${path}/merge`));
  await merge.demand.getByText('560 bit/s more than the link’s 2,000 bit/s').waitFor();

  await merge.changeRate('TIP', 'Flutter', '25', 'The first mode is at 6 Hz.');
  await merge.exclude('<b>ROOT</b>', 'Flutter', 'No sensor is fitted.');
  await merge.demand.getByText('60.00% of the link’s 2,000 bit/s').waitFor();
  await customer.getByText('The first mode is at 6 Hz.').first().waitFor();
  await customer.getByText('No sensor is fitted.').first().waitFor();

  await merge.lines.getByLabel('Which parameters').selectOption('Excluded');
  await row(merge.lines, 'STRAIN').waitFor({ state: 'detached' });
  await chooseFromMenu(merge.page, 'Actions for <b>ROOT</b> from Flutter', 'Carry it as asked');
  await merge.lines.getByText('No parameter matches').waitFor();
  await merge.demand.getByText('1,360 bit/s', { exact: true }).waitFor();
});

it('stores every constraint, and refuses unreadable text and a stale save', async () => {
  const { scene, engineer, id, path } = await missionWithRequests('Flight 2');
  const stored = async () => (await scene.database.mission.findUniqueOrThrow({ where: { id } })).settings;
  const page = await openAs(site, engineer, `${path}/settings`);
  const other = await openAs(site, await scene.engineer('Other engineer'), `${path}/settings`);
  await other.getByLabel('Spare room').fill('5');

  const typed = {
    'Word length': '12',
    'Allowed bit rates': '51,200',
    'Top bit rate': '',
    'Spare room': '10',
    'Minor frame rate': '25/2',
    'Minor frame length': '64',
    'Minor frames': '4',
    'Longest major frame': '1/3',
    'Sync length': '24',
    'Frame ID word': '2',
    'Reserved words': '3, 10-11',
    'Time limit': '2.5',
  };
  for (const [label, text] of Object.entries(typed)) await page.getByLabel(label, { exact: true }).fill(text);
  await page.getByLabel('IRIG class').selectOption('Class II');
  await page.getByLabel('Method').selectOption('DaC');
  await page.getByLabel('Pack short parameters').check();
  await button(page, 'Add a pin').click();
  await page.getByRole('group', { name: 'Pin 1' }).getByLabel('Parameter').fill('TIP');
  await page.getByRole('group', { name: 'Pin 1' }).getByLabel('Word').fill('5');
  await button(page, 'Save settings').click();
  await page.getByText('Leave out thousands marks').waitFor();
  await expectAccessible(page);
  expect(await stored()).toEqual({ maxBitRate: 2000 });

  await page.getByLabel('Allowed bit rates').fill('9600, 51200');
  await button(page, 'Save settings').click();
  await page.getByText('Not saved yet').waitFor({ state: 'detached' });
  const saved = {
    wordBits: 12,
    formatClass: 2,
    method: 'dac',
    pack: true,
    bitRates: [9600, 51200],
    sparePercent: 10,
    minorFrameRate: '12.5',
    minorFrameWords: 64,
    minorFrames: 4,
    maxMajorFrameSeconds: '1/3',
    syncBits: 24,
    frameIdWord: 2,
    reservedWords: [3, 10, 11],
    timeLimitSeconds: 2.5,
    pins: [{ name: 'TIP', word: 5 }],
  };
  expect(await stored()).toEqual(saved);

  await button(other, 'Save settings').click();
  await other.getByText('Telemetry engineer set the word length to 12').waitFor();
  expect(await stored()).toEqual(saved);
  await button(other, 'Discard my changes').click();
  await expect.poll(() => other.getByLabel('Spare room').inputValue()).toBe('10');
});

it('saves over another engineer’s changes when told to, in the mission and in a map', async () => {
  const { scene, engineer, id, path } = await missionWithRequests('Flight 6');
  const mine = await openAs(site, engineer, `${path}/settings`);
  const theirs = await openAs(site, await scene.engineer('Quicker engineer'), `${path}/settings`);
  async function race(save: string) {
    await mine.getByLabel('Spare room').fill(save === 'Save' ? '7' : '5');
    await theirs.getByLabel('Time limit').fill('3');
    await button(theirs, save).click();
    await theirs.getByText(save === 'Save' ? 'map’s settings are saved' : 'The settings are saved').waitFor();
    await button(mine, save).click();
    await mine.getByText('Quicker engineer set the time limit').waitFor();
    await expectAccessible(mine);
    await button(mine, 'Save mine anyway').click();
  }

  await mine.getByLabel('Description').fill('Not saved, and not lost');
  await new MissionPage(mine).openTab('Merge');
  await section(mine, 'Merged list').waitFor();
  await new MissionPage(mine).openTab('Settings');
  expect(await mine.getByLabel('Description').inputValue()).toBe('Not saved, and not lost');

  await race('Save settings');
  await mine.getByText('Not saved yet').waitFor({ state: 'detached' });
  const mission = await scene.database.mission.findUniqueOrThrow({ where: { id } });
  expect(mission.settings).toEqual({ maxBitRate: 2000, sparePercent: 5 });

  const map = () => scene.database.map.findFirstOrThrow({ where: { missionId: id } });
  for (const page of [mine, theirs]) {
    await page.goto(`/maps/${(await map()).id}`);
    await button(page, 'Map settings').click();
    await page.getByLabel('Give it settings of its own').check({ force: true });
  }
  await race('Save');
  await mine.getByRole('dialog').waitFor({ state: 'detached' });
  expect((await map()).settings).toEqual({ sparePercent: 7 });
});

it('settles conflicts from several pages at once, each with its own reason', async () => {
  const { scene, engineer, flutter, id, path } = await missionWithRequests('Flight 7');
  const sized = (bits: number) => [...'ABCDEFGHIJK'].map((letter) => line(`P_${letter}`, 1, bits));
  await scene.accepted(engineer, flutter, id, sized(8), 'Short');
  await scene.accepted(engineer, flutter, id, sized(16), 'Long');
  const merge = new MergePage(await openAs(site, engineer, `${path}/merge`));
  const conflicts = section(merge.page, 'Conflicts');

  await merge.choose('P_A', '16 bits', 'The first reason.');
  await button(conflicts, 'Next').click();
  await merge.choose('P_K', '8 bits', 'The second reason.');
  await button(conflicts, 'Settle 2 conflicts').click();
  await conflicts.getByText('9 conflicts to settle').waitFor();
  await merge.decisions.getByText('The first reason.').waitFor();
  await merge.decisions.getByText('The second reason.').waitFor();
});

it('adds a map of chosen requests, then closes, copies and archives the mission', async () => {
  const { engineer, flutter, id, path } = await missionWithRequests('Flight 3');
  const customer = await openAs(site, flutter, path, { hasTouch: true });
  const page = await openAs(site, engineer, path);
  const mission = new MissionPage(page);

  await button(page, 'New map').click();
  await page.getByLabel('Carry only chosen requests').check({ force: true });
  await page.getByLabel('Gauges').check();
  await expectAccessible(page);
  await confirmDialog(page, 'Create map', { Name: 'Second link' });
  await row(section(page, 'Maps'), 'Second link').getByText('1 parameter from chosen requests').waitFor();
  await chooseFromMenu(page, 'Actions for Second link', 'Change name, requests or settings');
  await page.getByRole('dialog').getByLabel('Wing · Flutter').check();
  await confirmDialog(page, 'Save');
  await row(section(page, 'Maps'), 'Second link').getByText('3 parameters from chosen requests').waitFor();

  await mission.act('Close to requests');
  await button(customer, 'New request').and(customer.locator('[aria-disabled]')).tap({ force: true });
  await customer.getByRole('tooltip', { name: /closed/ }).waitFor();
  expect(await customer.getByRole('dialog').count()).toBe(0);

  await mission.act('Archive');
  await mission.nextStep.getByText('The mission is archived.').waitFor();
  await mission.act('Copy for the next flight');
  await confirmDialog(page, 'Copy mission', { 'Name of the new mission': 'Flight 4' });
  await heading(page, 'Flight 4').waitFor();
  await row(section(page, 'Requests'), 'Gauges').getByText('Accepted').waitFor();

  await page.goto(`/audit?missionId=${id}`);
  await page.getByLabel('Action').selectOption('mission.state-changed');
  await section(page, '2 entries').waitFor();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export as CSV' }).click(),
  ]);
  const [, ...entries] = (await readFile(await download.path(), 'utf8')).trim().split('\n');
  expect(entries).toEqual([expect.stringMatching(/archived/i), expect.stringMatching(/closed/i)]);
});

it('catches up on what happened while its connection was down', async () => {
  const { scene, engineer, flutter, wing } = await missionWithRequests('Flight 5');
  const page = await openAs(site, engineer, null);
  const sockets: WebSocketRoute[] = [];
  let down = false;
  await page.routeWebSocket(/graphql/, (socket) => {
    if (down) return socket.close({ code: 3000 });
    sockets.push(socket);
    socket.connectToServer();
  });
  await page.goto('/');
  await expect.poll(() => sockets.length).toBe(1);

  site.expectConsoleError(/ERR_FAILED/);
  await page.route('/graphql', (route) => (down ? route.abort() : route.continue()));
  await section(page, 'Waiting for you').waitFor();
  down = true;
  await sockets[0]!.close({ code: 3000 });
  await page.getByText('Reconnecting…').waitFor();
  await scene.revise(flutter, wing.id, [line('TIP', 50)]);
  expect(await section(page, 'Waiting for you').innerText()).not.toContain('revision 2');

  down = false;
  await page.getByRole('link', { name: 'revision 2 of Wing' }).waitFor();
  await page.getByText('Reconnecting…').waitFor({ state: 'detached' });
});
