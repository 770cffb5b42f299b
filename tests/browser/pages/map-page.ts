import type { Locator, Page } from 'playwright-core';

/** /maps/[id]: solving, and the lists of runs and versions. */
export class MapPage {
  readonly latestSolve: Locator;
  readonly versions: Locator;
  readonly runs: Locator;

  constructor(readonly page: Page) {
    this.latestSolve = page.getByRole('region', { name: 'Latest solve' });
    this.versions = page.getByRole('region', { name: 'Versions' });
    this.runs = page.getByRole('region', { name: 'Runs' });
  }

  /** Solves with the panel as it stands, and waits until the version of this number is drawn, with no reload. */
  async solve(version: number) {
    await this.page.getByRole('button', { name: 'Solve', exact: true }).click();
    await this.waitForVersion(version);
  }

  async waitForVersion(version: number) {
    await this.latestSolve.getByRole('link', { name: `Open version ${version}` }).waitFor();
    await this.latestSolve.getByRole('img', { name: /^Major frame/ }).waitFor();
  }

  /** Sets typed options for the next solve, by the labels of their fields. */
  async setOptions(fields: Record<string, string>) {
    await this.page.getByRole('button', { name: 'Options', exact: true }).click();
    const dialog = this.page.getByRole('dialog');
    for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
    await dialog.getByRole('button', { name: 'Use these options' }).click();
  }

  async openVersion(version: number) {
    await this.versions.getByRole('link', { name: `Version ${version}`, exact: true }).click();
    const opened = new VersionPage(this.page);
    await opened.waitForVersion(version);
    return opened;
  }
}

/** /versions/[id]: the workbench and the review. */
export class VersionPage {
  readonly frame: Locator;
  readonly status: Locator;
  readonly table: Locator;
  readonly details: Locator;

  constructor(readonly page: Page) {
    this.frame = page.getByRole('application', { name: /^Major frame/ });
    this.status = page.getByRole('region', { name: 'Frame' }).getByRole('status');
    this.table = page.getByRole('grid', { name: 'Parameters' });
    this.details = page.getByRole('complementary', { name: 'Details' });
  }

  async waitForVersion(version: number) {
    await this.page.getByRole('heading', { level: 1, name: `Version ${version}`, exact: true }).waitFor();
    await this.frame.waitFor();
  }

  /** Selects a parameter through the search, which leaves the focus on the frame. */
  async find(name: string) {
    await this.page.getByPlaceholder('Find a parameter').fill(name);
    await this.page.getByRole('option', { name }).first().click();
    await this.details.getByRole('heading', { name, exact: true }).waitFor();
  }

  submitForReview() {
    return this.decide('Submit for review', 'In review');
  }

  approve() {
    return this.decide('Approve', 'Approved');
  }

  reject(reason: string) {
    return this.decide('Reject', 'Rejected', reason);
  }

  /** Compares with another version, and returns the figures. */
  async compare(version: number) {
    const picker = this.page.getByLabel('Compare with');
    const option = picker.locator('option', { hasText: new RegExp(`^Version ${version}\\b`) });
    await picker.selectOption(await option.getAttribute('value'));
    await this.details.getByText(`Since version ${version}`).waitFor();
    return this.changes();
  }

  async changes() {
    const figures = this.details.getByRole('list', { name: 'Changes in figures' }).locator('strong');
    await figures.first().waitFor();
    const [added, removed, moved, rateChanged] = (await figures.allTextContents()).map((text) =>
      Number(text.replaceAll(',', '')),
    );
    return { added, removed, moved, rateChanged };
  }

  private async decide(action: string, state: string, note?: string) {
    await this.details.getByRole('button', { name: action, exact: true }).click();
    const dialog = this.page.getByRole('dialog');
    if (note) await dialog.getByRole('textbox').fill(note);
    await dialog.getByRole('button', { name: action, exact: true }).click();
    await dialog.waitFor({ state: 'detached' });
    await this.page.locator('h1 ~ *').getByText(state, { exact: true }).waitFor();
  }
}
