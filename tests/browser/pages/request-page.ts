import type { Locator, Page } from 'playwright-core';

const COLUMNS = ['Name', 'Rate', 'Bits', 'Units', 'Description', 'Exact', 'Group', 'Kind'] as const;
type Column = (typeof COLUMNS)[number];
type Upload = string | { name: string; mimeType: string; buffer: Buffer };

/** /requests/[id]: the editor, the import, and a request's way from submit to accept. Rows count from 1. */
export class RequestPage {
  readonly list: Locator;
  readonly dialog: Locator;

  constructor(readonly page: Page) {
    this.list = page.getByRole('grid', { name: 'Requested parameters' });
    this.dialog = page.getByRole('dialog');
  }

  openTab(name: 'List' | 'Flying rates' | 'Revisions') {
    return this.page.getByRole('tab', { name, exact: true }).click();
  }

  cell(row: number, column: Column) {
    return this.list.locator(`[data-row="${row - 1}"][data-column="${COLUMNS.indexOf(column)}"]`);
  }

  /** The filled rows on screen, each as its filled cells with a blank between. */
  async rows(grid = this.list) {
    await grid.getByRole('gridcell').first().waitFor();
    const rows = await grid.evaluate((element) =>
      [...element.querySelectorAll('[role="rowgroup"] > *')].map((row) =>
        [...row.querySelectorAll('[role="gridcell"]')].map((cell) => cell.textContent),
      ),
    );
    return rows.map((cells) => cells.filter(Boolean).join(' ')).filter(Boolean);
  }

  /** Opens the preview of a file. */
  async chooseFile(file: Upload) {
    await this.openTab('List');
    await this.page.locator('input[type="file"]').setInputFiles(file);
  }

  /** Adds a file's parameters to the list, as the preview understood them. */
  async upload(file: Upload) {
    await this.chooseFile(file);
    await this.confirm('Add to the list');
    await this.saved();
  }

  /** Types lines below the last one, by keyboard: name, rate, bits, and then any further cells. */
  async type(lines: (string | number)[][]) {
    await this.openTab('List');
    const { keyboard } = this.page;
    const empty = (await this.rows()).length === 0;
    await this.page.getByRole('textbox', { name: /, row \d+$/ }).focus();
    for (const key of empty ? ['Control+Home'] : ['Control+End', 'Home', 'ArrowDown'])
      await keyboard.press(key);
    for (const cells of lines) {
      for (const [column, cell] of cells.entries()) {
        await keyboard.insertText(String(cell));
        await keyboard.press(column < cells.length - 1 ? 'Tab' : 'Enter');
      }
    }
  }

  async setCell(row: number, column: Column, text: string) {
    await this.openTab('List');
    await this.cell(row, column).click();
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press('Enter');
  }

  saved() {
    return this.page.locator('[data-save-status]', { hasText: /^Saved$/ }).waitFor();
  }

  submit(note?: string) {
    return this.act('Submit', 'Submitted', note);
  }

  accept(note?: string) {
    return this.act('Accept', 'Accepted', note);
  }

  returnWith(reason: string) {
    return this.act('Return', 'Returned', reason);
  }

  waitForState(state: string) {
    return this.page.locator('h1 ~ *').getByText(state, { exact: true }).waitFor();
  }

  /** Presses a dialog's button, and waits until the dialog has closed. */
  async confirm(button: string) {
    await this.dialog.getByRole('button', { name: button, exact: true }).click();
    await this.dialog.waitFor({ state: 'detached' });
  }

  private async act(action: string, state: string, note?: string) {
    await this.page.getByRole('button', { name: action, exact: true }).click();
    if (note) await this.dialog.getByRole('textbox').fill(note);
    await this.confirm(action);
    await this.waitForState(state);
  }
}
