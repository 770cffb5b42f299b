import { expect, test } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario } from '../support/scenario.ts';
import { button, confirmDialog, countReloads, openAs, row, section } from './pages/shell.ts';

const site = useSite({ worker: false });

test('a comment on a row reaches the engineer live, and leads back to the row to be resolved', async () => {
  const scene = new Scenario(site.app.services);
  const [planner, lead] = [await scene.engineer('Planner'), await scene.customer('Loads')];
  const mission = await scene.mission(planner, [lead, await scene.customer('Flutter')]);
  const request = await scene.accepted(planner, lead, mission.id, [line('A', 1), line('FUEL', 2)], 'Tanks');
  const engineer = await openAs(site, planner);
  await section(engineer, 'News').getByText('Nothing new').waitFor();
  const reloads = countReloads(engineer);

  const customer = await openAs(site, lead, `/requests/${request.id}`);
  await customer.getByRole('gridcell', { name: 'FUEL' }).click();
  await button(customer, 'Comment on this row').click();
  const thread = section(customer, 'Comments on FUEL');
  await thread.getByLabel('Comment on FUEL').pressSequentially('@pl');
  await button(thread, '@Planner').click();
  await customer.keyboard.type('is 2 Hz enough?');
  await button(thread, 'Add comment').click();
  const mark = row(customer, 'FUEL').getByRole('img', { name: 'Has an open comment' });
  await mark.waitFor();

  const link = section(engineer, 'News').getByRole('link', { name: 'Loads lead mentioned you on Tanks.' });
  await link.click();
  await section(engineer, 'Comments on FUEL').getByText('@Planner is 2 Hz enough?').waitFor();
  await expectAccessible(engineer);
  await button(section(engineer, 'Comments on FUEL'), 'Resolve').click();
  await mark.waitFor({ state: 'detached' });
  await customer.getByRole('list', { name: 'Timeline' }).getByText('Resolved by Planner').waitFor();
  await expect.poll(() => scene.database.news.count({ where: { readAt: null } })).toBe(0);

  await engineer
    .getByRole('navigation', { name: 'Breadcrumbs' })
    .getByRole('link', { name: 'Flight 1' })
    .click();
  await section(engineer, 'Customers').getByText('Yet to submit').waitFor();
  await button(engineer, 'Set dates').click();
  await confirmDialog(engineer, 'Save dates', {
    'Flight date': '2091-03-01',
    'Requests are due': '2021-02-01',
  });
  await section(engineer, 'Customers').getByText('Overdue').waitFor();
  await engineer.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Inbox' }).click();
  await section(engineer, 'Waiting for you').getByText('1 Mar 2091').waitFor();
  expect(reloads()).toBe(0);
});
