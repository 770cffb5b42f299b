import type { Locator, Page } from 'playwright-core';
import { button, chooseFromMenu, confirmDialog, heading, section } from './shell.ts';

/** /missions/[id] and its tabs. */
export class MissionPage {
  readonly nextStep: Locator;

  constructor(readonly page: Page) {
    this.nextStep = section(page, 'Next step');
  }

  static async create(page: Page, name: string, fields: Record<string, string> = {}) {
    await button(page, 'New mission').click();
    await confirmDialog(page, 'Create mission', { Name: name, ...fields });
    await heading(page, name).waitFor();
    return new MissionPage(page);
  }

  async invite(customer: string) {
    await button(section(this.page, 'Customers'), 'Invite').click();
    await this.page.getByRole('dialog').getByRole('combobox').selectOption({ label: customer });
    await confirmDialog(this.page, 'Invite');
  }

  /** As a customer. Leaves the page on the new draft. */
  async startRequest(title: string) {
    await button(this.page, 'New request').click();
    await confirmDialog(this.page, 'Start request', { Title: title });
    await heading(this.page, title).waitFor();
  }

  openTab(name: string) {
    return this.page.getByRole('navigation', { name: 'Mission' }).getByRole('link', { name }).click();
  }

  act(action: string) {
    return chooseFromMenu(this.page, 'Mission actions', action);
  }
}

/** /missions/[id]/merge. */
export class MergePage {
  readonly lines: Locator;
  readonly demand: Locator;
  readonly decisions: Locator;

  constructor(readonly page: Page) {
    this.lines = section(page, 'Merged list');
    this.demand = section(page, 'Demand');
    this.decisions = section(page, 'Decisions');
  }

  async choose(name: string, choice: string, reason: string) {
    const conflict = this.page.getByRole('group', { name: `Conflict over ${name}` });
    await conflict.getByRole('radio', { name: choice }).check();
    await conflict.getByLabel('Reason').fill(reason);
  }

  /** Settles the only conflict. */
  async settle(name: string, choice: string, reason: string) {
    const conflicts = section(this.page, 'Conflicts');
    await this.choose(name, choice, reason);
    await button(conflicts, 'Settle 1 conflict').click();
    await conflicts.getByText('no conflicts to settle').waitFor();
  }

  async exclude(name: string, customer: string, reason: string) {
    await chooseFromMenu(this.page, `Actions for ${name} from ${customer}`, 'Exclude this line');
    await confirmDialog(this.page, 'Exclude', { Reason: reason });
  }

  async changeRate(name: string, customer: string, rate: string, reason: string) {
    await chooseFromMenu(this.page, `Actions for ${name} from ${customer}`, 'Change the rate');
    await confirmDialog(this.page, 'Change rate', { 'New rate': rate, Reason: reason });
  }
}
