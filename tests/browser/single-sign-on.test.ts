import type { Page } from 'playwright-core';
import { afterAll, expect, it } from 'vitest';
import { resetPassword } from '../../server/features/accounts/passwords.ts';
import { setUserActive } from '../../server/features/accounts/users.ts';
import { expectAccessible, useSite } from '../support/browser.ts';
import { PASSWORD, Scenario } from '../support/scenario.ts';
import { startProvider } from '../support/sign-on-provider.ts';
import { button, confirmDialog, heading, row } from './pages/shell.ts';

const provider = await startProvider();
const site = useSite({ env: provider.env, worker: false }, [provider.issuer]);
afterAll(provider.stop);

const start = (page: Page) => page.getByRole('link', { name: 'Sign in with Range ID' }).click();
const viewer = async (page: Page) =>
  (await (await page.request.post('/graphql', { data: { query: '{ viewer { email role } }' } })).json()).data
    .viewer;
const byPassword = (email: string, password: string) =>
  fetch(`${site.app.url}/auth/sign-in`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ email, password }),
  });

async function signOn(page: Page, subject: string, path = '/sign-in') {
  await page.context().clearCookies();
  await page.goto(path);
  await start(page);
  await page.getByLabel('Subject').fill(subject);
  await button(page, 'Continue').click();
}

// First in the file, while the provider is down.
it('says that the provider is down, and finds it once it is up', async () => {
  await new Scenario(site.app.services).admin();
  const page = await site.newPage();
  await page.goto('/sign-in');
  await start(page);
  await page.getByText('could not be reached').waitFor();
  await expectAccessible(page);
  provider.register(site.app.url);
  await start(page);
  await page.getByLabel('Subject').fill('someone who cancels');
  await button(page, 'Continue').click();
  await page.getByText('did not confirm your sign-in').waitFor();
  expect(site.app.logLines.join()).toContain('access_denied');
});

it('signs in invited accounts only: once by verified email, then by subject', async () => {
  const scene = new Scenario(site.app.services);
  const [admin, { id, email }] = [await scene.admin(), await scene.engineer()];
  const page = await site.newPage();
  const turnedAway = async (subject: string, words: string) => {
    await signOn(page, subject);
    await page.getByText(words).waitFor();
    expect(await viewer(page)).toBeNull();
  };
  provider.people
    .set('stranger', { email: 'stranger@test.example', email_verified: true })
    .set('first', { email: email.toUpperCase(), email_verified: false })
    .set('second', { email, email_verified: true });
  await turnedAway('stranger', 'Nobody has been invited');
  await turnedAway('first', 'no verified email');

  provider.people.get('first')!.email_verified = true;
  await signOn(page, 'first', '/missions');
  await heading(page, 'Missions').waitFor();
  await turnedAway('second', 'belongs to another identity');
  provider.people.set('first', { email: admin.email, email_verified: true });
  await signOn(page, 'first', '/account');
  await heading(page, 'Your account').waitFor();
  expect(await viewer(page)).toEqual({ email, role: 'ENGINEER' });

  await setUserActive(scene.as(admin), id, false);
  expect(await viewer(page)).toBeNull();
  await page.getByRole('dialog', { name: 'Sign in again' }).waitFor();
  await setUserActive(scene.as(admin), id, true);
  await start(page);
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  expect(await viewer(page)).toMatchObject({ email });

  await setUserActive(scene.as(admin), id, false);
  await turnedAway('first', 'deactivated');
});

it('takes no answer that this browser did not ask for', async () => {
  const page = await site.newPage();
  await page.goto('/auth/sso/callback?code=made-up&state=made-up');
  await page.getByText('began in another tab or browser').waitFor();
});

it('lets an admin turn passwords off, and get back in from the command line', async () => {
  const scene = new Scenario(site.app.services);
  const [admin, other] = [await scene.admin(), await scene.engineer()];
  provider.people.set('admin', { email: admin.email, email_verified: true });
  const page = await site.newPage();
  await page.request.post('/auth/sign-in', { data: { email: admin.email, password: PASSWORD } });
  await page.goto('/admin/sign-in');
  expect(await button(page, 'Turn passwords off').getAttribute('aria-description')).toContain(
    'First sign in',
  );

  await signOn(page, 'admin', '/admin/sign-in');
  expect((await byPassword(other.email, PASSWORD)).status).toBe(200);
  await button(page, 'Turn passwords off').click();
  await confirmDialog(page, 'Turn off');
  await page.getByText('By single sign-on only.').waitFor();
  await expectAccessible(page);
  expect(await scene.database.session.count({ where: { singleSignOn: false } })).toBe(0);
  expect(await (await byPassword(other.email, PASSWORD)).json()).toMatchObject({
    message: expect.stringContaining('turned off'),
  });

  const password = await resetPassword(scene.database, admin.email);
  await page.goto('/admin/users');
  await button(page, 'I have a password from the server’s command line').click();
  await page.getByLabel('Email').fill(admin.email);
  await page.getByLabel('Password').first().fill(password);
  await button(page, 'Sign in').click();
  await row(page, admin.email).getByRole('button').click();
  await page.getByRole('menuitem', { name: 'Forget the single sign-on identity' }).click();
  await scene.database.account.updateMany({ data: { rescueUntil: new Date() } });
  expect((await byPassword(admin.email, password)).status).toBe(400);
  await button(page, 'Forget').click();
  await page.getByRole('dialog', { name: 'Sign in again' }).waitFor();
  expect(await scene.database.account.count({ where: { accountId: 'admin' } })).toBe(0);
});
