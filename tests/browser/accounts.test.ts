import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { expectAccessible, useSite } from '../support/browser.ts';
import { Scenario } from '../support/scenario.ts';
import { MapPage } from './pages/map-page.ts';
import { MissionPage } from './pages/mission-page.ts';
import { RequestPage } from './pages/request-page.ts';
import { button, chooseFromMenu, confirmDialog, heading, openAs, row, signInByForm } from './pages/shell.ts';

const site = useSite();
const PASSWORD = 'a long enough password';

async function takeSecret(page: Page, label: string) {
  const secret = await page.getByRole('dialog').getByLabel(label, { exact: true }).inputValue();
  await confirmDialog(page, 'Done');
  return secret;
}

// First in the file, while the site has no accounts.
it('leads the first admin from an empty install to the map of a list with 8-bit words', async () => {
  const page = await site.newPage();
  await page.goto('/');
  await heading(page, 'Cyclemap has no accounts yet').waitFor();

  const link = (await site.app.accounts.setupLink())!;
  await page.goto(link.slice(link.indexOf('/setup')));
  await page.getByLabel('Name').fill('First admin');
  await expectAccessible(page);
  await page.getByLabel('Email').fill('admin@site.example');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.getByLabel('Add a sample mission').uncheck();
  await button(page, 'Create the admin account').click();

  await MissionPage.create(page, 'Hop 1', { 'Word length': '8' });
  await button(page, 'Upload a list yourself').click();
  await confirmDialog(page, 'Start request', {
    'Name of the new customer': 'Avionics',
    Title: 'Housekeeping',
  });
  const csv = `name,rate_hz,bits\n${[1, 2, 3, 4, 5].map((n) => `VOLTS_${n},10,8`).join('\n')}\n`;
  const request = new RequestPage(page);
  await request.upload({ name: 'list.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) });
  await request.submit();
  await request.accept();
  await page.getByRole('link', { name: 'Next: go to the map' }).click();
  const map = new MapPage(page);
  await map.solve(1);
  expect(await map.latestSolve.innerText()).toMatch(/bit\/s/);
  const { layout } = await site.app.services.database.mapVersion.findFirstOrThrow({
    include: { layout: true },
  });
  expect(layout.map).toMatchObject({ wordBits: 8, placements: { length: 5 } });

  await page.goto(link.slice(link.indexOf('/setup')));
  await heading(page, 'This link no longer works').waitFor();
});

describe('an account', () => {
  it('is invited, reset, deactivated and reactivated by links and clicks alone', async () => {
    const admin = await openAs(site, await new Scenario(site.app.services).admin(), '/admin/users');
    await button(admin, 'Invite a user').click();
    await admin.getByRole('dialog').getByRole('combobox').selectOption({ label: 'Add a new customer…' });
    const invited = { Name: 'Loads lead', Email: 'loads@site.example', 'Name of the new customer': 'Loads' };
    await confirmDialog(admin, 'Create invitation', invited);

    const user = await site.newPage();
    await user.goto(await takeSecret(admin, 'Link'));
    await user.getByLabel('Password', { exact: true }).fill(PASSWORD);
    await button(user, 'Create my account').click();
    await user.getByText('when an engineer invites Loads').waitFor();
    await row(admin, 'Loads lead').getByText('Active').waitFor();

    await chooseFromMenu(admin, 'Actions for Loads lead', 'Make a password reset link');
    await user.goto(await takeSecret(admin, 'Link'));
    await user.getByLabel('Password', { exact: true }).fill(`${PASSWORD} again`);
    await button(user, 'Set my password').click();
    await heading(user, 'Inbox').waitFor();

    site.expectConsoleError(/status of 40[13]|WebSocket/);
    await chooseFromMenu(admin, 'Actions for Loads lead', 'Deactivate');
    await confirmDialog(admin, 'Deactivate');
    const renewal = user.getByRole('dialog', { name: 'Sign in again' });
    await renewal.getByLabel('Password', { exact: true }).fill(`${PASSWORD} again`);
    await button(renewal, 'Sign in').click();
    await renewal.getByText('This account is deactivated').waitFor();

    await chooseFromMenu(admin, 'Actions for Loads lead', 'Reactivate');
    await row(admin, 'Loads lead').getByText('Active', { exact: true }).waitFor();
    await button(renewal, 'Sign in').click();
    await renewal.waitFor({ state: 'detached' });
  });

  it('returns to the page it asked for, and keeps what was typed when its sign-in ends', async () => {
    const scene = new Scenario(site.app.services);
    // Without an admin, the sign-in page only points to the set-up link.
    const engineer = await scene.admin('Returning admin');
    const { id } = await scene.mission(engineer);
    site.expectConsoleError(/status of 401|WebSocket/);
    const page = await site.newPage();
    await page.goto(`/missions/${id}/settings`);
    await signInByForm(page, { ...engineer, password: 'not the password' });
    await page.getByText('The email or the password is wrong.').waitFor();
    await signInByForm(page, engineer);

    await page.getByLabel('Spare room').fill('15');
    await scene.database.session.deleteMany({ where: { userId: engineer.id } });
    // The server may notice first and cover the button, so the form is sent as the Enter key would send it.
    await page
      .getByLabel('Spare room')
      .evaluate((input) => (input as HTMLInputElement).form!.requestSubmit());
    const renewal = page.getByRole('dialog', { name: 'Sign in again' });
    await renewal.getByLabel('Password', { exact: true }).fill(engineer.password);
    await button(renewal, 'Sign in').click();
    await page.getByText('Not saved yet').waitFor({ state: 'detached' });
    expect((await scene.database.mission.findUniqueOrThrow({ where: { id } })).settings).toEqual({
      sparePercent: 15,
    });
  });

  it('keeps an open dialog when Escape is pressed on the one that renews its sign-in', async () => {
    const scene = new Scenario(site.app.services);
    const engineer = await scene.engineer();
    site.expectConsoleError(/status of 401|WebSocket/);
    const page = await openAs(site, engineer, '/missions');
    await button(page, 'New mission').first().click();
    const name = page.getByRole('dialog', { name: 'New mission' }).getByLabel('Name');
    await name.fill('Half typed');
    await scene.database.session.deleteMany({ where: { userId: engineer.id } });
    await name.evaluate((input) => (input as HTMLInputElement).form!.requestSubmit());
    await page
      .getByRole('dialog', { name: 'Sign in again' })
      .getByLabel('Password', { exact: true })
      .press('Escape');
    expect(await name.inputValue()).toBe('Half typed');
  });

  it('makes and revokes a token, changes its password and signs out', async () => {
    const engineer = await new Scenario(site.app.services).engineer('Script author');
    const page = await openAs(site, engineer, '/account');
    await button(page, 'New token').click();
    await confirmDialog(page, 'Create token', { Name: 'Nightly export' });
    const token = await takeSecret(page, 'Token');
    const whoAmI = async () => {
      const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
      const body = JSON.stringify({ query: '{ viewer { name } }' });
      return (await fetch(`${site.app.url}/graphql`, { method: 'POST', headers, body })).text();
    };
    expect(await whoAmI()).toContain('Script author');
    await button(row(page, 'Read-only'), 'Revoke').click();
    await confirmDialog(page, 'Revoke');
    expect(await whoAmI()).not.toContain('Script author');

    await page.getByLabel('Current password').fill(engineer.password);
    await page.getByLabel('New password').fill(PASSWORD);
    await button(page, 'Change password').click();
    await expect.poll(() => page.getByLabel('New password').inputValue()).toBe('');
    site.expectConsoleError(/status of 401|WebSocket/);
    await chooseFromMenu(page, 'Script author', 'Sign out');
    await page.waitForURL('/sign-in');
    await signInByForm(page, { ...engineer, password: PASSWORD });
    await heading(page, 'Inbox').waitFor();
  });
});
