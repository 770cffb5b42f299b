import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import sharp from 'sharp';

/** The pictures ship in the package, and stay in the history for good. */
const MOST_BYTES = 150_000;

/** Saves the page or a part of it as docs/images/NAME.png, once nothing is loading or passing by. */
export async function takePicture(name: string, page: Page, part?: Locator) {
  await page.mouse.move(0, 0);
  await page.getByRole('status', { name: 'Loading' }).first().waitFor({ state: 'detached' });
  const style = '.mantine-Notifications-root { display: none }';
  const screenshot = await (part ?? page).screenshot({ animations: 'disabled', style });
  const picture = await sharp(screenshot).png({ palette: true, dither: 0 }).toBuffer();
  if (picture.length > MOST_BYTES) throw new Error(`${name}.png has ${picture.length} bytes. Show less.`);
  const file = path.join('docs', 'images', `${name}.png`);
  await writeFile(file, picture);
  console.log(`${file}, ${Math.round(picture.length / 1000)} kB`);
}
