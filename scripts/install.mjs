import { existsSync } from 'node:fs';
import path from 'node:path';
import { readJson, ROOT, runQuietly } from './commands.mjs';

function requireSupportedNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`Cyclemap needs Node 20.19 or newer, and this is ${process.versions.node}.`);
  process.exit(2);
}

function isInstalled([folder, { version, optional, devOptional }]) {
  const manifest = `${folder}/package.json`;
  if (!existsSync(path.join(ROOT, manifest))) return Boolean(optional || devOptional);
  return readJson(manifest).version?.replace(/^v/, '') === version;
}

/** Installs the locked packages, unless they are there already. */
export async function install() {
  requireSupportedNode();
  const locked = Object.entries(readJson('package-lock.json').packages).filter(([folder]) => folder !== '');
  // npm writes this file last, so an interrupted install has none.
  if (existsSync(path.join(ROOT, 'node_modules/.package-lock.json')) && locked.every(isInstalled)) return;
  console.error('Installing packages…');
  const args = ['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-dry-run', '--no-global'];
  await runQuietly('npm', args, { shell: process.platform === 'win32' });
}
