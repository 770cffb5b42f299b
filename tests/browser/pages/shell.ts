import type { BrowserContextOptions, Locator, Page } from 'playwright-core';

import type { Site } from '../../support/browser.ts';

interface Credentials {
  email: string;
  password: string;
}

/** A page of this user's own, open at `path` or blank. It signs in by the route, which is quicker than the form. */
export async function openAs(
  site: Site,
  { email, password }: Credentials,
  path: string | null = '/',
  options?: BrowserContextOptions,
) {
  const page = await site.newPage(options);
  const response = await page.request.post('/auth/sign-in', { data: { email, password } });
  if (!response.ok()) throw new Error(`${email} could not sign in: ${await response.text()}`);
  if (path) await page.goto(path);
  return page;
}

export async function signInByForm(page: Page, { email, password }: Credentials) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password', { exact: true }).fill(password);
  await button(page, 'Sign in').click();
}

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });

export const heading = (page: Page, name: string) =>
  page.getByRole('heading', { level: 1, name, exact: true });

export const section = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

export const row = (within: Page | Locator, text: string) =>
  within.getByRole('row').filter({ hasText: text });

export async function chooseFromMenu(page: Page, menu: string, item: string) {
  await button(page, menu).first().click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Fills the open dialog's text fields by their labels, confirms it, and waits until it has closed. */
export async function confirmDialog(page: Page, confirm: string, fields: Record<string, string> = {}) {
  const dialog = page.getByRole('dialog');
  for (const [label, text] of Object.entries(fields))
    await dialog.getByLabel(label, { exact: true }).fill(text);
  await button(dialog, confirm).click();
  await button(dialog, confirm).waitFor({ state: 'detached' });
}

/** Follows an inbox item, which need not have arrived yet. The page is not reloaded. */
export async function takeFromInbox(page: Page, task: string | RegExp) {
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Inbox' }).click();
  await section(page, 'Waiting for you').getByRole('link', { name: task }).click();
}

/** Gives a function that tells how often the browser has loaded a whole document since. */
export function countReloads(page: Page) {
  let reloads = 0;
  page.on('domcontentloaded', () => reloads++);
  return () => reloads;
}
