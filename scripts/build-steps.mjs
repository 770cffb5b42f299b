import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { readJson, ROOT, runTool } from './commands.mjs';
import { install } from './install.mjs';

const STAMP = '.built-from';
const NOT_INPUT = /^(\.next|generated|node_modules|next-env\.d\.ts|.*\.tsbuildinfo)$/;

const STEPS = {
  prisma: {
    message: 'Generating the database client…',
    inputs: ['prisma/schema.prisma'],
    output: 'server/ground/database/generated',
    run: () => runTool('prisma', 'prisma', ['generate']),
  },
  codegen: {
    message: 'Generating the GraphQL types…',
    inputs: ['schema.graphql', 'web'],
    output: 'web/graphql/generated',
    run: () => runTool('@graphql-codegen/cli', 'graphql-codegen', ['--config', 'web/codegen.ts']),
  },
  server: {
    message: 'Building the server…',
    after: 'prisma',
    inputs: ['shared', 'server', 'prisma/schema.prisma', 'tsconfig.json'],
    output: 'dist',
    async run() {
      rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
      // `npm run typecheck` checks the types; doing so here too would double the wait.
      await runTool('typescript', 'tsc', ['--project', '.', '--noCheck', '--incremental', 'false']);
      chmodSync(path.join(ROOT, readJson('package.json').bin.cyclemap), 0o755);
    },
  },
  web: {
    message: 'Building the pages…',
    after: 'codegen',
    inputs: ['shared', 'web', 'schema.graphql'],
    output: 'web/.next',
    async run() {
      await runTool('next', 'next', ['build', 'web']);
      for (const file of filesIn('web/.next/static').filter((name) => /\.(js|css)$/.test(name))) {
        writeFileSync(path.join(ROOT, `${file}.gz`), gzipSync(readFileSync(path.join(ROOT, file))));
      }
    },
  },
};

function filesIn(name) {
  if (!statSync(path.join(ROOT, name)).isDirectory()) return [name];
  const entries = readdirSync(path.join(ROOT, name)).filter((entry) => !NOT_INPUT.test(entry));
  return entries.sort().flatMap((entry) => filesIn(`${name}/${entry}`));
}

/** Content, not times: a checkout or a copy changes every time and no content. */
function fingerprint(inputs) {
  const hash = createHash('sha256');
  for (const file of ['package-lock.json', ...inputs].flatMap(filesIn)) {
    hash.update(`${file}\0`).update(readFileSync(path.join(ROOT, file)));
  }
  return hash.digest('hex');
}

async function runIfStale(name) {
  const { message, after, inputs, output, run } = STEPS[name];
  if (after) await runIfStale(after);
  const stamp = path.join(ROOT, output, STAMP);
  const wanted = fingerprint(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  console.error(message);
  rmSync(stamp, { force: true });
  await run();
  writeFileSync(stamp, wanted);
}

/** Installs, then brings the named steps up to date, side by side. */
export async function build(names = ['server', 'web']) {
  await install();
  await Promise.all(names.map(runIfStale));
}
