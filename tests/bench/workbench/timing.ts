import type { BrowserContext, Page } from 'playwright-core';

const ZOOM_STEPS = 28;
const PAN_STEPS = 3;
const GLIDE_MILLISECONDS = 500;

/**
 * Times the page from outside, so that the product carries no hooks. Every picture of the frame starts with
 * `setTransform`. Chromium only records drawing calls and paints later, so a pixel is read back to make it paint.
 */
const PROBE = `
  window.drawings = [];
  let shown;
  window.onScreenAt = new Promise((resolve) => (shown = resolve));
  const { setTransform } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.setTransform = function (...values) {
    const startedAt = performance.now();
    queueMicrotask(() => {
      this.getImageData(0, 0, 1, 1);
      window.drawings.push(performance.now() - startedAt);
      requestAnimationFrame(() => shown(performance.now()));
    });
    return setTransform.apply(this, values);
  };
`;

/** Opens a version, and gives the milliseconds from the start of navigation until its frame has been shown. */
export async function openTimed(context: BrowserContext, versionId: string) {
  const page = await context.newPage();
  await page.addInitScript(PROBE);
  await page.goto(`/versions/${versionId}`, { waitUntil: 'commit' });
  await page.getByRole('application').waitFor({ state: 'attached' });
  return { page, milliseconds: await page.evaluate<number>('window.onScreenAt') };
}

/** Zooms from the whole frame to single bits and out again, panning at each step. Gives each picture's time. */
export async function zoomAndPan(page: Page) {
  const box = (await page.getByRole('application').boundingBox())!;
  await page.mouse.click(box.x + box.width * 0.4, box.y + box.height * 0.4);
  const wheel = async (dx: number, dy: number) => {
    await page.mouse.wheel(dx, dy);
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
  };
  // The workbench opens on names, and the journey starts from the whole frame.
  await page.keyboard.press('0');
  await page.waitForTimeout(GLIDE_MILLISECONDS);
  await wheel(0, 0);
  await page.evaluate('window.drawings.length = 0');
  for (const direction of [-1, 1]) {
    for (let step = 0; step < ZOOM_STEPS; step++) {
      await page.keyboard.down('Control');
      await wheel(0, 20 * direction);
      await page.keyboard.up('Control');
      for (let pan = 0; pan < PAN_STEPS; pan++) await wheel(23 * direction, 11 * direction);
    }
  }
  const drawings = await page.evaluate<number[]>('window.drawings');
  if (drawings.length < 2 * ZOOM_STEPS) throw new Error(`Only ${drawings.length} pictures were drawn.`);
  return drawings;
}
