import { chromium, type Browser } from 'playwright-core';
import { findChromium } from './find-chromium.ts';

/** Keeps Chromium from calling home, which on a closed network only wastes time. */
const OFFLINE = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium was found. Install it, or set CHROMIUM_PATH.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', ...OFFLINE] });
}
