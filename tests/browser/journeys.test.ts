import { afterEach, expect, it, vi } from 'vitest';
import { useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { Keyboard } from './pages/keyboard.ts';
import { MapPage, VersionPage } from './pages/map-page.ts';
import { MergePage, MissionPage } from './pages/mission-page.ts';
import { RequestPage } from './pages/request-page.ts';
import { button, countReloads, heading, openAs, row, section, takeFromInbox } from './pages/shell.ts';

const site = useSite();

// A journey is some forty steps in three browsers, which a busy machine stretches past the usual limit.
vi.setConfig({ testTimeout: 480_000 });

// Every engineer's inbox spans all missions, so each journey puts its own away.
afterEach(() => site.app.services.database.mission.updateMany({ data: { state: 'ARCHIVED' } }));

it('takes two customers’ lists to a map on the engineer’s screen, with no reload', async () => {
  const scene = new Scenario(site.app.services);
  const engineer = await openAs(site, await scene.engineer(), '/missions');
  const flutter = await openAs(site, await scene.customer('Flutter'));
  const loads = await openAs(site, await scene.customer('Loads'));
  const reloads = [engineer, flutter, loads].map(countReloads);

  const mission = await MissionPage.create(engineer, 'Flight 7');
  await mission.invite('Flutter');
  await mission.invite('Loads');

  await takeFromInbox(flutter, 'Send in the measurements');
  await new MissionPage(flutter).startRequest('Wing modes');
  const csv = 'name,rate_hz,bits\nTIP_ACCEL,40,16\nAIRSPEED,10,16\n';
  await new RequestPage(flutter).upload({ name: 'wing.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) });
  await new RequestPage(flutter).submit();

  await takeFromInbox(loads, 'Send in the measurements');
  await new MissionPage(loads).startRequest('Root strain');
  await new RequestPage(loads).type([
    ['ROOT_BENDING', '20', '32'],
    ['AIRSPEED', '20', '16'],
  ]);
  await new RequestPage(loads).submit();

  for (const title of ['Wing modes', 'Root strain']) {
    await takeFromInbox(engineer, `Accept or return ${title}`);
    await new RequestPage(engineer).accept();
  }
  await engineer
    .getByRole('navigation', { name: 'Breadcrumbs' })
    .getByRole('link', { name: 'Flight 7' })
    .click();
  await mission.openTab('Merge');
  const merge = new MergePage(engineer);
  await merge.lines.getByText('3 parameters from 4 lines').waitFor();
  expect(await row(merge.lines, 'AIRSPEED').innerText()).toMatch(/20 Hz.*Flutter\s+10 Hz\s+Loads\s+20 Hz/s);
  await merge.demand.getByText('1,600 bit/s', { exact: true }).waitFor();

  await engineer.getByRole('link', { name: 'Next: go to the map' }).click();
  const map = new MapPage(engineer);
  await map.solve(1);

  const stored = await scene.database.mapVersion.findFirstOrThrow({ include: { layout: true } });
  const { bitRate } = stored.layout.map as { bitRate: number };
  const shown = await map.latestSolve.innerText();
  expect(shown).toContain(`${bitRate.toLocaleString('en-US')} bit/s`);
  expect(shown).toContain(`${((100 * 1600) / bitRate).toFixed(2)}%`);
  expect(reloads.map((count) => count())).toEqual([0, 0, 0]);
});

it('takes a mission through a return, a conflict and two approvals, moving nothing for the second', async () => {
  const scene = new Scenario(site.app.services);
  const author = await scene.engineer('Planning engineer');
  const [propulsion, thermal] = [await scene.customer('Propulsion'), await scene.customer('Thermal')];
  const { id } = await scene.mission(author, [propulsion, thermal], {
    name: 'Flight 8',
    settings: { sparePercent: 25 },
  });
  await scene.accepted(author, thermal, id, [
    line('OIL_TEMP', 5, 12),
    line('BAY_TEMP', 5),
    line('SKIN_TEMP', 10),
  ]);
  const customer = await openAs(site, propulsion, `/missions/${id}`);
  const engineer = await openAs(site, author);
  const reviewer = await openAs(site, await scene.engineer('Reviewing engineer'));
  const [request, answer] = [new RequestPage(customer), new RequestPage(engineer)];

  await new MissionPage(customer).startRequest('Engine');
  await request.type([
    ['SHAFT_SPEED', '4000', '16'],
    ['FUEL_FLOW', '20', '16'],
    ['OIL_TEMP', '5', '16'],
  ]);
  await request.submit();
  await takeFromInbox(engineer, 'Accept or return Engine');
  await answer.returnWith('4,000 Hz looks like a slip for 40.');

  await customer.getByText('4,000 Hz looks like a slip for 40.').first().waitFor();
  await request.setCell(1, 'Rate', '40');
  await request.submit();
  await takeFromInbox(engineer, 'revision 2 of Engine');
  await answer.accept();

  await takeFromInbox(engineer, 'Settle 1 conflict');
  await new MergePage(engineer).settle('OIL_TEMP', '16 bits', 'The sensor gives 16 bits.');
  await engineer.getByRole('link', { name: 'Next: go to the map' }).click();
  const map = new MapPage(engineer);
  await map.solve(1);
  const first = await map.openVersion(1);
  await first.submitForReview();
  expect(await button(first.details, 'Approve').getAttribute('aria-description')).toMatch(
    /another engineer/i,
  );

  const review = new VersionPage(reviewer);
  await takeFromInbox(reviewer, 'Review version 1');
  await review.approve();

  await request.type([
    ['EGT_1', '5', '16'],
    ['EGT_2', '5', '16'],
    ['EGT_3', '5', '16'],
  ]);
  await request.submit();
  await takeFromInbox(engineer, 'revision 3 of Engine');
  await answer.accept();
  await takeFromInbox(engineer, /EGT_1.*Solve the map again/);
  await map.solve(2);
  await (await map.openVersion(2)).submitForReview();

  await takeFromInbox(reviewer, 'Review version 2');
  await review.waitForVersion(2);
  expect(await review.compare(1)).toEqual({ added: 3, removed: 0, moved: 0, rateChanged: 0 });
  await review.approve();

  await reviewer.goto(`/missions/${id}`);
  await new MissionPage(reviewer).nextStep.getByText(/Version 2 of .* is approved/).waitFor();
  const versions = await scene.database.mapVersion.findMany({
    where: { map: { missionId: id } },
    orderBy: { number: 'asc' },
  });
  expect(versions.map(({ state }) => state)).toEqual(['SUPERSEDED', 'APPROVED']);

  await customer.goto(`/missions/${id}`);
  await heading(customer, 'Flight 8').waitFor();
  await row(section(customer, 'Engine'), 'EGT_3').waitFor();
  expect(await customer.locator('main').innerText()).not.toMatch(/Thermal|BAY_TEMP|frame/i);
});

it('goes from a new mission to an approved version by keyboard alone', async () => {
  const scene = new Scenario(site.app.services);
  const engineer = new Keyboard(await openAs(site, await scene.engineer('Typing engineer'), '/missions'));
  const customer = new Keyboard(await openAs(site, await scene.customer('Avionics')));
  const reviewer = new Keyboard(await openAs(site, await scene.engineer('Typing reviewer')));

  await engineer.push('New mission');
  await engineer.type(engineer.page.getByRole('dialog').getByLabel('Name'), 'Flight 9');
  await engineer.confirm('Create mission');
  await engineer.push('Invite');
  await engineer.type(engineer.page.getByRole('dialog').getByRole('combobox'), 'Avionics');
  await engineer.confirm('Invite');
  await engineer.expectFocusOn(button(engineer.page, 'Invite'));

  await customer.follow('Send in the measurements');
  await customer.push('New request');
  await customer.type(customer.page.getByLabel('Title'), 'Bus voltages');
  await customer.confirm('Start request');
  await customer.type(customer.page.getByRole('textbox', { name: 'Name, row 1' }), 'BUS_A');
  for (const cell of ['10', '16']) {
    await customer.page.keyboard.press('Tab');
    await customer.page.keyboard.type(cell);
  }
  await customer.page.keyboard.press('Enter');
  await customer.push('Submit');
  await customer.confirm('Submit');

  await engineer.follow('Review the request');
  await engineer.push('Accept');
  await engineer.confirm('Accept');
  await engineer.follow('Next: go to the map');
  await engineer.push('Solve');
  await engineer.follow('Open version 1');
  await engineer.push('Submit for review');
  await engineer.confirm('Submit for review');

  await reviewer.follow('Review version 1');
  await reviewer.push('Approve');
  await reviewer.confirm('Approve');
  const version = await scene.database.mapVersion.findFirstOrThrow({
    where: { map: { mission: { name: 'Flight 9' } } },
    include: { input: true },
  });
  expect(version).toMatchObject({
    state: 'APPROVED',
    input: { parameters: [{ name: 'BUS_A', rate: '10', bits: 16 }] },
  });
});
