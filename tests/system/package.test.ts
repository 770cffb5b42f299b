import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import typescript from 'typescript';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { PACKAGE_ROOT } from '../../server/ground/runtime/package-root.ts';

function packedFiles(): string[] {
  const report = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], {
    cwd: PACKAGE_ROOT,
  });
  return JSON.parse(String(report))[0].files.map((file: { path: string }) => file.path);
}

test('the package holds what it names, and its code needs only packages that an install brings', () => {
  const files = packedFiles();
  expect(files).toEqual(
    expect.arrayContaining([
      manifest.bin.cyclemap,
      manifest.types,
      'web/.next/BUILD_ID',
      expect.stringMatching(/^web\/\.next\/static\/.*\.js\.gz$/),
      expect.stringMatching(/^prisma\/migrations\/.*\.sql$/),
    ]),
  );

  const imported = files
    .filter((file) => file.startsWith('dist/'))
    .flatMap(
      (file) => typescript.preProcessFile(readFileSync(path.join(PACKAGE_ROOT, file), 'utf8')).importedFiles,
    )
    .map(({ fileName }) => fileName)
    .filter((name) => !name.startsWith('.') && !isBuiltin(name))
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)![0]);
  expect(imported).toContain('highs');
  expect([...new Set(imported)].filter((name) => !(name in manifest.dependencies))).toEqual([]);
});
