import type { Locator, Page } from 'playwright-core';

const MOST_TAB_STOPS = 120;

/** A user with no pointer: every control is reached by the Tab key, never by a click or a scripted focus. */
export class Keyboard {
  constructor(readonly page: Page) {}

  async tabTo(target: Locator) {
    await target.waitFor();
    for (let stops = 0; stops < MOST_TAB_STOPS; stops++) {
      if (await target.evaluate((element) => element.matches(':focus'))) return;
      await this.page.keyboard.press('Tab');
    }
    throw new Error(`The Tab key does not reach ${target}`);
  }

  expectFocusOn(target: Locator) {
    return target.and(this.page.locator(':focus')).waitFor();
  }

  async press(target: Locator, key = 'Enter') {
    await this.tabTo(target);
    await this.page.keyboard.press(key);
  }

  async type(target: Locator, text: string) {
    await this.tabTo(target);
    await this.page.keyboard.type(text);
  }

  follow(name: string | RegExp) {
    return this.press(this.page.getByRole('link', { name }).first());
  }

  push(name: string) {
    return this.press(this.page.getByRole('button', { name, exact: true }).first());
  }

  /** Confirms the open dialog, and waits until it has closed. */
  async confirm(name: string) {
    const dialog = this.page.getByRole('dialog');
    await this.press(dialog.getByRole('button', { name, exact: true }));
    await dialog.waitFor({ state: 'detached' });
  }
}
